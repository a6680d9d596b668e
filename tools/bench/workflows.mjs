// Integration, inversion and rock, which have no peer to run beside.

import { heading, ms, row } from './report.mjs';
import { clientUrl, inChromium, inNode } from './runtimes.mjs';

/** @typedef {import('./time-job.mjs').Job} Job */

/** Inputs on 250², as plain arrays, so that they can be sent to a page. */
async function riverPlain() {
  /** @type {typeof import('../../shell/engine/client.js')} */
  const { Client } = await import(clientUrl);
  const client = await Client.start();
  /** @type {(method: string, settings: object) => Promise<Record<string, object>>} */
  const run = async (method, settings) =>
    (await client.request({ type: 'run', method, arguments: { ...settings } })).outputs;
  const draw = { example: true, grid: [250, 250] };
  const wells = await run('simpat', { ...draw, realizations: 20 });
  const truth = await run('simpat', { ...draw, realizations: 1, seed: 2 });
  const other = await run('snesim', { ...draw, realizations: 8 });
  const { seismic } = await run('synthetic-seismic', { facies: truth.realizations });
  client.close();
  return {
    merge: { primary: wells.probabilities, secondary: other.probabilities, tau: 0.7 },
    search: { ensemble: wells.realizations, seismic },
  };
}

/** @param {Record<string, number>} statistics */
function fitOf({ misfit, agreement, priorMisfit, forecast, priorForecast }) {
  if (misfit === undefined) return '';
  if (priorMisfit === undefined)
    return `Misfit ${misfit.toFixed(2)}; ${agreement?.toFixed(2)} right`;
  const pair = (/** @type {(number | undefined)[]} */ ...both) =>
    both.map((each) => each?.toFixed(1)).join(' to ');
  return `Misfit ${pair(priorMisfit, misfit)}; forecast ${pair(priorForecast, forecast)}`;
}

export async function workflows() {
  const { merge, search } = await riverPlain();
  /** @type {(method: string, settings?: object) => Job} */
  const example = (method, settings) => ({ method, settings: { example: true, ...settings } });
  /** @type {Record<string, Job>} */
  const jobs = {
    '`merge-probabilities`, 250²': {
      method: 'merge-probabilities',
      settings: merge,
      varied: 'tau',
    },
    '`ensemble-search`, 20 realizations of 250²': { method: 'ensemble-search', settings: search },
    '`tomography`, the example': example('tomography'),
    '`flow`, the example': example('flow'),
    '`history-match`, the example': example('history-match'),
    '`rock`, 64³': { ...example('rock'), seeded: true },
    '`rock`, 200³': { ...example('rock', { grid: 200 }), seeded: true },
    '`rock-properties`, the example': example('rock-properties'),
  };
  heading('One thread', 'Node, cold', 'Node, warm', 'Chromium, warm', 'Memory', 'Result');
  for (const [name, job] of Object.entries(jobs)) {
    const { cold, warm, megabytes, statistics } = await inNode(job);
    row(
      name,
      ms(cold),
      ms(warm),
      ms((await inChromium(job)).warm),
      `${megabytes.toFixed(0)} MB`,
      fitOf(statistics),
    );
  }
}
