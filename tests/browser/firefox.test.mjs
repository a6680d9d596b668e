// The main flow in Firefox. Playwright drives only its own build of it, so this uses Puppeteer.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { after, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { findProgram } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import { largestDifference, readNpy, root, succeed } from '../support/helpers.mjs';
import { Driver } from './driver.mjs';

// Without a display, Firefox has no WebGL.
const screen = spawn('Xvfb', [
  '-displayfd',
  '1',
  '-screen',
  '0',
  '1400x1100x24',
  '-nolisten',
  'tcp',
]);
after(() => screen.kill());
const [display] = await once(screen.stdout, 'data');
const browser = await puppeteer.launch({
  browser: 'firefox',
  executablePath: findProgram('FIREFOX', 'firefox-esr', 'firefox'),
  headless: false,
  env: { ...process.env, DISPLAY: `:${`${display}`.trim()}` },
  defaultViewport: { width: 1280, height: 860 },
  extraPrefsFirefox: { 'webgl.force-enabled': true },
});
after(() => browser.close());

async function open(page, selector) {
  const driver = new Driver(page, await page.waitForSelector(selector));
  await driver.started();
  return driver;
}

for (const isolated of [true, false]) {
  test(`paint, add a well, come back and take a lesson, ${isolated ? 'with' : 'without'} isolation`, async (t) => {
    const server = await serve(`${root}/dist`, { isolated, base: '/sub/' });
    let page = await browser.newPage();
    t.after(() => page.close().then(server.close));
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    await page.goto(server.url);
    const app = await open(page, '#stage');
    const start = await app.settled();
    succeed('run simpat --example --realizations 1 --out r.npy');
    assert.equal(largestDifference(start.shown.values, readNpy('r.npy').values), 0);
    assert.match(start.engine, isolated ? /thread/ : /workers|1 thread/);

    await app.drag('image', [0.2, 0.2], [0.8, 0.7]);
    await app.click('result', 0.4, 0.6);
    await app.type('seed field', '42');
    const { job, shown } = await app.settled();
    assert.deepEqual([job.parameters.seed, job.inputs.data.x.length], [42, 6]);
    assert.equal(job.inputs.ti.values[110 * 200 + 100], 1);
    await page.close();
    page = await browser.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    await page.goto(server.url);
    const restored = await open(page, '#stage');
    assert.deepEqual((await restored.settled()).shown, shown);

    await restored.click('lessons');
    await (await page.waitForSelector('#listing a', { visible: true })).click();
    const demo = await open(page, 'geoloom-demo >>> .stage');
    await demo.drag('range', [0.1, 0.5], [0.5, 0.5]);
    assert.ok((await demo.settled()).settings.range[0] > 80);
    await (await page.waitForSelector('geoloom-demo >>> .primary')).click();
    await demo.until((state) => state.current && state.settings.realizations === 20);
    assert.deepEqual(faults, []);
  });
}
