import assert from 'node:assert/strict';
import { test } from 'node:test';
import { faultsOfFile, faultsOfFolders, vocabularyOf } from './catalogue-lint.mjs';

const method = {
  id: 'kriging',
  workspace: 'Fields',
  parameters: [{ key: 'seed' }, { key: 'grid' }, { key: 'size' }],
  inputs: [{ key: 'data' }],
  outputs: [{ name: 'estimate' }],
};
const vocabulary = vocabularyOf([Object(method)], '{.group = "Search"}');
/** @type {(code: string, path?: string) => string[]} */
const faults = (code, path = 'web/app/a.cpp') => faultsOfFile(path, code, vocabulary);

test('a method id fails in web/ and shell/, but not in a comment or in generated types', () => {
  assert.deepEqual(faults('// "kriging"\nrun(1\'000, "kriging", 2\'000);'), [
    'web/app/a.cpp:2: names the method "kriging"',
  ]);
  assert.equal(faults("get('http://a', 'kriging')", 'shell/a.ts').length, 1);
  for (const path of ['shell/method-types.ts', 'core/a.cpp'])
    assert.deepEqual(faults("'kriging'", path), []);
});

test('a word of the catalogue fails where it is compared or looked up', () => {
  for (const code of [
    'key == "seed"',
    '"Fields" != tab',
    "name === 'estimate'",
    'parameter.group ==\n    "Search"',
    'key.starts_with("grid")',
    'method.takes("seed")',
    'job.points("data")',
    'step.settings["seed"]',
    'result.outputs.estimate',
    'request.arguments?.seed',
  ])
    assert.equal(faults(code).length, 1, code);
});

test('labels and the fields of messages are no guesses', () => {
  for (const code of [
    'button("seed")',
    'key == "other"',
    'field(json, "data")',
    'textField(json, "kind") == "grid"',
    'message.at("data")',
    "output.kind === 'grid'",
    "'data' === message.type",
    'outputs.size()',
  ])
    assert.deepEqual(faults(code), [], code);
});

test('an include of a method fails', () => {
  assert.match(faults('#include "methods/all.hpp"').join(), /includes a method/);
  assert.deepEqual(faults('#include "catalog/method.hpp"'), []);
});

test('a folder of more than 30 sources fails', () => {
  const thirty = Array.from({ length: 30 }, (_, i) => `a/${i}.cpp`);
  assert.deepEqual(faultsOfFolders([...thirty, 'a/notes.md', 'a/b/c.cpp']), []);
  assert.match(faultsOfFolders([...thirty, 'a/x.hpp']).join(), /^a: 31 sources/);
});
