// Simulation and kriging, beside the programs that a user might pick instead.

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { heading, ms, ratio, row } from './report.mjs';
import { inChromium, inNode, natively, scratch } from './runtimes.mjs';

/** @typedef {import('./time-job.mjs').Job} Job */

/** @param {[string, ...string[]]} command */
const askPeer = (...[program, ...words]) =>
  JSON.parse(execFileSync(program, words, { encoding: 'utf8' }));

/** @type {(method: string, image: string | undefined, more?: object) => Job} */
const patternJob = (method, image, more) => ({
  method,
  image,
  settings: {
    example: !image,
    data: null,
    grid: [250, 250],
    realizations: 1,
    rotation: 0,
    ...more,
  },
  varied: 'rotation',
  seeded: true,
});

/** @type {(method: string, settings: object) => Job} */
const fieldJob = (method, settings) => ({
  method,
  settings: { range: 50, ...settings },
  varied: 'range',
  seeded: method !== 'kriging',
});

/**
 * @param {string} name
 * @param {number} peer
 * @param {Job} job
 */
async function compare(name, peer, job) {
  const timings = [await inNode(job), await inChromium(job)];
  const cells = timings.flatMap(({ cold, warm }) => [
    ms(cold),
    `${ms(warm)}, ${ratio(peer, warm)}`,
  ]);
  row(name, ms(peer), ms(natively(job)), ...cells);
  return timings;
}

/** @param {string | undefined} image */
export async function peers(image) {
  const python = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';
  execFileSync('cc', ['-O2', 'tools/bench/peer_fftw.c', '-lfftw3f', '-o', join(scratch, 'fftw')]);
  const r = askPeer('Rscript', 'tools/bench/peer_r.R');
  const lake = {
    data: r.walker,
    grid: [260, 300],
    origin: [1, 1],
    range: 35,
    partialSill: 70_000,
    nugget: 22_000,
  };

  heading(
    'One thread',
    'Peer',
    'Native command',
    'Node, cold',
    'Node, warm',
    'Chromium, cold',
    'Chromium, warm',
  );
  for (const method of ['simpat', 'snesim', 'direct-sampling', 'bispectrum'])
    await compare(`\`${method}\`, 250²`, r.sgs, patternJob(method, image));
  await compare('`sgs`, 256²', r.sgs, fieldJob('sgs', { grid: [256, 256], neighbours: 30 }));
  await compare('Walker Lake kriging, all data', r.all, fieldJob('kriging', lake));
  await compare(
    'The same, exponential',
    r.dense,
    fieldJob('kriging', { ...lake, model: 'exponential' }),
  );
  await compare(
    'The same, spherical, nearest 24',
    r.nearest,
    fieldJob('kriging', { ...lake, neighbours: 24 }),
  );
  const scipy = askPeer(python, 'tools/bench/peer_scipy.py');
  const field = await compare(
    '`gaussian`, 1024²',
    scipy.withSetUp,
    fieldJob('gaussian', { grid: [1024, 1024] }),
  );

  heading('The next 1024² field', 'Time', '÷ Node', '÷ Chromium');
  row('Geoloom in Node; in Chromium', field.map(({ each }) => ms(each)).join('; '), '', '');
  const others = {
    'scipy.fft, float32': scipy.each,
    'RandomFields, circulant embedding': r.circulant,
    'FFTW, one bare 1080² transform': askPeer(join(scratch, 'fftw')),
  };
  for (const [name, time] of Object.entries(others))
    row(name, ms(time), ...field.map(({ each }) => `${(time / each).toFixed(2)}×`));
}

/** @param {string | undefined} image */
export async function threads(image) {
  const jobs = {
    '16 SIMPAT realizations': patternJob('simpat', image, { realizations: 16 }),
    'One Gaussian field, 2048²': fieldJob('gaussian', { grid: [2048, 2048] }),
    'One Gaussian volume, 160³': fieldJob('gaussian', { grid: [160, 160, 160], range: 20 }),
  };
  heading(
    'Warm',
    'One thread',
    'Two threads, cold',
    'Two threads',
    'Two workers, no isolation',
    'Two engines apart',
  );
  for (const [name, job] of Object.entries(jobs)) {
    for (const [place, run] of Object.entries({ Node: inNode, Chromium: inChromium })) {
      const before = (await run(job)).warm;
      const { cold, warm } = await run(job, { threads: 2 });
      const spread =
        job.method === 'simpat' && (await run(job, { threads: 2, sharedMemory: false }));
      // Two engines that share nothing show what the machine's second core is worth. In Chromium
      // the figure is erratic, so it is taken in Node alone.
      const apart = place === 'Node' && (await Promise.all([run(job), run(job)]));
      // The machine's speed drifts, so one thread is timed on both sides of the rest.
      const one = (before + (await run(job)).warm) / 2;
      /** @param {number} time */
      const gain = (time) => `${ms(time)}, ${ratio(one, time)}`;
      row(
        `${name}, ${place}`,
        ms(one),
        ms(cold),
        gain(warm),
        spread ? gain(spread.warm) : '',
        apart ? ratio(one, (apart[0].warm + apart[1].warm) / 4) : '',
      );
    }
  }
}

export async function large() {
  const path = '../shared/data/TI1_3D.SGEMS';
  const x = Array.from({ length: 100_000 }, (_, i) => ((i * 0.754877666) % 1) * 500);
  const y = x.map((_, i) => ((i * 0.569840291) % 1) * 500);
  const values = x.map((east, i) => Math.sin(east / 9) * Math.cos(Number(y[i]) / 14));
  const many = {
    data: { x, y, values },
    grid: [500, 500],
    range: 30,
    nugget: 0.01,
    neighbours: 24,
  };
  /** @type {[string, Job][]} */
  const jobs = ['kriging', 'sgs'].map((id) => [
    `\`${id}\`, 100,000 data on 500²`,
    fieldJob(id, many),
  ]);
  for (const id of existsSync(path) ? ['simpat', 'snesim', 'bispectrum'] : []) {
    const job = patternJob(id, readFileSync(path, 'utf8'), { grid: [100, 100, 50] });
    jobs.push([`\`${id}\`, 100 × 100 × 50 from TI1_3D.SGEMS`, job]);
  }
  heading('In Node, on one thread', 'Warm', 'Memory');
  for (const [name, job] of jobs) {
    const { warm, megabytes } = await inNode(job);
    row(name, ms(warm), `${megabytes.toFixed(0)} MB`);
  }
}
