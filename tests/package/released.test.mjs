// What release 0.1 offered and stored, which every later one must keep.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readNpy, root, succeed, weightedSum } from '../support/helpers.mjs';

const folder = `${root}/tests/fixtures/release-0.1`;
const fixture = (name) => JSON.parse(readFileSync(`${folder}/${name}`, 'utf8'));

/** The present item with the same key, which must exist. */
function counterpart(list, old, key, owner) {
  const item = list.find((each) => each[key] === old[key]);
  assert.ok(item, `${owner} has lost ${old[key]}`);
  for (const member of Object.keys(old))
    assert.ok(member in item, `${owner} ${old[key]} has lost its ${member}`);
  return item;
}

/** It may take more than it did, but no less, and a default that was stated stays. */
function checkParameter(now, old, owner) {
  const what = `${owner} ${old.key}`;
  assert.deepEqual([now.flag, now.type, now.parts], [old.flag, old.type, old.parts], what);
  if (old.default !== null) assert.deepEqual(now.default, old.default, what);
  if ('min' in old) assert.ok(now.min <= old.min && now.max >= old.max, what);
  if ('mostItems' in old) assert.ok(now.mostItems >= old.mostItems, what);
  for (const choice of old.choices ?? []) assert.ok(now.choices.includes(choice), what);
}

test('the catalogue has every method, input, parameter and output of release 0.1', () => {
  const catalogue = JSON.parse(succeed('methods --json'));
  for (const old of fixture('methods.json')) {
    const now = counterpart(catalogue, old, 'id', 'The catalogue');
    assert.equal(now.workspace, old.workspace);
    assert.equal(now.outputs[0].name, old.outputs[0].name);
    for (const input of old.inputs)
      assert.equal(counterpart(now.inputs, input, 'key', old.id).kind, input.kind);
    for (const { key, required } of now.inputs)
      assert.ok(!required || old.inputs.find((each) => each.key === key)?.required, key);
    for (const parameter of old.parameters)
      checkParameter(counterpart(now.parameters, parameter, 'key', old.id), parameter, old.id);
    for (const output of old.outputs)
      assert.equal(counterpart(now.outputs, output, 'name', old.id).kind, output.kind);
    for (const statistic of old.statistics) counterpart(now.statistics, statistic, 'name', old.id);
  }
});

function checkNumbers(file, expected) {
  succeed('run', [file], `--out ${expected.output}=pinned.npy --out again.geoloom.json`);
  const { values } = readNpy('pinned.npy');
  assert.equal(values.length, expected.count);
  assert.equal(values.filter(Number.isNaN).length, expected.unknown);
  const sums = [values.reduce((sum, value) => sum + (value || 0), 0), weightedSum(values)];
  for (const [i, sum] of [expected.sum, expected.weightedSum].entries())
    assert.ok(Math.abs(sums[i] / sum - 1) < 1e-6, `${sums[i]} was ${sum}`);
}

for (const [name, expected] of Object.entries(fixture('numbers.json'))) {
  test(`the project ${name} of release 0.1 gives its numbers, also once it is saved again`, () => {
    checkNumbers(`${folder}/${name}.geoloom.json`, expected);
    checkNumbers('again.geoloom.json', expected);
  });
}
