// Where a job can be timed.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../site/browser.mjs';
import { serve } from '../site/server.mjs';
import { median } from './report.mjs';
import { timeJob } from './time-job.mjs';

/** @typedef {import('./time-job.mjs').Job} Job */
/** @typedef {import('../../shell/types.js').EngineOptions} EngineOptions */

export const clientUrl = pathToFileURL('dist/client.js').href;
export const browser = await launchBrowser();
export const isolated = await serve('dist');
export const plain = await serve('dist', { isolated: false });
export const scratch = mkdtempSync(join(tmpdir(), 'geoloom-'));

export async function close() {
  await browser.close();
  isolated.close();
  plain.close();
  rmSync(scratch, { recursive: true });
}

/** @type {(job: Job, options?: EngineOptions) => ReturnType<typeof timeJob>} */
export const inNode = (job, options = { threads: 1 }) => timeJob({ ...job, options, clientUrl });

/** @type {typeof inNode} A page that is not to share memory is also served without isolation. */
export async function inChromium(job, options = { threads: 1 }) {
  const { url } = options.sharedMemory === false ? plain : isolated;
  const page = await browser.newPage();
  await page.goto(`${url}package.json`);
  // Opening a page keeps the browser busy for longer than all the runs of a short job take.
  await page.waitForTimeout(1500);
  const timing = await page.evaluate(timeJob, { ...job, options, clientUrl: `${url}client.js` });
  await page.close();
  return timing;
}

/**
 * The whole command on one thread, from its start to its written file: the median of three.
 * @param {Job} job
 */
export function natively({ method, settings, image }) {
  const { data, example, ...parameters } = settings;
  const words = ['run', method, '--threads', '1', '--quiet', '--out', join(scratch, 'out.npy')];
  const file = (/** @type {string} */ name, /** @type {string} */ text) => {
    writeFileSync(join(scratch, name), text);
    words.push(`--${name.replace(/\..*/, '')}`, join(scratch, name));
  };
  if (example) words.push('--example');
  if (image) file('ti.gslib', image);
  if (data) {
    const { x, y, values } = /** @type {Record<'x' | 'y' | 'values', number[]>} */ (data);
    file(
      'data.csv',
      `x,y,value\n${values.map((value, i) => `${x[i]},${y[i]},${value}\n`).join('')}`,
    );
  }
  for (const [key, value] of Object.entries(parameters))
    words.push(`--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`, String(value));
  const time = () => {
    const start = performance.now();
    execFileSync('build/native/geoloom', words, { stdio: 'ignore' });
    return performance.now() - start;
  };
  return median([time(), time(), time()]);
}
