// A seeded user who clicks, drags and types at random, and a worker that dies.
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { after, test } from 'node:test';
import { launchBrowser } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import { root, scratchFile, succeed } from '../support/helpers.mjs';
import { Driver } from './driver.mjs';

const actions = Number(process.env.GEOLOOM_ACTIONS ?? 60);
const browser = await launchBrowser();
const server = await serve(`${root}/dist`);
after(() => browser.close().then(server.close));

let seed = Number(process.env.GEOLOOM_SEED ?? 1);
function random() {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}
const pick = (items) => items[Math.floor(random() * items.length)];

/** One for each tab. */
const projects = ['simpat', 'gaussian', 'merge-probabilities', 'tomography', 'rock'].map((id) => {
  const file = scratchFile(`${id}.geoloom.json`);
  succeed('run', id, '--example', '--out', file);
  return file;
});
const leavesTheApp = /^(lessons|open|share|export |add attributes|source\/file)|figure\//;
const keys = [
  'Control+Enter',
  'Escape',
  'Control+z',
  'Control+y',
  'n',
  '.',
  'Delete',
  'f',
  'b',
  'Tab',
];
const texts = ['0', '1', '3', '17', '0.5', '-4', '60', '1e9', 'abc', ''];

/** After two frames. Like a hasty user, it does not wait for any result. */
const glance = (app) =>
  app.stage.evaluate(async (stage) => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const { controls, error, notice } = stage.inspect();
    return { controls, messages: error + notice };
  });

async function act({ page }, controls) {
  const names = Object.keys(controls).filter((name) => !leavesTheApp.test(name));
  const inList = names.filter((name) => name.includes('/'));
  const favourites = names.filter((name) => /^(method|result|image|run|cancel)$/.test(name));
  const name = pick(
    inList.length > 0 ? inList : random() < 0.35 && favourites.length > 0 ? favourites : names,
  );
  const [left, top, right, bottom] = controls[name];
  const place = () => [
    left + random() * (right - left),
    Math.max(top + random() * (bottom - top), 0),
  ];
  const kind = inList.length > 0 ? 1 : random();
  if (kind < 0.15) return page.keyboard.press(pick(keys));
  await page.mouse.move(...place());
  if (kind < 0.2) return page.mouse.wheel(0, 400 * random() - 200);
  await page.mouse.down();
  if (kind < 0.55) await page.mouse.move(...place(), { steps: 2 });
  await page.mouse.up();
  if (!/ field$|^grid /.test(name)) return;
  await page.keyboard.type(pick(texts));
  await page.keyboard.press('Enter');
}

/** In megabytes, with the same project at rest in each tab, since results differ in size. */
async function memoryAtRest(app, session) {
  for (const key of ['Escape', 'Escape']) await app.press(key);
  for (const file of projects) {
    await app.drop(file);
    await app.until((state) => state.notice.startsWith(`Opened ${basename(file)}`));
    await app.settled();
  }
  const { heapBytes, keptBytes } = await app.state();
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  return {
    app: (heapBytes - keptBytes) / 1e6,
    kept: keptBytes / 1e6,
    page: usedSize / 1e6,
    workers: app.page.workers().length,
  };
}

test(`${actions} random actions end with no error, and memory at rest`, async (context) => {
  const app = await Driver.open(browser, server.url, { viewport: { width: 1000, height: 700 } });
  const session = await app.page.context().newCDPSession(app.page);
  const marks = [];
  for (let count = 1; count <= actions; count++) {
    const { controls, messages } = await glance(app);
    assert.doesNotMatch(
      messages,
      /engine stopped|std::|json\.exception|bad_|::at\b/,
      `Action ${count}`,
    );
    assert.deepEqual(app.faults, [], `Action ${count}`);
    await act(app, controls);
    if (count % (actions / 5) === 0) marks.push(await memoryAtRest(app, session));
  }
  context.diagnostic(JSON.stringify(marks));
  const [first, last] = [marks[0], marks.at(-1)];
  // What is kept for undo and as examples has its own bounds, and is counted apart.
  assert.ok(last.app < first.app + 10 && last.page < first.page + 3);
  // Each of the other four tabs may have needed a worker of its own.
  assert.ok(last.workers <= 6 + 4);
  await app.close();
});

test('a worker that dies is replaced, and the work is intact', async () => {
  const app = await Driver.open(browser, server.url);
  await app.drag('image', [0.2, 0.2], [0.8, 0.7]);
  const before = await app.settled();
  await Promise.all(
    app.page.workers().map((worker) => worker.evaluate(() => self.close()).catch(() => undefined)),
  );
  await app.type('seed field', '2');
  assert.notDeepEqual((await app.settled()).shown.values, before.shown.values);
  await app.press('Control+z');
  const { project, shown, error } = await app.settled();
  assert.deepEqual([error, project, shown.values], ['', before.project, before.shown.values]);
  await app.close();
});
