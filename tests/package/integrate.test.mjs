// The Integrate methods, and chains of steps, on the command line and in JavaScript.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { createEngine } from 'geoloom';
import {
  geoloom,
  largestDifference,
  readCsv,
  readNpy,
  scratchFile,
  shared,
  succeed,
  withoutSharedData,
} from '../support/helpers.mjs';

const engine = await createEngine({ threads: 2, sharedMemory: false });
after(() => engine.close());

const mains = {
  classify: 'probability',
  'merge-probabilities': 'probability',
  'ensemble-search': 'probability',
  'p-field': 'realizations',
  'synthetic-seismic': 'seismic',
  flatten: 'flattened',
  unflatten: 'restored',
};
for (const [method, main] of Object.entries(mains)) {
  test(`the example of ${method} and its truth are the same in both`, async () => {
    succeed(`run ${method} --example --out main.npy --out truth=truth.npy`);
    const { outputs } = await engine.run(method, { example: true });
    assert.ok(largestDifference(outputs[main].values, readNpy('main.npy').values) < 1e-4);
    assert.deepEqual(outputs.truth.values, readNpy('truth.npy').values);
  });
}

test('a saved project serves as an input, and gives what its file of results does', () => {
  succeed('run classify --example --out seismic.geoloom.json --out probabilities=p.npy');
  succeed('run p-field --probabilities p.npy --range 9 --out direct.npy');
  succeed(
    'run p-field --probabilities seismic.geoloom.json --range 9 --out chain.geoloom.json',
    '--out chained.npy',
  );
  succeed('run chain.geoloom.json --out again.npy');
  assert.deepEqual(readNpy('chained.npy'), readNpy('direct.npy'));
  assert.deepEqual(readNpy('again.npy'), readNpy('direct.npy'));
  const { format, steps } = JSON.parse(readFileSync(scratchFile('chain.geoloom.json'), 'utf8'));
  assert.deepEqual([format, ...steps.map(({ method }) => method)], [3, 'classify', 'p-field']);
  assert.match(
    geoloom('run p-field --probabilities seismic.geoloom.json --probabilities-output x --out r.npy')
      .stderr,
    /makes no map "x"/,
  );
});

test('a flag that has no effect says so, and one file cannot take two outputs', () => {
  assert.match(
    geoloom('run p-field --example --probabilities-output x --out r.npy').stderr,
    /--probabilities-output has no effect/,
  );
  assert.match(
    geoloom('run p-field --example --out r.npy --out ./r.npy').stderr,
    /would both be written/,
  );
});

test('a table keeps its other columns when asked, and classifies by them', async () => {
  const line = (i) =>
    `${i % 10},${Math.floor(i / 10)},${i % 2 ? 'sand' : 'clay'},${(i % 2) + i / 500}`;
  const text = `x,y,rock,gamma\n${Array.from({ length: 60 }, (_, i) => line(i)).join('\n')}\n`;
  const data = await engine.read(text, 'cores.csv', { column: 'rock', allColumns: true });
  const { confusion } = (await engine.run('classify', { data })).outputs;
  assert.deepEqual(confusion.rows, ['clay', 'sand']);
  assert.deepEqual([...confusion.values], [1, 30, 30, 0, 1, 30, 0, 30]);
});

test('the Jura scores are those of the manual', { skip: withoutSharedData }, () => {
  const page = readFileSync(new URL('../../docs/methods/classify.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\|`([a-z-]+)`\|([\d.|]+)\|$/gm)];
  assert.equal(rows.length, 4);
  for (const [, classifier, cells] of rows) {
    const measured = [[], '--coordinates'].flatMap((more) => {
      succeed(
        `run classify --classifier ${classifier} --column Rock --validation-column Rock`,
        [
          '--data',
          `${shared}/data/prediction.dat`,
          '--validation',
          `${shared}/data/validation.dat`,
        ],
        '--use Cd,Co,Cr,Cu,Ni,Pb,Zn --out skill=skill.csv',
        more,
      );
      const [{ brier, accuracy }] = readCsv('skill.csv');
      return [brier.toFixed(3), accuracy.toFixed(2)];
    });
    assert.equal(measured.join('|'), cells, classifier);
  }
});
