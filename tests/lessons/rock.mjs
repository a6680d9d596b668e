import assert from 'node:assert/strict';
import { falling, lesson, near } from './claims.mjs';
import { column } from './measures.mjs';

let truth;
let rebuilt;
lesson(
  'what-one-section-tells',
  {
    'Over 95% of the pore space joins opposite faces': async (run) => {
      truth = await run();
      falling(Math.min(...column(truth.properties, 'percolating')), 0.95);
    },
    'No pore crosses the middle section': async (run) => {
      const values = truth.volume.values.slice(50 * 100 * 100, 51 * 100 * 100);
      const { properties } = await run({ volume: { shape: [100, 100], values } });
      assert.deepEqual([...column(properties, 'percolating')].slice(0, 2), [0, 0]);
    },
  },
  {
    'the curves along x and y hardly move. The curve along z follows the spacing': async (run) => {
      const [close, far] = await Promise.all([run({ spacing: 3 }), run({ spacing: 20 })]);
      const atLag3 = (result, axis) => column(result.autocorrelation, axis)[3];
      for (const { statistics } of [close, far])
        near(statistics.porosity, statistics.sectionPorosity, 1e-4);
      for (const axis of ['x', 'y']) near(atLag3(close, axis), atLag3(far, axis), 0.05);
      falling(atLag3(far, 'z') - 0.4, atLag3(close, 'z'));
    },
  },
  {
    'Within a factor of three': async (run) => {
      rebuilt = await run();
      near(
        Math.log(rebuilt.statistics.permeability / truth.statistics.permeability),
        0,
        Math.log(3),
      );
    },
  },
  {
    'Along z it has more than doubled, and across it has fallen': async (run) => {
      const [x, y, z] = column((await run()).properties, 'permeability');
      const before = column(rebuilt.properties, 'permeability');
      falling(z, 2 * before[2]);
      falling(before[0] + before[1], x + y);
    },
  },
);
