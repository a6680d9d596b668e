// How time and memory grow with ten times the cells, the data and the training image of each example.

import { plainJob } from '../lib/plain-job.mjs';
import { heading, ms, ratio, row } from './report.mjs';
import { clientUrl } from './runtimes.mjs';

/** @typedef {{ shape: number[], values: Float32Array, layers?: string[], cell?: number[], origin?: number[] }} Grid */
/** @typedef {{ x: number[], y: number[], z?: number[], values: number[] }} Points */
/** @typedef {Record<string, unknown>} Settings */

/** @type {typeof import('../../shell/engine/client.js')} */
const { Client } = await import(clientUrl);
const finer = Math.sqrt(10);
const pictures = ['ti', 'section', 'candidates'];

/**
 * With ten times the cells in plan: smaller ones, or as a picture more of it, mirrored at its sides.
 * @type {(grid: Grid, isPicture: boolean) => Grid}
 */
function enlarged(grid, isPicture) {
  const [ny = 1, nx = 1] = grid.shape.slice(-2);
  const [my = 1, mx = 1] = [ny, nx].map((n) => Math.round(n * finer));
  /** @type {(i: number, n: number, m: number) => number} */
  const from = (i, n, m) =>
    isPicture ? Math.min(i % (2 * n), 2 * n - 1 - (i % (2 * n))) : Math.floor((i * n) / m);
  const values = new Float32Array((grid.values.length / nx / ny) * mx * my).map((_, i) => {
    const line = Math.floor(i / mx);
    return Number(
      grid.values[
        (Math.floor(line / my) * ny + from(line % my, ny, my)) * nx + from(i % mx, nx, mx)
      ],
    );
  });
  const shape = [...grid.shape.slice(0, -2), my, mx];
  return { ...grid, shape, values, ...(!isPicture && refined(grid, [mx / nx, my / ny])) };
}

/** @type {(frame: { cell?: number[], origin?: number[] }, by: number[]) => object} */
const refined = ({ cell = [1, 1], origin = [0, 0] }, by) => ({
  cell: cell.map((side, axis) => side / (by[axis] ?? 1)),
  origin: origin.map((at, axis) => at - (Number(cell[axis]) * (1 - 1 / (by[axis] ?? 1))) / 2),
});

/** @type {(settings: Settings, keys: string[], isPicture: boolean) => Settings | undefined} */
const withEnlarged = (settings, keys, isPicture) =>
  keys.length === 0
    ? undefined
    : Object.fromEntries(
        keys.map((key) => [key, enlarged(/** @type {Grid} */ (settings[key]), isPicture)]),
      );

/** @type {Record<string, (settings: Settings, used: Settings) => Settings | undefined>} */
const growths = {
  cells(settings, used) {
    const maps = Object.keys(settings).filter(
      (key) => Object(settings[key]).shape && !pictures.includes(key),
    );
    const grid = /** @type {number[] | undefined} */ (used.grid);
    const cubic = used.voxel && { voxel: used.voxel };
    if (grid?.length === 1) return { grid: Math.round(Number(grid[0]) * Math.cbrt(10)) };
    const sized = grid && {
      grid: grid.map((n, axis) => (axis < 2 ? Math.round(n * finer) : n)),
      ...refined(used, [finer, finer]),
    };
    return sized || maps.length > 0
      ? { ...sized, ...withEnlarged(settings, maps, false), ...Object(cubic) }
      : undefined;
  },
  // Nine more for each datum, each on the way to another, with the value of the nearer.
  data({ data }) {
    if (!data) return undefined;
    const { x, y, z, values } = /** @type {Points} */ (data);
    const count = values.length;
    /** @type {(list: number[], moves: boolean) => number[]} */
    const spread = (list, moves) =>
      Array.from({ length: 10 * count }, (_, i) => {
        const [own, other] = [list[i % count], list[(7 * i + Math.floor(i / count)) % count]].map(
          Number,
        );
        return (
          Number(own) + (moves ? (Math.floor(i / count) / 25) * (Number(other) - Number(own)) : 0)
        );
      });
    return {
      data: {
        x: spread(x, true),
        y: spread(y, true),
        ...(z && { z: spread(z, false) }),
        values: spread(values, false),
      },
    };
  },
  image: (settings, { grid }) => {
    const larger = withEnlarged(
      settings,
      pictures.filter((key) => key in settings),
      true,
    );
    return larger && { ...larger, ...Object(grid && { grid }) };
  },
};

/**
 * An example's inputs and parameters, with its earlier steps run.
 * @type {(client: import('../../shell/engine/client.js').Client, method: string) => Promise<Settings>}
 */
async function exampleOf(client, method) {
  const bytes = new TextEncoder().encode(JSON.stringify([{ method, example: true }]));
  const project = Object((await client.request({ type: 'compose', bytes })).project);
  const { inputs, parameters, links } = plainJob(project);
  for (const [key, [link]] of Object.entries(links)) {
    const step = project.steps.find((/** @type {{ id: number }} */ { id }) => id === link?.step);
    const { outputs } = await client.request({
      type: 'run',
      method: step.method,
      project: { ...project, views: { [project.tab]: { step: step.id } } },
      arguments: {},
    });
    inputs[key] = outputs[String(link?.output)];
  }
  return { ...inputs, ...parameters, ...(parameters.realizations && { realizations: 1 }) };
}

/** In a new engine, whose code is compiled by then. @type {(method: string, settings: Settings) => Promise<{ time: number, megabytes: number, used: Settings }>} */
async function timeOnce(method, settings) {
  const client = await Client.start({ threads: 1 });
  try {
    // Another method of the second engine loads it, and leaves nothing to reuse.
    await client.request({ type: 'run', method: 'rock', arguments: { example: true, grid: 9 } });
    const start = performance.now();
    const result = await client.request({ type: 'run', method, arguments: settings });
    return {
      time: performance.now() - start,
      megabytes: client.heapBytes / 2 ** 20,
      used: result.settings,
    };
  } finally {
    client.close();
  }
}

/** @type {typeof timeOnce} The quickest of three runs, or the first if that takes over a second. */
async function timeBest(method, settings) {
  let best = await timeOnce(method, settings);
  for (let run = 1; run < 3 && best.time < 1000; run++) {
    const again = await timeOnce(method, settings);
    if (again.time < best.time) best = again;
  }
  return best;
}

export async function scaling() {
  const client = await Client.start({ threads: 1 });
  heading('Time, and memory', 'The example', '10 × cells', '10 × data', '10 × image');
  for (const { id } of (await client.request({ type: 'methods' })).methods) {
    const settings = await exampleOf(client, id);
    if (id === 'history-match') settings.iterations = 50;
    await client.request({ type: 'run', method: id, arguments: settings });
    const base = await timeBest(id, settings);
    const cells = [];
    for (const grow of Object.values(growths)) {
      const changes = grow(settings, base.used);
      const larger = changes && (await timeBest(id, { ...settings, ...changes }));
      cells.push(
        larger ? `${ratio(larger.time, base.time)}, ${larger.megabytes.toFixed(0)} MB` : '',
      );
    }
    row(`\`${id}\``, `${ms(base.time)}, ${base.megabytes.toFixed(0)} MB`, ...cells);
  }
  client.close();
}
