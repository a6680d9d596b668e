// What is downloaded, and what is kept for use offline.

import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { serve } from '../../tools/site/server.mjs';
import { root, scratchFile } from '../support/helpers.mjs';
import { demoIn, inPage, site } from './hosting.mjs';

const dist = `${root}/dist`;
const release = readdirSync(dist).find((name) => name.startsWith('release-'));

/** Counts each file once, whether the page or a worker asks. */
async function gzippedBytes(page, load) {
  const files = new Set();
  page.context().on('request', (request) => files.add(new URL(request.url()).pathname));
  await load();
  const own = [...files].map((path) => /(release-.*|element\.js|$)/.exec(path)[0] || 'index.html');
  assert.ok(own.some((file) => /engine(-threads)?\.js$/.test(file)));
  return own.reduce((sum, file) => sum + gzipSync(readFileSync(`${dist}/${file}`)).length, 0);
}

const ownServer = { expected: /^Asked for http:\/\/127\.0\.0\.1/ };

for (const isolated of [false, true]) {
  inPage(
    `the app’s first result takes at most 1.5 MB gzipped, ${isolated ? 'with' : 'without'} isolation`,
    async ({ page, app }) => {
      const server = await serve(dist, { isolated });
      const bytes = await gzippedBytes(page, () => page.goto(server.url).then(() => app.started()));
      server.close();
      assert.ok(bytes <= 1.5e6, `${bytes} bytes`);
    },
    ownServer,
  );
}

inPage('so does a lesson’s', async ({ page }) => {
  const load = () =>
    page.goto(`${site.url}geoloom/?lesson=what-is-a-range`).then(() => demoIn(page).started());
  const bytes = await gzippedBytes(page, load);
  assert.ok(bytes <= 1.5e6, `${bytes} bytes`);
});

/** Turns a copy of the site into another release. The old one's files are gone from it. */
function publish(folder, from, to) {
  renameSync(`${folder}/${from}`, `${folder}/${to}`);
  for (const file of ['index.html', 'service-worker.js'])
    writeFileSync(
      `${folder}/${file}`,
      readFileSync(`${folder}/${file}`, 'utf8').replaceAll(from, to),
    );
}

inPage(
  'after one visit the app works offline, and a new release replaces it whole',
  async ({ page, app }) => {
    const folder = scratchFile('hosted');
    cpSync(dist, folder, { recursive: true });
    let server = await serve(folder, { base: '/tools/' });
    const options = { base: '/tools/', port: Number(new URL(server.url).port) };
    const kept = async (...names) => {
      const list = () =>
        page.evaluate(async () => {
          const { installing, waiting, active } = await navigator.serviceWorker.ready;
          const isDone = !installing && !waiting && active.state === 'activated';
          return isDone ? (await caches.keys()).map((name) => name.replace(/.* /, '')).join() : '';
        });
      for (let i = 0; i < 300 && (await list()) !== names.join(); i++)
        await page.waitForTimeout(100);
      assert.equal(await list(), names.join());
    };
    const releasesUsed = async () => {
      await page.goto(server.url);
      await app.started();
      const names = await page.evaluate(() =>
        performance.getEntriesByType('resource').map(({ name }) => name),
      );
      return [...new Set(names.flatMap((name) => name.match(/release-\w+/) ?? []))];
    };
    try {
      await releasesUsed();
      await app.type('seed field', '12');
      await app.settled();
      await kept(release);
      server.close();
      assert.deepEqual(await releasesUsed(), [release]);
      assert.equal((await app.settled()).settings.seed, 12);
      await page.goto(`${server.url}?lesson=yaos-dilemma`);
      assert.equal((await demoIn(page).started()).job.method, 'fourier-integral');

      server = await serve(folder, options);
      publish(folder, release, 'release-second');
      assert.deepEqual(await releasesUsed(), ['release-second']);
      await kept(release, 'release-second');
      publish(folder, 'release-second', 'release-third');
      await releasesUsed();
      await kept('release-second', 'release-third');
      server.close();
      assert.deepEqual(await releasesUsed(), ['release-third']);
    } finally {
      server.close();
    }
  },
  { ...ownServer, serviceWorkers: 'allow', viewport: { width: 1000, height: 860 } },
);
