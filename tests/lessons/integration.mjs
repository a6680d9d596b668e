import assert from 'node:assert/strict';
import { falling, lesson, near } from './claims.mjs';
import { mean, meanSquare } from './measures.mjs';

const brier = ({ probability, truth }) => meanSquare(probability.values, truth.values);
const ofProportions = ({ truth }) => mean(truth.values) * (1 - mean(truth.values));
/** The scores of the primary and of the secondary source. */
const alone = async (run) => [
  brier(await run({ tauFrom: 'typed', primaryTau: 1, tau: 0 })),
  brier(await run({ tauFrom: 'typed', primaryTau: 0, tau: 1 })),
];

lesson(
  'counting-twice',
  {
    'Each scores about 0.14, where the proportions alone score about 0.2': async (run) => {
      for (const score of await alone(run)) near(score, 0.14, 0.005);
      near(ofProportions(await run()), 0.2, 0.01);
    },
  },
  {
    'worse than either source alone': async (run) =>
      falling(brier(await run()), Math.max(...(await alone(run)))),
    'more than 90%, under 80% of the cells are sand': async (run) => {
      const { probability, truth } = await run();
      falling(0.8, mean(truth.values.filter((_, i) => probability.values[i] > 0.9)));
    },
  },
  {
    'To less than 1': async (run) => {
      const { primaryTau, tau } = (await run()).settings;
      falling(1, primaryTau + tau, 0.5);
    },
    'The map now beats both': async (run) =>
      falling(Math.min(...(await alone(run))), brier(await run())),
    'One weight is even negative': async (run) => assert.ok((await run()).settings.primaryTau < 0),
  },
);

lesson(
  'what-seismic-adds',
  {
    'the Brier scores differ by less than 0.01': async (run) => {
      const { prior, truth, inputs } = await run();
      assert.equal(inputs.data.values.length, 5);
      near(brier({ probability: prior, truth }), ofProportions({ truth }), 0.01);
    },
  },
  {
    'cuts the score more than fivefold': async (run) => {
      const result = await run();
      falling(brier({ ...result, probability: result.prior }), 5 * brier(result));
    },
    'five wells add almost nothing': async (run) => {
      const result = await run();
      near(brier({ ...result, probability: result.seismicOnly }), brier(result), 0.002);
    },
  },
  {
    'Either way the score about doubles': async (run) => {
      const right = brier(await run());
      for (const blur of [0.5, 6]) near(brier(await run({ blur })) / right, 2.2, 0.4);
    },
  },
  {
    'the merged map beats both': async (run) =>
      falling(Math.min(...(await alone(run))), brier(await run())),
  },
);
