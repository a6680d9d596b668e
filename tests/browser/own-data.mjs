// Tests that bring their own files to the whole app.

import assert from 'node:assert/strict';
import { after } from 'node:test';
import { launchBrowser } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import { root, scratchFile } from '../support/helpers.mjs';
import { Driver, newContext, watchedPage } from './driver.mjs';

const browser = await launchBrowser();
const server = await serve(`${root}/dist`, { isolated: false });
after(() => browser.close().then(server.close));

function recordRuns() {
  const { postMessage } = Worker.prototype;
  window.runs = [];
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message?.request?.type === 'run') runs.push(message.request.method);
    return postMessage.call(this, message, ...rest);
  };
}

/** The methods that the workers were asked to run since the last call. */
export const takeRuns = (app) => app.page.evaluate('runs.splice(0)');

/** Takes `steps` through a first visit, in a tab and perhaps a method of it. */
export async function visit([tab, method], steps) {
  const context = await newContext(browser);
  await context.addInitScript(recordRuns);
  const { page, faults } = await watchedPage(context, server.url);
  const app = new Driver(page, page.locator('#stage'), faults);
  try {
    await page.goto(server.url);
    // The first example's result is of no interest here, and takes seconds.
    await page.waitForFunction(() => document.querySelector('#stage')?.inspect);
    if ((await app.state()).workspace !== tab) await app.click(tab);
    if (method) await app.choose('method', method);
    return await steps(app);
  } finally {
    await app.close();
  }
}

/** Drops files one by one, and accepts each as it is read. */
export async function give(app, ...files) {
  for (const file of files) if ((await app.drop(file)).import) await accept(app);
}

export async function accept(app) {
  assert.equal((await app.until((state) => !state.import.reading)).import.error, '');
  assert.equal((await app.click('import accept')).import, undefined);
}

/** The settled state, which must have a result. */
export async function solved(app) {
  const state = await app.settled();
  assert.equal(state.error, '');
  return state;
}

export async function reload(app) {
  await app.until((state) => !state.saving);
  await app.page.reload();
  await app.page.waitForFunction(() => document.querySelector('#stage')?.inspect);
  await app.until((state) => /Restored/.test(state.notice));
}

/** Scrolls the settings to their end, or with -1 to their start. */
export async function scrollSettings(app, direction = 1) {
  const [, y] = await app.place('run');
  await app.page.mouse.move(24, y / 2);
  await app.state();
  await app.page.mouse.wheel(0, 3000 * direction);
  await app.state();
}

export const inputsOf = ({ job }) => Object.keys(job.inputs).sort();
export const datasetNamed = ({ project }, name) =>
  project.datasets.find((dataset) => dataset.name === name);
export const filesIn = ({ project }) =>
  project.datasets.filter(({ origin }) => origin.kind === 'file').map(({ name }) => name);

const cellsOf = (nx, ny, valueAt) =>
  Array.from({ length: nx * ny }, (_, i) => valueAt(i % nx, Math.floor(i / nx)));

/** A GSLIB grid that does not say where it lies. */
export const gridFile = (name, [nx, ny], valueAt) =>
  scratchFile(
    `${name}.gslib`,
    `${nx} ${ny} 1\n1\n${name}\n${cellsOf(nx, ny, valueAt).join('\n')}\n`,
  );

/** A grey BMP picture. Its width must be a multiple of 4. */
export function pictureFile(name, [nx, ny], greyAt) {
  const header = Buffer.alloc(54);
  header.write('BM');
  const fields = { 2: 54 + 3 * nx * ny, 10: 54, 14: 40, 18: nx, 22: ny, 26: 1 + (24 << 16) };
  for (const [offset, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(offset));
  const pixels = cellsOf(nx, ny, greyAt).flatMap((grey) => [grey, grey, grey]);
  return scratchFile(`${name}.bmp`, Buffer.concat([header, Buffer.from(pixels)]));
}

/** Different cells, spread evenly over a grid. */
export const spread = (count, [nx, ny]) =>
  Array.from({ length: count }, (_, i) => [
    Math.floor(((i * 0.754878) % 1) * nx),
    Math.floor(((i * 0.56984) % 1) * ny),
  ]);

export const tableFile = (name, header, rows) =>
  scratchFile(`${name}.csv`, `${header}\n${rows.join('\n')}\n`);
