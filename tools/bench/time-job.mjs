// Times one job. The function is whole in itself, since it is also sent to a browser page.

/**
 * @typedef {object} Job
 * @property {string} method
 * @property {Record<string, unknown>} settings
 * @property {string} [varied] A numeric setting, changed by a hair to defeat the engine's cache.
 * @property {string | undefined} [image] The text of a training image.
 * @property {boolean} [seeded]
 *
 * @typedef {object} Timing
 * @property {number} cold The first run of a new engine, in milliseconds.
 * @property {number} warm The median of later runs, which can reuse no earlier work.
 * @property {number} each The median of runs that differ from the last only in their seed.
 * @property {number} megabytes The engine's whole memory afterwards.
 * @property {Record<string, number>} statistics Of the first run.
 */

/**
 * @param {Job & { clientUrl: string, options: import('../../shell/types.js').EngineOptions }} job
 * @returns {Promise<Timing>}
 */
export async function timeJob({ clientUrl, options, method, settings, varied, image, seeded }) {
  /** @type {typeof import('../../shell/engine/client.js')} */
  const { Client } = await import(clientUrl);
  const client = await Client.start(options);
  const inputs = image
    ? { ti: await client.request({ type: 'read', bytes: image, name: '', options: {} }) }
    : {};

  /** @param {object} changes */
  const time = async (changes) => {
    const start = performance.now();
    const { statistics } = await client.request({
      type: 'run',
      method,
      arguments: { ...inputs, ...settings, ...changes },
    });
    return { statistics, taken: performance.now() - start };
  };
  /** @type {(changes: (run: number) => object) => Promise<number>} Of up to nine runs in 2 s. */
  const median = async (changes) => {
    const times = [];
    for (const end = performance.now() + 2000; times.length < 9 && performance.now() < end; )
      times.push((await time(changes(times.length + 1))).taken);
    return Number(times.sort((a, b) => a - b)[times.length >> 1]);
  };
  /** @param {number} run */
  const nudged = (run) => varied && { [varied]: Number(settings[varied]) - 1e-9 * run };

  const { taken: cold, statistics } = await time({});
  const warm = await median((run) => ({ ...nudged(run), ...(seeded && { seed: run + 1 }) }));
  const each = seeded && varied && warm < 300 ? await median((seed) => ({ seed })) : Number.NaN;
  client.close();
  return { cold, warm, each, megabytes: client.heapBytes / 2 ** 20, statistics };
}
