// The Data panel: its list of datasets, the table of points, and the charts beside it.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ridges } from '../support/helpers.mjs';
import {
  accept,
  datasetNamed,
  filesIn,
  give,
  gridFile,
  reload,
  solved,
  spread,
  tableFile,
  visit,
} from './own-data.mjs';

const wells = spread(24, [40, 30]).map(([x, y], i) => ({
  row: i + 1,
  x,
  y,
  porosity: Number((20 + 6 * ridges(x, y)).toFixed(2)),
  depth: 1500 + ((i * 7) % 24),
  facies: i % 3 === 0 ? 'sand' : 'shale',
}));
const wellFile = tableFile(
  'wells',
  'x,y,porosity,depth,facies',
  wells.map(({ row, ...cells }) => Object.values(cells)),
);
const column = (key, rows = wells) => rows.map((well) => well[key]);
const valuesOf = ({ job }) => job.inputs.data.values.map((value) => Number(value.toFixed(2)));

/** The numbers of the rows that the table draws, from the top. */
const rowsDrawn = ({ controls }) =>
  Object.keys(controls)
    .filter((name) => /^row \d+$/.test(name))
    .sort((a, b) => controls[a][1] - controls[b][1])
    .map((name) => Number(name.slice(4)));

/** The table has room for only some of these rows. */
function assertStartsWith(state, rows) {
  const drawn = rowsDrawn(state);
  assert.ok(drawn.length >= Math.min(rows.length, 8));
  assert.deepEqual(drawn, column('row', rows).slice(0, drawn.length));
}

async function clickCell(app, row, heading) {
  const { controls } = await app.state();
  const [[left, , right], cell] = [controls[`row ${row}`], controls[`sort ${heading}`]];
  return app.click(`row ${row}`, (cell[0] + 10 - left) / (right - left));
}

/** `steps` gets the open panel, and the state with the wells kriged. */
const withWells = (name, steps) =>
  test(name, () =>
    visit(['Fields', 'Kriging'], async (app) => {
      await give(app, wellFile);
      await app.click('data panel');
      await steps(app, await solved(app));
    }),
  );

withWells(
  'the variable can be picked, and the file read again, also after a reload',
  async (app, first) => {
    assert.deepEqual(valuesOf(first), column('porosity'));
    await app.choose('dataset variable', 'depth');
    const deep = await solved(app);
    assert.deepEqual(valuesOf(deep), column('depth'));
    assert.ok(deep.shown.values.every((value) => value > 1400));

    await app.click('reread');
    await app.choose('import column', 'porosity');
    await accept(app);
    assert.deepEqual((await solved(app)).shown, first.shown);

    await reload(app);
    await app.click('data panel');
    await app.click('reread');
    await app.type('import missing', `${wells[0].porosity}`);
    await accept(app);
    const reread = await solved(app);
    assert.deepEqual([valuesOf(reread), filesIn(reread)], [column('porosity').slice(1), ['wells']]);
  },
);

withWells(
  'names and a unit last, and a removed dataset comes back with undo',
  async (app, first) => {
    await app.type('dataset name', 'North field');
    await app.type('variable name', 'phi');
    await app.type('variable unit', '%');
    await reload(app);
    await app.click('data panel');
    const named = await solved(app);
    const { name, unit } = datasetNamed(named, 'North field').variables[0];
    assert.deepEqual([name, unit, named.shown.values], ['phi', '%', first.shown.values]);
    assert.ok(named.controls['dataset/North field'] && named.controls['sort phi (%)']);

    await app.click('remove dataset');
    const removed = await app.settled();
    assert.deepEqual([filesIn(removed), removed.job.inputs, rowsDrawn(removed)], [[], {}, []]);
    await app.click('undo');
    assert.deepEqual((await solved(app)).shown, named.shown);
  },
);

test('a grid takes a typed origin and cell, or is stretched over the wells', () =>
  visit(['Fields', 'Attribute kriging'], async (app) => {
    await give(
      app,
      wellFile,
      gridFile('seismic', [20, 16], (x, y) => ridges(2 * x, 2 * y)),
    );
    await app.click('data panel');
    await app.click('dataset/seismic');
    const typed = { 'origin x': -1.5, 'origin y': -2, 'cell x': 2.25, 'cell y': 2.5 };
    for (const [name, value] of Object.entries(typed))
      await app.type(`dataset ${name}`, `${value}`);
    const { shown } = await solved(app);
    assert.deepEqual(
      [shown.origin, shown.cell],
      [
        [-1.5, -2, 0],
        [2.25, 2.5, 1],
      ],
    );

    await app.click('stretch');
    const [east, north] = ['x', 'y'].map((key) => Math.max(...column(key)));
    const { origin, cell } = (await solved(app)).shown;
    assert.deepEqual(
      [origin, cell],
      [
        [0, 0, 0],
        [east / 19, north / 15, 1],
      ],
    );
  }));

withWells(
  'the table sorts, and filters by value or class, and the result stays',
  async (app, first) => {
    const rising = [...wells].sort((a, b) => a.porosity - b.porosity);
    assertStartsWith(await app.click('sort porosity'), rising);
    assertStartsWith(await app.click('sort porosity'), rising.reverse());
    assertStartsWith(await app.click('sort porosity'), wells);

    await app.choose('filter', 'depth');
    await app.type('filter from', '1505');
    assert.deepEqual(
      rowsDrawn(await app.type('filter to', '1510')),
      column(
        'row',
        wells.filter(({ depth }) => depth >= 1505 && depth <= 1510),
      ),
    );
    await app.choose('filter', 'facies');
    assert.deepEqual(
      rowsDrawn(await app.choose('filter class', 'sand')),
      column(
        'row',
        wells.filter(({ facies }) => facies === 'sand'),
      ),
    );
    assert.equal((await app.click('select shown')).selected, 8);
    assert.deepEqual((await solved(app)).job, first.job);
  },
);

withWells('a row that is edited, added or deleted reaches the result', async (app) => {
  const estimateAt = ({ shown: { origin, cell, shape, values } }, { x, y }) =>
    values[
      Math.round((y - origin[1]) / cell[1]) * shape[1] + Math.round((x - origin[0]) / cell[0])
    ];
  const edit = async (row, heading, value) => {
    await clickCell(app, row, heading);
    await app.type('table cell', `${value}`);
  };
  const before = await solved(app);
  await edit(3, 'porosity', 33);
  const edited = await solved(app);
  const expected = column('porosity').fill(33, 2, 3);
  assert.deepEqual(valuesOf(edited), expected);
  assert.ok(estimateAt(edited, wells[2]) > estimateAt(before, wells[2]));

  await app.click('add row');
  await app.type('table cell', '12.5');
  await edit(25, 'y', 7);
  await edit(25, 'porosity', 9);
  const { x, y, values } = (await solved(app)).job.inputs.data;
  assert.deepEqual([x[24], y[24], values[24]], [12.5, 7, 9]);

  await clickCell(app, 24, 'x');
  await app.click('delete rows');
  const deleted = await solved(app);
  assert.deepEqual(valuesOf(deleted), [...expected.slice(0, 23), 9]);
  assert.deepEqual(rowsDrawn(deleted).slice(-2), [23, 25]);
});

withWells('a selection in any chart, or on the map, shows in all', async (app) => {
  const picture = async (name) => {
    const [[x, y], [right, bottom]] = [await app.place(name, 0, 0), await app.place(name, 1, 1)];
    return app.page.screenshot({ clip: { x, y, width: right - x, height: bottom - y } });
  };
  const views = ['table', 'data map', 'data chart 0 plot', 'data chart 1 plot'];
  const pictures = async () => {
    // Away from all that a pointer highlights.
    await app.page.mouse.move(100, 700);
    const all = [];
    for (const name of views) all.push(await picture(name));
    return all;
  };
  const selectedWells = async () => {
    const rows = rowsDrawn(await app.choose('filter', 'Selected rows'));
    await app.choose('filter', 'All rows');
    return rows.map((row) => wells[row - 1]);
  };
  const assertAreHighest = (some, key) => {
    const least = Math.min(...column(key, some));
    assert.ok(some.length > 0);
    assert.deepEqual(
      some,
      wells.filter((well) => well[key] >= least),
    );
  };

  await app.choose('data chart 0', 'Scatter plot');
  const plain = await pictures();
  for (const [name, key, from] of [
    ['data chart 1 plot', 'porosity', 0.8],
    ['data map', 'x', 0.7],
  ]) {
    await app.drag(name, [from, 0.01], [0.99, 0.99]);
    for (const [i, marked] of (await pictures()).entries())
      assert.ok(!marked.equals(plain[i]), `A selection in ${name} shows in ${views[i]}`);
    assertAreHighest(await selectedWells(), key);
    assert.equal((await app.press('Escape')).selected, 0);
  }
  await app.drag('data chart 0 plot', [0.75, 0.01], [0.99, 0.99]);
  assertAreHighest(await selectedWells(), 'depth');

  for (const kind of ['Q-Q plot', 'h-scatter plot', 'Variogram cloud']) {
    await app.press('Escape');
    await app.choose('data chart 0', kind);
    const { selected } = await app.drag('data chart 0 plot', [0.01, 0.01], [0.99, 0.4]);
    assert.ok(selected > 0 && selected < wells.length, `${selected} in the ${kind}`);
  }
});

withWells(
  'points that are left out change the result, and putting them back restores it',
  async (app, first) => {
    await clickCell(app, 2, 'x');
    await app.page.keyboard.down('Shift');
    assert.equal((await clickCell(app, 5, 'x')).selected, 4);
    await app.page.keyboard.up('Shift');
    await app.click('leave out');
    const without = await solved(app);
    assert.deepEqual(
      valuesOf(without),
      column(
        'porosity',
        wells.filter(({ row }) => row < 2 || row > 5),
      ),
    );
    assert.notDeepEqual(without.shown.values, first.shown.values);
    assertStartsWith(without, wells);

    await reload(app);
    await app.click('data panel');
    assert.deepEqual((await solved(app)).shown, without.shown);
    await app.click('put back');
    assert.deepEqual((await solved(app)).shown, first.shown);
  },
);

test('a table of a million rows scrolls to its last, and draws only a few dozen', () =>
  visit(['Fields', 'Kriging'], async (app) => {
    const count = 1_000_000;
    const row = (_, i) => `${i % 1000},${Math.floor(i / 1000)},${((i * 7919) % 1000) / 8}`;
    await app.click('live');
    await give(app, tableFile('million', 'x,y,grade', Array.from({ length: count }, row)));
    const top = rowsDrawn(await app.click('data panel'));
    assert.ok(top[0] === 1 && top.length > 5 && top.length < 40);

    const bottom = rowsDrawn(await app.drag('table', [0.99, 0.02], [0.99, 1.2]));
    assert.ok(bottom.length > 5 && bottom.length < 40);
    assert.deepEqual(
      bottom,
      bottom.map((_, i) => count - bottom.length + 1 + i),
    );
    assert.equal((await clickCell(app, count, 'x')).selected, 1);
    assert.deepEqual(rowsDrawn(await app.choose('filter', 'Selected rows')), [count]);
  }));
