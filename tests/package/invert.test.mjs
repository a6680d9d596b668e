// The Invert methods on the command line and in JavaScript.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { createEngine } from 'geoloom';
import {
  geoloom,
  largestDifference,
  readCsv,
  readNpy,
  root,
  scratchFile,
  succeed,
} from '../support/helpers.mjs';

const engine = await createEngine({ threads: 2 });
after(() => engine.close());

const cases = [
  ['frequency-matching', 'realizations', { iterations: 200 }],
  ['tomography', 'model', {}],
  ['tomography', 'model', { rays: 'eikonal', iterations: 20 }],
  ['flow', 'saturation', {}],
  ['history-match', 'model', { iterations: 60 }],
  ['history-match', 'model', { iterations: 60, search: 'windows' }],
];
for (const [method, main, settings] of cases) {
  const flags = Object.entries(settings).flatMap(([key, value]) => [`--${key}`, `${value}`]);
  test(`${[method, ...flags].join(' ')} gives the same in both`, async () => {
    succeed(`run ${method} --example --out main.npy`, flags);
    const { outputs } = await engine.run(method, { example: true, ...settings });
    assert.ok(largestDifference(outputs[main].values, readNpy('main.npy').values) < 1e-5);
  });
}

test('history matching cuts the misfit tenfold, and predicts better than the prior', () => {
  succeed('run history-match --example --out comparison=scores.csv');
  const [model, median, mean] = readCsv('scores.csv');
  assert.ok(
    10 * model.misfit < Math.min(median.misfit, mean.misfit),
    JSON.stringify([model, mean]),
  );
  assert.ok(model.forecast < Math.min(median.forecast, mean.forecast));
});

test('the tables that are written can be read back as measurements', () => {
  succeed('run tomography --example --iterations 0 --out times=times.csv');
  succeed('run tomography --times times.csv --solver least-squares --out comparison=scores.csv');
  assert.ok(Math.abs(readCsv('scores.csv')[0].misfit - 1) < 0.1);

  succeed('run flow --example --reports 6 --out history=rates.csv --out truth=ti.gslib');
  succeed(
    'run history-match --history rates.csv --ti ti.gslib --iterations 1 --pressure-solves 1 --out history=fit.csv',
  );
  const observed = (name) => readCsv(name).map(({ x, y, time, water }) => [x, y, time, water]);
  assert.deepEqual(observed('fit.csv'), observed('rates.csv'));
});

test('an ensemble in a .npy file is flooded map by map', () => {
  succeed('run gaussian --grid 30x20 --realizations 3 --out fields.npy');
  assert.match(geoloom('run flow --ensemble fields.npy --out water.npy').stderr, /taken as 3 maps/);
  assert.deepEqual(readNpy('water.npy').shape, [3, 20, 30]);
});

test('a search streams its models and its objective', async () => {
  const stop = new AbortController();
  const onPreview = (preview) => stop.abort(preview);
  const run = engine.run(
    'tomography',
    { example: true, iterations: 1e7 },
    { signal: stop.signal, onPreview },
  );
  const { outputs, statistics } = await run.catch((reason) => reason);
  assert.deepEqual(
    [outputs.model.shape, outputs.current.shape],
    [
      [120, 50],
      [120, 50],
    ],
  );
  assert.deepEqual(outputs.objective.columns, ['iteration', 'dataTerm', 'priorTerm']);
  assert.ok(statistics.misfit < 2);
});

/** Runs a search that would not end, and presses Ctrl+C. Returns the exit code and signal. */
async function interrupt(...words) {
  const child = spawn(`${root}/build/native/geoloom`, ['run', ...words, '--example']);
  // It listens for the signal, number 2, once it has a result.
  const listens = () =>
    /SigCgt:\s*\w*[2367abef]$/m.test(readFileSync(`/proc/${child.pid}/status`, 'utf8'));
  while (!listens()) await sleep(50);
  child.kill('SIGINT');
  return once(child, 'exit');
}

test('Ctrl+C ends a search with its best so far', async () => {
  const best = ['--out', scratchFile('best.npy')];
  assert.deepEqual(await interrupt('tomography', '--iterations', '100000000', ...best), [0, null]);
  assert.deepEqual(readNpy('best.npy').shape, [120, 50]);

  // A stopped search has no scores, which must not cost it its map.
  const outputs = [
    '--out',
    `scores=${scratchFile('scores.csv')}`,
    '--out',
    scratchFile('kept.npy'),
  ];
  assert.deepEqual(await interrupt('frequency-matching', '--iterations', '10000000', ...outputs), [
    0,
    null,
  ]);
  assert.deepEqual(readNpy('kept.npy').shape, [1, 200, 200]);
});
