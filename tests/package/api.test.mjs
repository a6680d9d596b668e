import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { after, describe, test } from 'node:test';
import { createEngine, InputError } from 'geoloom';
import {
  largestDifference,
  readNpy,
  root,
  scratchFile,
  stripes,
  succeed,
} from '../support/helpers.mjs';

const shorter = {
  'history-match': { iterations: 50 },
  'frequency-matching': { iterations: 300 },
  'rock-properties': { cube: 16 },
};

const wells = 'x,y,v\n4.3,7.1,3\n30,20,8\n12.6,15.5,8\n';
scratchFile('ti.gslib', stripes(60, 50));
scratchFile('wells.csv', wells);

const largestMagnitude = (values) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

const builds = {
  'plain, one worker': { threads: 1 },
  'plain, three workers': { threads: 3, sharedMemory: false },
  threaded: { threads: 3 },
};

for (const [name, options] of Object.entries(builds)) {
  const engine = await createEngine(options);
  describe(name, () => {
    after(() => engine.close());

    test('is the build that was asked for', () => {
      assert.deepEqual(
        [engine.threads, engine.sharedMemory],
        [options.threads, name === 'threaded'],
      );
    });

    test('gives the native results for every example', async () => {
      for (const { id, parameters, outputs: offered } of await engine.methods()) {
        const isEnsemble = parameters.some(({ key }) => key === 'realizations');
        const batch = { ...(isEnsemble && { seed: 3, first: 2, realizations: 5 }), ...shorter[id] };
        const maps = offered.filter(({ kind, needs }) => kind === 'grid' && !needs).slice(0, 2);
        if (!existsSync(scratchFile(`${id}-${maps[0].name}.npy`)))
          succeed(
            `run ${id} --example`,
            ...Object.entries(batch).map(([key, value]) => `--${key} ${value}`),
            ...maps.map(({ name }) => `--out ${name}=${id}-${name}.npy`),
          );
        const { outputs, settings } = await engine.run(id, { example: true, ...batch });
        assert.deepEqual(
          [settings.first, settings.realizations],
          [batch.first, batch.realizations],
        );
        for (const { name } of maps) {
          const { shape, values } = readNpy(`${id}-${name}.npy`);
          assert.deepEqual(outputs[name].shape, shape);
          const difference = largestDifference(outputs[name].values, values);
          assert.ok(difference < 1e-5 * largestMagnitude(values), `${id}, ${name}: ${difference}`);
        }
      }
    });

    test('gives the native results from files, in a volume too', async () => {
      const ti = await engine.read(Buffer.from(stripes(60, 50)), 'ti.gslib');
      const data = await engine.read(wells);
      succeed('run simpat --ti ti.gslib --data wells.csv --grid 45x33 --out r.npy');
      const patterns = await engine.run('simpat', { ti, data, grid: [45, 33] });
      assert.deepEqual(patterns.outputs.realizations.values, readNpy('r.npy').values);

      succeed(
        'run gaussian --data wells.csv --grid 41x30x5 --model matern --range 12,6,3 --dip 10',
        '--nugget 0.1 --model2 exponential --transform normal-score --out r.npy',
      );
      const field = await engine.run('gaussian', {
        data,
        grid: [41, 30, 5],
        model: 'matern',
        range: [12, 6, 3],
        dip: 10,
        nugget: 0.1,
        model2: 'exponential',
        transform: 'normal-score',
      });
      assert.ok(
        largestDifference(field.outputs.realizations.values, readNpy('r.npy').values) < 1e-4,
      );
    });

    test('reports progress, cancels, and works afterwards', async () => {
      const controller = new AbortController();
      const seen = [];
      const onProgress = (fraction) => seen.push(fraction) === 3 && controller.abort();
      const long = { example: true, grid: [1500, 1500], realizations: 6 };
      await assert.rejects(engine.run('simpat', long, { signal: controller.signal, onProgress }), {
        name: 'AbortError',
      });
      assert.deepEqual(
        seen,
        [...seen].sort((a, b) => a - b),
      );
      assert.ok(seen.length === 3 && seen[2] > 0 && seen[2] < 1);
      assert.deepEqual(
        (await engine.run('gaussian', { grid: [3, 2] })).outputs.realizations.shape,
        [1, 2, 3],
      );
    });

    test('says first how long a job may take, so that it can be turned down', async () => {
      const controller = new AbortController();
      const guesses = [];
      const onEstimate = (seconds) => {
        guesses.push(seconds);
        if (seconds > 60) controller.abort();
      };
      const run = (iterations) =>
        engine.run(
          'tomography',
          { example: true, iterations },
          { signal: controller.signal, onEstimate },
        );
      await run(10);
      await assert.rejects(run(9e6), { name: 'AbortError' });
      assert.ok(guesses.length === 2 && guesses[0] < 5 && guesses[1] > 60);
    });

    test('refuses bad input by name, and works afterwards', async () => {
      const refused = (promise, message) =>
        assert.rejects(
          promise,
          (error) => error instanceof InputError && message.test(error.message),
        );
      await refused(engine.run('gaussian', { range: -1, realizations: 4 }), /"range" is -1/);
      await refused(engine.run('gaussian', { nugget: Number.NaN }), /"nugget" is NaN/);
      await refused(engine.run('gaussian', { partialSill: 0, realizations: 9 }), /nothing varies/);
      await refused(
        engine.run('gaussian', { grid: [5000, 5000], realizations: 99 }),
        /GB of memory/,
      );
      await refused(engine.run('gaussian', { seed: () => 1 }), /plain data/);
      await refused(
        engine.run('simpat', { ti: { shape: [2, 2], values: [1] } }),
        /"ti" cannot be used/,
      );
      await refused(engine.read('x,y,v\n1,2,3\n4,5,six\n7,8,9\n', 'a\ud800.csv'), /csv: Line 3/);
      const ti = { shape: [4, 4], values: Int16Array.from({ length: 16 }, (_, i) => i % 2) };
      const both = await Promise.all(
        [1, 2].map((realizations) => engine.run('simpat', { ti, realizations })),
      );
      assert.deepEqual(
        both.map(({ outputs }) => Object.keys(outputs).length),
        [1, 4],
      );
    });

    test('writes what it can read back', async () => {
      const { realizations } = (await engine.run('gaussian', { grid: [7, 5], cell: 2.5 })).outputs;
      const back = await engine.read(await engine.write(realizations, 'r.gslib'));
      assert.deepEqual(
        [back.shape, back.cell, back.values],
        [[5, 7], realizations.cell, realizations.values],
      );
    });
  });
}

test('read places a grid, by its origin and cell or by its extent', async (context) => {
  const engine = await createEngine({ threads: 1 });
  context.after(() => engine.close());
  for (const options of [
    { origin: [1005, -495], cell: [10, 10] },
    { extent: [1000, -500, 1600, 0] },
  ]) {
    const facies = await engine.read(stripes(60, 50), 'ti.gslib', options);
    const { seismic } = (await engine.run('synthetic-seismic', { facies })).outputs;
    for (const { origin, cell } of [facies, seismic])
      assert.deepEqual([...origin, ...cell], [1005, -495, 0, 10, 10, 1]);
  }
  await assert.rejects(engine.read(wells, 'wells.csv', { cell: 2 }), /Only a grid can be given/);
});

test('closing rejects what is running, and all that follows', async () => {
  const engine = await createEngine({ threads: 2 });
  const running = assert.rejects(
    engine.run('simpat', { example: true, realizations: 500 }),
    /closed/,
  );
  await engine.close();
  await running;
  await assert.rejects(engine.methods(), /closed/);
});

test('a program that never closes its engine still ends', () => {
  const script = `const engine = await (await import('geoloom')).createEngine();
    console.log((await engine.run('gaussian', { grid: [4, 4] })).outputs.realizations.values.length);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: root,
    timeout: 60_000,
  });
  assert.equal(Number(output), 16);
});
