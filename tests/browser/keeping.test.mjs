import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { deflateSync, inflateSync } from 'node:zlib';
import { launchBrowser } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import { root, scratchFile } from '../support/helpers.mjs';
import { Driver, newContext } from './driver.mjs';

const browser = await launchBrowser();
const server = await serve(`${root}/dist`, { isolated: false });
after(() => browser.close().then(server.close));

const fixture = (name) => readFileSync(`${root}/tests/fixtures/${name}`, 'utf8');
const seedOf = async (app) => (await app.settled()).job.parameters.seed;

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
    const { job, view, shown } = await next.settled();
    assert.deepEqual([job, view, shown], [patterns.job, patterns.view, patterns.shown]);
  },
);

inProfile('a second tab never overwrites the first, and each finds the other', async (open) => {
  const first = await open();
  await setSeed(first, 11);
  const second = await open();
  assert.equal(await seedOf(second), 11);
  await setSeed(second, 22);
  assert.equal((await reload(first)).job.parameters.seed, 11);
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
    assert.deepEqual(
      [opened.job, opened.view, opened.shown],
      [shared.job, shared.view, shared.shown],
    );
    await setSeed(app, 8);
    assert.equal((await reload(app)).job.parameters.seed, 8);
    assert.equal(await seedOf(await open()), 7);
  },
);

/** Drops wells with a column that no result uses. */
async function dropWells(app) {
  const rows = Array.from(
    { length: 3000 },
    (_, i) => `${(i * 37) % 101},${(i * 53) % 97},${Math.sin(i).toFixed(3)},${987_001 + i}`,
  );
  await app.click('Fields');
  const file = scratchFile('wells.csv', `x,y,porosity,<b>secret\n${rows.join('\n')}\n`);
  if ((await app.drop(file)).import) await app.click('import accept');
  await app.until((state) => state.job.inputs?.data?.name === 'porosity');
  return app.settled();
}

/** The text of the project in the dialog's link, once the link is there. */
async function linkedProject(page) {
  await page.locator('dialog[open] [data-copies=link]:enabled').waitFor();
  const [, packed] = (await page.inputValue('#share-link')).split('#project=');
  return inflateSync(Buffer.from(packed, 'base64url')).toString();
}

inProfile('Share says what a link holds, and adds the rest only when asked', async (open) => {
  const app = await open();
  const { page } = app;
  await setSeed(app, 77);
  await dropWells(app);
  await app.click('share');
  const holds = () => page.getByRole('region', { name: 'It holds' }).locator('ul').innerText();
  const methods = (text) => JSON.parse(text).steps.map(({ method }) => method);

  const least = await linkedProject(page);
  assert.doesNotMatch(least, /secret|987001|simpat/);
  assert.match(await holds(), /wells.*porosity/);
  assert.doesNotMatch(await holds(), /secret/);
  for (const box of ['#share-columns', '#share-work']) assert.ok(!(await page.isChecked(box)));

  await page.getByLabel('Add the other columns').check();
  assert.match(await linkedProject(page), /987001/);
  assert.match(await holds(), /<b>secret/);
  await page.uncheck('#share-columns');
  assert.equal(await linkedProject(page), least);

  await page.getByLabel('Add all other steps and datasets').check();
  assert.ok(methods(await linkedProject(page)).includes('simpat'));
});

inProfile('a changed setting does not write the stored arrays again', async (open, context) => {
  await context.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    window.written = [];
    IDBObjectStore.prototype.put = function (value, key) {
      written.push(key ?? 'entry');
      return put.call(this, value, key);
    };
  });
  const app = await open();
  const written = async () => (await app.page.evaluate('written.splice(0)')).join(' ');
  const { job } = await dropWells(app);
  assert.match(await written(), /blob:array:.*blob:file:/);
  for (const seed of [5, 6]) {
    await setSeed(app, seed);
    const keys = await written();
    assert.match(keys, /entry/);
    assert.doesNotMatch(keys, /blob:/);
    const restored = (await reload(app)).job;
    assert.deepEqual([restored.parameters.seed, restored.inputs], [seed, job.inputs]);
  }
});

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
  const { format, datasets } = JSON.parse(readFileSync(await download.path(), 'utf8'));
  assert.deepEqual(
    [format, datasets.map(({ variables }) => variables[0].values.length)],
    [3, [40_000]],
  );
  assert.equal((await app.state()).running, true);
});

inProfile('a link and an autosave of format 1 open whole', async (open) => {
  const app = await open(server.url + fixture('format-1-link.txt').trim());
  const { job, shown } = await app.settled();
  assert.deepEqual(
    [job.inputs.ti.classes[1].name, job.parameters.seed, shown.name],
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
  const restored = await (await open()).settled();
  const { method, parameters, inputs, view } = stored;
  assert.deepEqual(restored.job, { method, parameters, inputs });
  assert.deepEqual(restored.view, { ...view, step: restored.view.step });

  await plant({ ...stored, format: 4 });
  assert.match(
    (await (await open()).state()).notice,
    /is kept, but .* format 4, from a newer Geoloom/,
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
  assert.equal((await reload(app)).job.parameters.seed, 5);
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
    assert.deepEqual((await app.settled()).job.inputs.data.x, [10.5, 30]);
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
      assert.deepEqual((await app.state(true)).job.inputs.ti.values, shown.values, name);
    }
  },
);
