import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  geoloom,
  readNpy,
  root,
  scratchFile,
  shared,
  stripes,
  succeed,
  withoutSharedData,
} from '../support/helpers.mjs';

scratchFile('ti.gslib', stripes(60, 50));
scratchFile('wells.csv', 'x,y,depth,facies\n4,7,120.5,8\n30,20,99.25,3\n');

test('methods lists each method, and each has help and a working example', () => {
  const methods = JSON.parse(succeed('methods --json'));
  assert.ok(methods.some(({ id }) => id === 'simpat'));
  for (const { id, parameters } of methods) {
    const help = succeed(`run ${id} --help`);
    for (const { flag } of parameters) assert.ok(help.includes(flag), flag);
    succeed(`run ${id} --example --out example.png`);
    assert.ok(existsSync(new URL(`../../docs/methods/${id}.md`, import.meta.url)));
  }
});

test('info describes grids and points', () => {
  const grid = JSON.parse(succeed('info ti.gslib --json'));
  assert.deepEqual(
    [grid.kind, grid.shape, grid.column, grid.count, grid.min, grid.max],
    ['grid', [60, 50, 1], 'facies', 3000, 3, 8],
  );
  const points = JSON.parse(succeed('info wells.csv --column depth --json'));
  assert.deepEqual([points.kind, points.rows, points.mean], ['points', 2, 109.875]);
});

test('convert keeps every variable and digit', () => {
  succeed('convert wells.csv wells.gslib');
  succeed('convert wells.gslib back.csv');
  assert.equal(
    readFileSync(scratchFile('back.csv'), 'utf8'),
    readFileSync(scratchFile('wells.csv'), 'utf8'),
  );
});

test('run writes the main and the named outputs in their shapes', () => {
  succeed(
    'run simpat --ti ti.gslib --data wells.csv --column facies --grid 40x30 --realizations 3',
    '--out r.npy --out mean=m.npy --out probabilities=p.npy',
  );
  const { shape, values } = readNpy('r.npy');
  assert.deepEqual(
    [shape, readNpy('m.npy').shape, readNpy('p.npy').shape],
    [
      [3, 30, 40],
      [30, 40],
      [2, 30, 40],
    ],
  );
  for (let k = 0; k < 3; k++) assert.equal(values[1200 * k + 7 * 40 + 4], 8);
  assert.equal(readNpy('p.npy').values[1200 + 7 * 40 + 4], 1);

  succeed(
    'run gaussian --grid 9x8x7 --range 5,3,2 --azimuth -30 --origin -5,-5,0 --out v.npy --out variance=s.npy',
  );
  assert.deepEqual(
    [readNpy('v.npy').shape, readNpy('s.npy').shape],
    [
      [1, 7, 8, 9],
      [7, 8, 9],
    ],
  );
});

test('a project runs as its flags did, and --first splits an ensemble', () => {
  succeed(
    'run simpat --ti ti.gslib --template 7 --seed 5 --realizations 3 --out all.npy --out job.geoloom.json',
  );
  succeed('run job.geoloom.json --first 2 --realizations 1 --threads 1 --out last.npy');
  assert.deepEqual(readNpy('last.npy').values, readNpy('all.npy').values.slice(6000));
});

test('run --json reports the settings, statistics and warnings, with or without --out', () => {
  const words = 'run kriging --example --range2 40 --json';
  const report = JSON.parse(succeed(words));
  assert.deepEqual(Object.keys(report).sort(), ['method', 'settings', 'statistics', 'warnings']);
  assert.deepEqual([report.method, report.settings.type], ['kriging', 'ordinary']);
  assert.ok(Object.values(report.statistics).some(Number.isFinite));
  assert.match(report.warnings.join(), /"range2" has no effect/);
  assert.deepEqual(JSON.parse(succeed(words, '--out reported.npy')), report);
  assert.deepEqual(readNpy('reported.npy').shape, report.settings.grid.slice(0, 2).reverse());
});

test('run needs --out or --json, and a refused run prints no JSON', () => {
  assert.match(geoloom('run kriging --example').stderr, /--out is required, unless --json/);
  const { status, stdout } = geoloom('run kriging --json');
  assert.deepEqual([status, stdout], [2, '']);
});

test('info and convert place a grid, by its origin and cell or by its extent', () => {
  const placeOf = (words) => {
    const { origin, cell } = JSON.parse(succeed('info', words, '--json'));
    return [...origin, ...cell];
  };
  for (const flags of ['--origin 1005,-495 --cell 10,10', '--extent 1000,-500,1600,0']) {
    assert.deepEqual(placeOf(`ti.gslib ${flags}`), [1005, -495, 0, 10, 10, 1]);
    succeed('convert ti.gslib placed.gslib', flags);
    assert.deepEqual(placeOf('placed.gslib'), [1005, -495, 0, 10, 10, 1]);
  }
  for (const [words, message] of Object.entries({
    'ti.gslib --extent 0,0,6,5 --cell 2': /either "extent", or "origin" and "cell"/,
    'ti.gslib --extent 6,0,0,5': /from 6 to 0 along x, but must rise/,
    'ti.gslib --cell 0': /"cell" is 0/,
    'wells.csv --origin 1,2': /Only a grid can be given an origin/,
  }))
    assert.match(geoloom('info', words).stderr, message);
});

test('a run places the grid of an input by its name, and the project remembers that', () => {
  const seismic = 'run synthetic-seismic --facies ti.gslib';
  for (const flags of [
    '--facies-origin 1005,-495 --facies-cell 10,10',
    '--facies-extent 1000,-500,1600,0',
  ]) {
    succeed(seismic, flags, '--out first.gslib --out placed.geoloom.json');
    succeed('run placed.geoloom.json --out second.gslib');
    for (const file of ['first.gslib', 'second.gslib']) {
      const { origin, cell } = JSON.parse(succeed('info', file, '--json'));
      assert.deepEqual([...origin, ...cell], [1005, -495, 0, 10, 10, 1]);
    }
  }
  const { settings } = JSON.parse(
    succeed('run snesim --ti ti.gslib --ti-cell 10 --grid 8x8 --origin 3,4 --cell 20 --json'),
  );
  assert.deepEqual([settings.origin, settings.cell[0]], [[3, 4, 0], 20]);
});

test('a project of format 3 runs the step of its tab, and is saved again whole', () => {
  const stored = `${root}/tests/fixtures/format-3.geoloom.json`;
  const { method, warnings } = JSON.parse(succeed('run', [stored], '--json --out same.json'));
  assert.equal(method, 'snesim');
  assert.match(warnings.join(), /Left out 1 point of "Wells"/);
  const [saved, original] = [scratchFile('same.json'), stored].map((file) => readFileSync(file));
  assert.deepEqual(JSON.parse(saved), JSON.parse(original));
});

test('bad input exits with 2, names the cause and leaves the output as it was', () => {
  const kept = scratchFile('kept.npy', 'precious');
  const cases = {
    'run simpat --ti nowhere.dat': /Cannot read nowhere.dat/,
    'run simpat --ti wells.csv': /wells.csv: A grid is needed/,
    'run simpat --ti ti.gslib --data wells.csv':
      /value 120.5, but the training image's classes are 3, 8/,
    'run simpat --ti ti.gslib --template 8': /"template" is 8, but must be .* odd/,
    'run gaussian --range abc': /"range" is "abc"/,
    'run gaussian --colour red': /--colour/,
    'run gaussian --out sigma=s.npy': /no output "sigma"/,
    'run gaussian --out r.docx': /no format/,
    'run gaussian --out no/such/folder.npy': /Cannot write/,
    'run krigin': /no method "krigin"/,
    simulate: /methods, info, convert or run/,
  };
  for (const [words, message] of Object.entries(cases)) {
    const { status, stderr } = geoloom(words, '--out kept.npy');
    assert.match(stderr, message);
    assert.equal(status, 2, words);
  }
  assert.equal(readFileSync(kept, 'utf8'), 'precious');
});

test('SIMPAT at its defaults meets the quality targets on the Strebelle image', {
  skip: withoutSharedData,
}, () => {
  const image = `${shared}/data/ti_strebelle_250_250_1.dat`;
  succeed('run simpat --ti', [image], '--grid 250x250 --realizations 10 --out strebelle.npy');
  const score = JSON.parse(
    execFileSync('/usr/bin/python3', [`${shared}/score.py`, image, scratchFile('strebelle.npy')]),
  );
  const { proportion, divergence, spanning, bodies, copy } = score;
  assert.ok(
    Math.abs(proportion - 0.277) <= 0.02 &&
      divergence <= 0.0045 &&
      spanning >= 0.88 &&
      bodies <= 8 &&
      copy <= 0.2,
    JSON.stringify(score),
  );
});
