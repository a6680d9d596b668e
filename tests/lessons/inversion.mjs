import { falling, lesson, near } from './claims.mjs';
import { column, mean, meanSquare, rows } from './measures.mjs';

const wrongShare = ({ model, truth }) => meanSquare(model.values, truth.values);

lesson(
  'geology-beats-smoothing',
  {
    'Over a third of its cells lie between 1650 and 1950 m/s': async (run) => {
      const { model, statistics } = await run();
      falling(mean(model.values.map((v) => Number(v > 1650 && v < 1950))), 1 / 3);
      near(statistics.misfit, 1, 0.1);
    },
  },
  {
    'more cells right, and far truer shapes': async (run) => {
      const [model, smooth] = rows((await run()).comparison);
      near(model.misfit, smooth.misfit, 0.05);
      falling(model.agreement, smooth.agreement);
      falling(smooth.chiSquare, 1.5 * model.chiSquare);
    },
  },
  {
    'With a high weight the channels look fine and miss the data': async (run) => {
      const [high, usual, none] = await Promise.all(
        [1, 0.01, 0].map(async (alpha) => (await run({ alpha })).statistics),
      );
      falling(high.misfit - 0.2, usual.misfit, none.misfit);
      falling(none.chiSquare / 2, usual.chiSquare, high.chiSquare);
    },
  },
);

let channels;
lesson(
  'same-variogram-different-breakthrough',
  {
    'Less than a quarter': async (run) => {
      channels = (await run()).statistics;
      falling(0.25, (await run({ duration: channels.breakthrough })).statistics.recovery);
    },
  },
  {
    'over one and a half times as late, and the block seems much less permeable': async (run) => {
      const { statistics, summary } = await run();
      falling(mean(column(summary, 'breakthrough')), 1.5 * channels.breakthrough);
      falling(channels.permeability, 1.5 * statistics.permeability);
    },
  },
  {
    'It takes away over a quarter': async (run) => {
      const { inputs, statistics } = await run();
      const values = inputs.truth.values.map((value, i) =>
        i % 60 >= 25 && i % 60 < 35 ? 0 : value,
      );
      const plugged = await run({ truth: { ...inputs.truth, values } });
      falling(0.75 * statistics.permeability, plugged.statistics.permeability);
    },
  },
);

let first;
lesson(
  'many-models-one-history',
  {
    'A typical one misses by more than 20': async (run) =>
      falling((await run()).statistics.priorMisfit, 20),
  },
  {
    'under a fifth of the prior': async (run) => {
      first = await run();
      falling(first.statistics.priorForecast / 5, first.statistics.forecast);
    },
  },
  {
    'They differ in over a tenth of the cells, and each differs as much from the truth': async (
      run,
    ) => {
      const second = await run();
      for (const each of [first, second]) {
        falling(3, each.statistics.misfit);
        falling(wrongShare(each), 0.1);
      }
      falling(meanSquare(first.model.values, second.model.values), 0.1);
    },
  },
);
