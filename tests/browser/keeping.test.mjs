import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { deflateSync } from 'node:zlib';
import { launchBrowser } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import { root, scratchFile } from '../support/helpers.mjs';
import { Driver, newContext } from './driver.mjs';

const browser = await launchBrowser();
const server = await serve(`${root}/dist`, { isolated: false });
after(() => browser.close().then(server.close));

const fixture = (name) => readFileSync(`${root}/tests/fixtures/${name}`, 'utf8');
const seedOf = async (app) => (await app.settled()).project.parameters.seed;

/** `open` gives a new tab of one browser profile. */
function inProfile(name, steps) {
  test(name, async () => {
    const context = await newContext(browser, {
      viewport: { width: 1000, height: 860 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const tabs = [];
    const open = async (url = server.url) =>
      tabs[tabs.push(await Driver.open(browser, url, { context })) - 1];
    try {
      await steps(open, context);
    } finally {
      for (const tab of tabs) await tab.close();
    }
  });
}

async function setSeed(app, seed) {
  await app.page.bringToFront();
  await app.type('seed field', `${seed}`);
  await app.settled();
}

async function reload(app) {
  await app.page.bringToFront();
  await app.page.reload();
  return app.started();
}

inProfile(
  'work in both workspaces comes back after a reload, and after a crash',
  async (open, context) => {
    const app = await open();
    await app.drag('image', [0.2, 0.2], [0.6, 0.8]);
    const patterns = await app.settled();
    await app.click('Fields');
    await setSeed(app, 41);
    assert.equal((await reload(app)).workspace, 'Fields');
    await setSeed(app, 42);

    const crashed = app.page.waitForEvent('crash');
    (await context.newCDPSession(app.page)).send('Page.crash').catch(() => undefined);
    await crashed;
    const next = await open();
    assert.equal(await seedOf(next), 42);
    await next.click('Patterns');
    const { project, shown } = await next.settled();
    assert.deepEqual([project, shown], [patterns.project, patterns.shown]);
  },
);

inProfile('a second tab never overwrites the first, and each finds the other', async (open) => {
  const first = await open();
  await setSeed(first, 11);
  const second = await open();
  assert.equal(await seedOf(second), 11);
  await setSeed(second, 22);
  assert.equal((await reload(first)).project.parameters.seed, 11);
  await first.click('recent');
  await first.click('recent/0');
  assert.equal(await seedOf(first), 22);
  await first.click('recent');
  const { controls } = await first.until((state) => state.controls['recent/1']);
  assert.equal(controls['recent/2'], undefined);
});

inProfile(
  'a link carries the project, and opening or editing it leaves the autosave alone',
  async (open) => {
    const app = await open();
    await app.drag('image', [0.5, 0.1], [0.5, 0.9]);
    const shared = await app.settled();
    await app.click('share');
    await app.page.click('text=Copy link');
    await app.page.getByText('Copied the link.').waitFor();
    await app.page.click('text=Close');
    const link = await app.page.evaluate(() => navigator.clipboard.readText());
    await setSeed(app, 7);

    await Promise.all([app.page.waitForEvent('load'), app.page.goto(`${link}.`)]);
    const opened = await app.started();
    assert.deepEqual([opened.project, opened.shown], [shared.project, shared.shown]);
    await setSeed(app, 8);
    assert.equal((await reload(app)).project.parameters.seed, 8);
    assert.equal(await seedOf(await open()), 7);
  },
);

inProfile('a project too large for a link is offered as a file, even in mid-run', async (open) => {
  const app = await open();
  const noise = Array.from({ length: 40_000 }, (_, i) => Math.sin(i * i).toFixed(6));
  await app.drop(scratchFile('noise.gslib', `200 200 1\n1\nv\n${noise.join('\n')}`));
  await app.type('realizations field', '2000');
  await app.click('share');
  await app.page.getByText(/64000 characters of a link/).waitFor();
  const [download] = await Promise.all([
    app.page.waitForEvent('download'),
    app.page.click('#share-save'),
  ]);
  assert.equal(
    JSON.parse(readFileSync(await download.path(), 'utf8')).inputs.ti.values.length,
    40_000,
  );
  assert.equal((await app.state()).running, true);
});

inProfile('a link and an autosave of format 1 open whole', async (open) => {
  const app = await open(server.url + fixture('format-1-link.txt').trim());
  const { project, shown } = await app.settled();
  assert.deepEqual(
    [project.inputs.ti.classes[1].name, project.parameters.seed, shown.name],
    ['Sand', 7, 'probabilities'],
  );

  const stored = JSON.parse(fixture('format-1-gaussian.geoloom.json'));
  const plant = (document) =>
    app.page.evaluate(async (Fields) => {
      for (const key of ['x', 'y', 'z', 'values'])
        Fields.inputs.data[key] = Float64Array.from(Fields.inputs.data[key]);
      const { result } = await new Promise((resolve) =>
        Object.assign(indexedDB.open('geoloom', 1), { onsuccess: ({ target }) => resolve(target) }),
      );
      const transaction = result.transaction(['entries', 'work'], 'readwrite');
      transaction.objectStore('entries').put({ id: 'old', time: 1, label: 'Old', fromLink: false });
      transaction.objectStore('work').put({ Fields }, 'old');
      await new Promise((oncomplete) => Object.assign(transaction, { oncomplete }));
    }, document);
  await plant(stored);
  const restored = (await (await open()).settled()).project;
  assert.deepEqual(restored, stored);

  await plant({ ...stored, format: 3 });
  assert.match(
    (await (await open()).state()).notice,
    /is kept, but .* format 3, from a newer Geoloom/,
  );
});

inProfile('a damaged or inflating link is refused', async (open) => {
  const bomb = deflateSync(Buffer.alloc(200e6)).toString('base64url');
  assert.match(
    (await (await open(`${server.url}#project=${bomb}`)).state()).notice,
    /inflates to more than 16 MB/,
  );
  assert.match(
    (await (await open(server.url + fixture('format-1-link.txt').slice(0, 200))).state()).notice,
    /cut short/,
  );
});

inProfile('a full store is reported, and keeps what it had', async (open, context) => {
  const session = await context.newCDPSession(await context.newPage());
  await session.send('Storage.overrideQuotaForOrigin', {
    origin: new URL(server.url).origin,
    // An empty database takes up to about 75 kB, and the image below 640 kB.
    quotaSize: 300_000,
  });
  const app = await open();
  await app.click('Fields');
  await setSeed(app, 5);
  assert.doesNotMatch((await app.state()).notice, /storage is full/);
  const noise = Array.from({ length: 160_000 }, (_, i) => Math.sin(i * i));
  await app.drop(scratchFile('large.gslib', `400 400 1\n1\nv\n${noise.join('\n')}`));
  await app.until(
    (state) => /storage is full/.test(state.notice) && state.controls['notice action'],
  );
  assert.equal((await reload(app)).project.parameters.seed, 5);
});

inProfile('a forbidden store is reported, and the app works on', async (open, context) => {
  await context.addInitScript(() => {
    for (const name of ['indexedDB', 'sessionStorage', 'localStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
    }
  });
  const app = await open();
  await setSeed(app, 3);
  assert.match((await app.state()).notice, /not being autosaved/);
});

inProfile(
  'cells pasted from a spreadsheet become data, and text pasted into a field a value',
  async (open) => {
    const app = await open();
    const paste = async (text) => {
      await app.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await app.press('Control+v');
    };
    await app.click('seed field');
    await paste('123');
    await app.press('Enter');
    assert.equal(await seedOf(app), 123);
    await paste('East\tNorth\tFacies\r\n10,5\t20\t1\r\n30\t40\t0\r\n');
    await app.until((state) => /Pasted cells/.test(state.notice));
    assert.deepEqual((await app.settled()).project.inputs.data.x, [10.5, 30]);
  },
);

inProfile(
  'every export of the map reads back the same way up, and the figure is a picture',
  async (open) => {
    const app = await open();
    await app.click('Fields');
    await app.type('grid y', '40');
    const { shown } = await app.settled();
    const files = [];
    for (const format of ['tif', 'vtk', 'asc', 'npy'])
      files.push(await app.download(`export map ${format}`));
    const figure = await app.download('export figure png');
    assert.ok(figure.bytes.readUInt32BE(16) > 1200);
    for (const { name, bytes } of files) {
      await app.drop(scratchFile(`${name}.unknown`, bytes));
      assert.deepEqual((await app.state(true)).project.inputs.ti.values, shown.values, name);
    }
  },
);
