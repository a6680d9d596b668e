// A store of autosaves and a link, as release 0.1 left them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { launchBrowser } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import { root, weightedSum } from '../support/helpers.mjs';
import { Driver, newContext } from './driver.mjs';

const browser = await launchBrowser();
const server = await serve(`${root}/dist`, { isolated: false });
after(() => browser.close().then(server.close));

const fixture = (name) => readFileSync(`${root}/tests/fixtures/release-0.1/${name}`, 'utf8');
const { weightedSums } = JSON.parse(fixture('autosave.json'));

async function assertShows(app, tab) {
  const { workspace, shown } = await app.settled();
  assert.equal(workspace, tab);
  assert.ok(Math.abs(weightedSum(shown.values) - weightedSums[tab]) < 0.01, tab);
}

/** Runs in the page. In the fixture, a typed array is pairs of a value and a count. */
async function fillStore(text) {
  const expand = ({ $typed, runs }) =>
    globalThis[$typed].from(
      runs.flatMap((value, i) => (i % 2 ? [] : Array(runs[i + 1]).fill(value))),
    );
  const { stored } = JSON.parse(text, (_key, value) => (value?.$typed ? expand(value) : value));
  const request = indexedDB.open('geoloom', 1);
  request.onupgradeneeded = () => {
    const entries = request.result.createObjectStore('entries', { keyPath: 'id' });
    const works = request.result.createObjectStore('work');
    for (const { entry, work } of stored) {
      entries.put(entry);
      works.put(work, entry.id);
    }
  };
  await new Promise((resolve) => request.addEventListener('success', resolve));
  request.result.close();
}

test('the autosaves of release 0.1 open in every tab, and last through a change', async () => {
  const context = await newContext(browser);
  const page = await context.newPage();
  await page.goto(`${server.url}LICENSES.txt`);
  await page.evaluate(fillStore, fixture('autosave.json'));
  const app = await Driver.open(browser, server.url, { context });
  await assertShows(app, 'Patterns');
  await app.click('Rock');
  await app.type('seed field', '2');
  await app.settled();
  await app.page.reload();
  await app.started();
  for (const tab of Object.keys(weightedSums)) {
    await app.click(tab);
    await assertShows(app, tab);
  }
  await app.close();
});

test('a link of release 0.1 shows the same map', async () => {
  const app = await Driver.open(browser, server.url + fixture('link.txt').trim());
  await app.until(({ workspace }) => workspace === 'Fields');
  await assertShows(app, 'Fields');
  await app.close();
});
