// What the one document promises: the user's data and settings outlast every change of view.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { inflateSync } from 'node:zlib';
import { ridges, scratchFile, shared, survey, withoutSharedData } from '../support/helpers.mjs';
import {
  accept,
  datasetNamed,
  filesIn,
  give,
  gridFile,
  inputsOf,
  pictureFile,
  reload,
  scrollSettings,
  solved,
  spread,
  tableFile,
  takeRuns,
  visit,
} from './own-data.mjs';

const small = [40, 40];
const sandAt = (x, y) => Number((y + 9 + 4 * Math.sin(x / 7)) % 14 < 5);
const seismicAt = (x, y) => (5 - 2 * sandAt(x, y) + 0.8 * Math.sin(x * x + 3 * y)).toFixed(3);
const wellFile = (name, count, size) =>
  tableFile(
    name,
    'x,y,facies',
    spread(count, size).map(([x, y]) => [x, y, sandAt(x, y)]),
  );

const image = gridFile('image', small, sandAt);
const blackAndWhite = pictureFile('drawing', small, (x, y) => 255 * sandAt(x, y));
const photograph = pictureFile('photograph', small, (x, y) => Math.round(128 + 80 * ridges(x, y)));
const seismic = gridFile('seismic', small, seismicAt);
const wells = wellFile('wells', 30, small);
const heights = scratchFile('heights.csv', survey(40));
const chances = [
  gridFile('first', small, (x, y) => 0.2 + 0.5 * sandAt(x, y)),
  gridFile('second', small, (x, y) => 0.3 + 0.3 * sandAt(x, y + 1)),
];

const outcome = ({ job, settings, statistics, shown }) => ({ job, settings, statistics, shown });
const stepOnShow = ({ project, view }) => project.steps.find(({ id }) => id === view.step);
const levelsOf = (values) => [...new Set(values)].sort((a, b) => a - b);
const real = { skip: withoutSharedData };

/** A test of one first visit. */
const inTab = (where, name, steps, options = {}) => test(name, options, () => visit(where, steps));

describe("the example leaves the user's work, in any order and after a reload", () => {
  async function takesImages(app, { classes, greys, holed }) {
    await app.type('realizations field', '1');
    const dropAlone = async (file) => {
      await give(app, file);
      const state = await solved(app);
      assert.deepEqual(inputsOf(state), ['ti']);
      assert.notEqual(stepOnShow(state).parameters.grid?.from, 'example');
      return state;
    };
    const undo = async () => assert.deepEqual(inputsOf(await app.click('undo')), ['data', 'ti']);
    const direct = await dropAlone(classes);
    await undo();
    await reload(app);
    assert.deepEqual(outcome(await dropAlone(classes)), outcome(direct));
    await undo();
    await dropAlone(greys);
    await undo();
    await app.choose('method', 'Direct sampling');
    const { job, shown } = await dropAlone(holed);
    assert.ok(job.inputs.ti.values.includes(null) && !shown.values.includes(null));
    assert.deepEqual(shown.shape, job.inputs.ti.shape);
    assert.ok(
      job.inputs.ti.values.every((value, i) => value === null || value === shown.values[i]),
    );
  }

  inTab(['Patterns'], 'an image meets neither its wells nor its grid', (app) =>
    takesImages(app, {
      classes: blackAndWhite,
      greys: photograph,
      holed: gridFile('holed', small, (x, y) =>
        Math.hypot(x - 20, y - 20) < 5 ? 'NaN' : sandAt(x, y),
      ),
    }),
  );

  inTab(
    ['Patterns'],
    'nor do published images',
    (app) =>
      takesImages(app, {
        classes: `${shared}/data/Strebelle.png`,
        greys: `${shared}/data/Stone.png`,
        holed: `${shared}/data/Bengladesh_hole.tiff`,
      }),
    real,
  );

  test('Classify uses neither its truth nor its attributes', async () => {
    // The example's own size, so that its truth would fit.
    const size = [100, 100];
    const [grid, points] = [gridFile('impedance', size, seismicAt), wellFile('logs', 40, size)];
    const classify = (steps) =>
      visit(['Integrate', 'Classify'], async (app) => {
        await app.type('seed field', '5');
        await steps(app);
        return outcome(await solved(app));
      });
    const gridFirst = await classify((app) => give(app, grid, points));
    assert.deepEqual(inputsOf(gridFirst), ['attributes', 'data']);
    assert.equal(gridFirst.job.inputs.attributes.values.length, 100 * 100);
    assert.ok(!gridFirst.statistics.againstTruth);
    const wellsFirst = await classify(async (app) => {
      await reload(app);
      await give(app, points, grid);
    });
    assert.deepEqual(wellsFirst, gridFirst);
  });

  inTab(
    ['Integrate'],
    'Merge takes two maps as its two sources, without its wells',
    async (app) => {
      await give(app, ...chances);
      const state = await solved(app);
      assert.deepEqual(inputsOf(state), ['primary', 'secondary']);
      const { primary, secondary } = state.job.inputs;
      const highest = ({ values }) => Math.max(...values).toFixed(1);
      assert.deepEqual(
        [highest(primary), highest(secondary), state.steps.length],
        ['0.7', '0.6', 1],
      );
      await reload(app);
      assert.deepEqual(outcome(await solved(app)), outcome(state));
    },
  );
});

describe('a grid with no position can be stretched over the wells', () => {
  const farWells = tableFile(
    'far',
    'x,y,facies',
    spread(30, small).map(([x, y]) => [5000 + 25 * x, 800 + 25 * y, sandAt(x, y)]),
  );

  async function stretches(app, ...files) {
    await give(app, ...files);
    await app.settled();
    await app.click('stretch offer');
    const { job, shown, warnings, controls } = await solved(app);
    for (const [axis, key] of ['x', 'y'].entries()) {
      const last = shown.origin[axis] + shown.cell[axis] * (shown.shape[1 - axis] - 1);
      assert.equal(shown.origin[axis], Math.min(...job.inputs.data[key]));
      assert.ok(Math.abs(last - Math.max(...job.inputs.data[key])) < 1e-6);
    }
    assert.doesNotMatch(warnings.join(), /outside|left out/);
    assert.equal(controls['stretch offer'], undefined);
  }

  const published = ['sample_data_MV_biased.csv', '12_AI.csv'].map(
    (name) => `${shared}/data/${name}`,
  );
  for (const where of [
    ['Integrate', 'Classify'],
    ['Fields', 'Attribute kriging'],
  ])
    inTab(where, `in ${where[1]}`, (app) => stretches(app, farWells, seismic));
  inTab(
    ['Fields', 'Attribute kriging'],
    'with a published survey',
    (app) => stretches(app, ...published),
    real,
  );
});

describe('a file can be read again, and goes where it is wanted', () => {
  inTab(
    ['Patterns'],
    'a photograph becomes classes, in place of its first reading',
    async (app) => {
      await give(app, photograph);
      await app.click('notice action');
      await app.choose('import classes', '3');
      await accept(app);
      const adjusted = await solved(app);
      assert.deepEqual(
        [adjusted.job.inputs.ti.classes.length, filesIn(adjusted)],
        [3, ['photograph']],
      );

      await app.click('dismiss');
      await app.click('data panel');
      await app.click('reread');
      await app.choose('import classes', '2');
      await accept(app);
      const reread = await solved(app);
      assert.deepEqual(
        [levelsOf(reread.shown.values).length, filesIn(reread)],
        [2, ['photograph']],
      );
    },
  );

  inTab(
    ['Integrate', 'Classify'],
    'an adjusted attribute is not added a second time',
    async (app) => {
      await give(app, wells, seismic);
      await app.click('notice action');
      await app.type('import missing', seismicAt(3, 3));
      await accept(app);
      const state = await solved(app);
      const { values } = state.job.inputs.attributes;
      assert.deepEqual([values.length, values[3 * 40 + 3]], [40 * 40, null]);
      assert.deepEqual(filesIn(state), ['wells', 'seismic']);
    },
  );

  inTab(['Fields', 'Kriging'], 'five pasted columns with no header are points', async (app) => {
    const rows = spread(20, small).map(([x, y]) => [x, y, ridges(x, y).toFixed(3), x + y, 0.5]);
    await app.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await app.page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      rows.map((row) => row.join('\t')).join('\n'),
    );
    await app.press('Control+v');
    await app.until((state) => state.import);
    await accept(app);
    const { workspace, job } = await solved(app);
    assert.deepEqual([workspace, job.inputs.data.x], ['Fields', rows.map(([x]) => x)]);
    assert.deepEqual((await app.click('Patterns')).job.inputs.ti.shape, [200, 200]);
  });
});

describe('settings survive the way through another method', () => {
  async function goesThrough(app, other, back) {
    const before = await solved(app);
    await app.choose('method', other);
    assert.notEqual((await app.settled()).job.method, before.job.method);
    await app.choose('method', back);
    assert.deepEqual(outcome(await solved(app)), outcome(before));
    return before.settings;
  }

  inTab(['Fields'], 'a model that was set by hand', async (app) => {
    await give(app, heights);
    await app.type('range field', '17');
    await app.type('nugget field', '0.125');
    const { range, nugget } = await goesThrough(app, 'Power spectrum', 'Gaussian field');
    assert.deepEqual([range[0], nugget], [17, 0.125]);
  });

  inTab(['Patterns'], "the regions' turns, the seed and the template", async (app) => {
    await give(app, image);
    await app.type('seed field', '23');
    await app.type('template field', '5');
    await app.click('input regions');
    await app.click('overlay example');
    await app.click('region angle', 0.85);
    const { seed, template, regionAngles } = await goesThrough(app, 'Polyspectra', 'SIMPAT');
    assert.deepEqual([seed, template[0]], [23, 5]);
    assert.ok(regionAngles.some((angle) => angle !== 0));
  });

  inTab(['Patterns', 'SNESIM'], 'the class of the soft data', async (app) => {
    await give(app, image);
    await app.click('input soft');
    await app.click('overlay example');
    await app.choose('soft class', 'Class 0');
    assert.equal((await goesThrough(app, 'Direct sampling', 'SNESIM')).softClass, 0);
  });
});

describe('a class is known by what it is, not by its position', () => {
  inTab(['Patterns', 'SNESIM'], 'soft data stay the chance of their class', async (app) => {
    const softClass = async () => {
      const { job, settings } = await solved(app);
      return job.inputs.ti.classes.find(({ value }) => value === settings.softClass).name;
    };
    await app.type('realizations field', '1');
    for (const axis of 'xy') await app.type(`grid ${axis}`, '40');
    await app.click('input soft');
    await app.click('overlay example');
    assert.equal(await softClass(), 'Channel sand');
    await app.click('input ti');
    await app.click('add class');
    await app.drag('image', [0.3, 0.3], [0.7, 0.7]);
    assert.equal(await softClass(), 'Channel sand');

    // These images have no channel sand, so the app may ask, but must not take another class.
    await app.choose('gallery', 'multi-facies');
    const { error, notes, settings, job } = await app.settled();
    if (!/class/i.test([error, ...notes].join()))
      assert.equal(job.inputs.ti.classes[settings.softClass].name, 'Channel');
    await app.choose('gallery', 'channels');
    assert.equal(await softClass(), 'Channel sand');
  });

  inTab(['Patterns', 'SNESIM'], 'Probability stays on its class in another method', async (app) => {
    await give(app, image, wells);
    await solved(app);
    await app.click('view probabilities');
    const atWells = async () => {
      const { job, shown } = await solved(app);
      const { x, y } = job.inputs.data;
      return x.map((_, i) => shown.values[y[i] * shown.shape[1] + x[i]]);
    };
    await app.choose('probability class', 'Class 0');
    const isShale = spread(30, small).map(([x, y]) => 1 - sandAt(x, y));
    assert.deepEqual(await atWells(), isShale);
    await app.choose('method', 'Direct sampling');
    assert.deepEqual(await atWells(), isShale);
  });

  inTab(
    ['Patterns', 'SNESIM'],
    'Rank images keeps names and colours, and adds no copy',
    async (app) => {
      await give(app, image, wells);
      await app.click('edit class');
      await app.type('class name', 'Sandstone');
      await app.click('colour 5');
      await app.click('edit class');
      const { classes } = (await solved(app)).job.inputs.ti;
      assert.equal(classes[1].name, 'Sandstone');
      for (let trip = 0; trip < 2; trip++) {
        await app.choose('method', 'Rank images');
        const { controls } = await solved(app);
        assert.deepEqual(
          Object.keys(controls).filter((name) => name.startsWith('use candidate')),
          ['use candidate 0'],
        );
        await app.click('use candidate 0');
        assert.deepEqual((await solved(app)).job.inputs.ti.classes, classes);
      }
    },
  );

  inTab(
    ['Patterns', 'SNESIM'],
    'a picture in 0 and 255 can be matched to wells in 0 and 1',
    async (app) => {
      await give(app, blackAndWhite, wells);
      const atWells = async () => {
        const { shown } = await solved(app);
        return spread(30, small).map(([x, y]) => shown.values[y * shown.shape[1] + x]);
      };
      const { error } = await app.settled();
      await app.click('match offer');
      const greys = spread(30, small).map(([x, y]) => 255 * sandAt(x, y));
      assert.deepEqual(await atWells(), greys);
      const { job } = await app.click('data panel');
      await app.choose('match class 0', job.inputs.ti.classes[1].name);
      assert.deepEqual(
        await atWells(),
        greys.map((grey) => 255 - grey),
      );
      assert.match(error, /match/i);
    },
  );

  inTab(
    ['Invert'],
    "a third class in the hidden earth leaves the others' velocities",
    async (app) => {
      await app.type('iterations field', '100');
      const { velocities } = (await solved(app)).settings;
      await app.click('add class');
      await app.drag('image', [0.4, 0.4], [0.6, 0.6]);
      const after = (await solved(app)).settings.velocities;
      assert.deepEqual(after.slice(0, 2), velocities);
      assert.equal(new Set(after).size, 3);
    },
  );
});

describe('replaced work is kept, under a label that tells it apart', () => {
  const labels = (app) =>
    app.page.evaluate(async () => {
      const outcomeOf = (request) =>
        new Promise((resolve) =>
          Object.assign(request, { onsuccess: () => resolve(request.result) }),
        );
      const store = await outcomeOf(indexedDB.open('geoloom'));
      const entries = await outcomeOf(store.transaction('entries').objectStore('entries').getAll());
      store.close();
      return entries.map(({ label }) => label);
    });

  async function recallsAfter(app, replace, names) {
    const before = await solved(app);
    await replace();
    assert.notDeepEqual((await solved(app)).job.inputs, before.job.inputs);
    await reload(app);
    const kept = await labels(app);
    for (const name of names)
      assert.equal(kept.filter((label) => name.test(label)).length, 1, `${name} in ${kept}`);
    await app.click('recent');
    await app.click('recent/0');
    await app.until(({ notice }) => /earlier work/.test(notice));
    assert.deepEqual(outcome(await solved(app)), outcome(before));
  }

  inTab(['Patterns'], 'after a pick from the gallery', async (app) => {
    await app.type('realizations field', '1');
    await app.drag('image', [0.2, 0.2], [0.6, 0.8]);
    await recallsAfter(app, () => app.choose('gallery', 'lenses'), [/edited/, /lenses/i]);
  });

  inTab(['Fields', 'Kriging'], 'after a dropped file', async (app) => {
    await give(app, heights);
    await app.type('range field', '17');
    await recallsAfter(app, () => give(app, wells), [/heights/, /wells/]);
  });
});

inTab(
  ['Integrate', 'Classify'],
  'a link holds only what its result uses, and Save names the rest',
  async (app) => {
    const rows = spread(30, small).map(([x, y]) => [x, y, sandAt(x, y), 987_001]);
    await give(app, tableFile('logs', 'x,y,facies,secret', rows), seismic);
    await app.choose('method', 'Probability field');
    await give(app, chances[0]);
    assert.deepEqual(inputsOf(await solved(app)), ['data', 'probabilities']);

    await app.click('share');
    await app.page.locator('dialog[open] [data-copies=link]:enabled').waitFor();
    const [, packed] = (await app.page.inputValue('#share-link')).split('#project=');
    const linked = inflateSync(Buffer.from(packed, 'base64url')).toString();
    assert.deepEqual(
      JSON.parse(linked).datasets.map(({ name }) => name),
      ['logs', 'first'],
    );
    assert.doesNotMatch(linked, /seismic|secret|987001/);
    const holds = await app.page
      .getByRole('region', { name: 'It holds' })
      .locator('ul')
      .innerText();
    assert.match(holds, /logs.*facies/);
    assert.doesNotMatch(holds, /seismic|secret/);
    await app.page.click('text=Close');

    const { datasets } = JSON.parse((await app.download('export project')).bytes);
    const { notice } = await app.state();
    const { controls } = await app.click('data panel');
    assert.match(notice, /all columns/);
    assert.deepEqual(
      datasets.map(({ name }) => name),
      ['logs', 'seismic', 'first'],
    );
    for (const { name } of datasets)
      assert.ok(notice.includes(name) && controls[`dataset/${name}`], name);
  },
);

describe('a chain is one chain in every tab, and stays whole', () => {
  async function simulate(app) {
    await solved(app);
    await scrollSettings(app);
    await app.click('use in snesim');
    return solved(app);
  }

  inTab(
    ['Patterns', 'SNESIM'],
    "a simulation follows its source, with the user's image, wells and grid",
    async (app) => {
      await give(app, gridFile('analogue', [56, 48], sandAt));
      await app.click('Integrate');
      await give(app, ...chances, wells);
      const first = await simulate(app);
      assert.deepEqual([first.workspace, first.steps.length], ['Patterns', 2]);
      assert.deepEqual(
        [first.job.inputs.ti.shape, first.job.inputs.data.x.length, first.shown.shape],
        [[48, 56], 30, small],
      );

      await app.click('Integrate');
      await app.type('tau field', '3');
      await app.click('Patterns');
      const changed = await solved(app);
      assert.notDeepEqual(changed.job.inputs.probabilities, first.job.inputs.probabilities);
      assert.notDeepEqual(changed.shown.values, first.shown.values);

      await app.click('Integrate');
      const again = await simulate(app);
      assert.deepEqual(
        [again.project.steps, outcome(again)],
        [changed.project.steps, outcome(changed)],
      );
    },
  );

  inTab(
    ['Integrate'],
    'going on from an earlier step keeps the later ones, and so does a new well',
    async (app) => {
      await app.type('doubt field', '0.05');
      const merged = await solved(app);
      await app.click('result', 0.37, 0.41);
      const drilled = await solved(app);
      assert.equal(drilled.job.inputs.data.x.length, merged.job.inputs.data.x.length + 1);
      const linksOf = (state) => {
        const { primary, secondary } = stepOnShow(state).inputs;
        return [primary, secondary];
      };
      assert.deepEqual([drilled.steps, linksOf(drilled)], [merged.steps, linksOf(merged)]);
      assert.notDeepEqual(drilled.job.inputs.primary, merged.job.inputs.primary);

      await app.click('step 1');
      await solved(app);
      await scrollSettings(app);
      await app.click('use result');
      await app.choose('use method', 'Probability field');
      const { steps } = await app.click('use');
      assert.deepEqual([...steps].sort(), [...merged.steps, 'Probability field'].sort());
      await app.click(`step ${steps.indexOf('Merge') + 1}`);
      assert.deepEqual(outcome(await solved(app)), outcome(drilled));
    },
  );

  inTab(['Invert'], 'a search goes on while another tab is on show', async (app) => {
    await app.type('iterations field', '9000000');
    await app.click('start');
    const { progress } = await app.until((state) => state.running && state.progress > 0);
    assert.ok((await takeRuns(app)).includes('tomography'));
    await app.click('Fields');
    await solved(app);
    const back = await app.click('Invert');
    assert.ok(back.running && back.progress >= progress);
    await app.until((state) => state.progress > back.progress);
    assert.ok(!(await takeRuns(app)).includes('tomography'));
  });
});

inTab(
  ['Patterns', 'SNESIM'],
  'painted maps follow the grid as it grows and shrinks',
  async (app) => {
    await give(app, image);
    for (const key of ['regions', 'soft']) {
      await app.click(`input ${key}`);
      await app.drag('overlay', [0.3, 0.3], [0.6, 0.7]);
    }
    const painted = (await solved(app)).job.inputs;
    const [height, width] = painted.soft.shape;
    for (const across of [width + 20, 20, width]) {
      await app.type('grid x', `${across}`);
      const { job, shown } = await solved(app);
      for (const key of ['regions', 'soft']) {
        assert.deepEqual(
          [job.inputs[key].shape, shown.shape],
          [
            [height, across],
            [height, across],
          ],
        );
        const expected = shown.values.map((_, i) =>
          i % across < width
            ? painted[key].values[Math.floor(i / across) * width + (i % across)]
            : null,
        );
        assert.ok(expected.some((value) => value !== null));
        assert.deepEqual(job.inputs[key].values, expected);
      }
    }
    await app.type('grid x', `${width + 20}`);
    await app.drag('overlay', [0.85, 0.4], [0.85, 0.6]);
    const { values } = (await solved(app)).job.inputs.soft;
    assert.ok(values.some((value, i) => value !== null && i % (width + 20) >= width));
  },
);

inTab(
  ['Fields', 'Kriging'],
  'a click adds to a survey only after Edit, and says so',
  async (app) => {
    await give(app, heights);
    const before = await solved(app);
    await app.click('result', 0.47, 0.52);
    await app.drag('result', [0.3, 0.4], [0.6, 0.6]);
    assert.deepEqual((await solved(app)).job, before.job);

    await app.press('Escape');
    await app.click('edit points');
    const added = await app.click('result', 0.47, 0.52);
    assert.equal(datasetNamed(added, 'heights').rows, 41);
    assert.match(added.notice, /Added a point.*not measured/);
    await app.click('undo');
    assert.deepEqual(outcome(await solved(app)), outcome(before));
  },
);

inTab(
  ['Fields'],
  'a threshold or a quantile is taken from the ensemble that there is',
  async (app) => {
    await give(app, heights);
    const realization = (await solved(app)).shown.values;
    assert.ok((await takeRuns(app)).includes('gaussian'));
    const mapAfter = async (change) => {
      await change;
      return (await solved(app)).shown.values;
    };
    const isAbove = (upper, lower) =>
      upper.every((value, i) => value >= lower[i]) && upper.some((value, i) => value > lower[i]);

    await app.click('view exceedance');
    const often = await mapAfter(app.type('threshold field', '-0.5'));
    assert.ok(isAbove(often, await mapAfter(app.type('threshold field', '0.5'))));
    const low = await mapAfter(app.click('view quantiles'));
    const { controls } = await app.click('quantile');
    const highest = Object.keys(controls)
      .filter((name) => name.startsWith('quantile/'))
      .sort((a, b) => controls[b][1] - controls[a][1])[0];
    assert.ok(isAbove(await mapAfter(app.click(highest)), low));
    assert.deepEqual(await mapAfter(app.click('view realizations')), realization);
    assert.deepEqual(await takeRuns(app), []);
  },
);
