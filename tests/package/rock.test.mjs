// The Rock methods on the command line and in JavaScript.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createEngine } from 'geoloom';
import { largestDifference, readCsv, readNpy, succeed } from '../support/helpers.mjs';

const engine = await createEngine({ threads: 2 });
after(() => engine.close());

test('a rock and its properties are the same in both', async () => {
  succeed('run rock --example --grid 40x36x30 --out rock.npy');
  succeed(
    'run rock-properties --volume rock.npy --voxel 10 --out flow.csv --out moduli=moduli.csv',
  );
  const { volume } = (await engine.run('rock', { example: true, grid: [40, 36, 30] })).outputs;
  assert.equal(largestDifference(volume.values, readNpy('rock.npy').values), 0);
  const { outputs, statistics } = await engine.run('rock-properties', { volume });
  const agree = (a, b) => assert.ok(Math.abs(a / b - 1) < 1e-4, `${a} and ${b}`);
  agree(outputs.properties.values[7], readCsv('flow.csv')[2].permeability);
  agree(statistics.shear, readCsv('moduli.csv')[0].shear);
});

test('a grey picture becomes a volume with its porosity', () => {
  const mean = (name) => readNpy(name).values.reduce((sum, v, _, all) => sum + v / all.length, 0);
  succeed('run rock --example --grid 9 --out section=section.png');
  succeed('run rock --section section.png --pores dark --out v.npy --out section=s.npy');
  assert.ok(Math.abs(mean('v.npy') - mean('s.npy')) < 0.01 && mean('s.npy') < 0.3);
});
