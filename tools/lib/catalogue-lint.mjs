// Keeps the app and the shell from knowing any method by name, and folders from growing too large.
// usage: node tools/lib/catalogue-lint.mjs, with build/native/geoloom built

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {{ ids: Set<string>, words: Set<string> }} Vocabulary */

const mostSources = 30;
const isSource = /\.(c|h|cpp|hpp|ts|mjs|js|py)$/;

const comment = String.raw`//.*|/\*[\s\S]*?\*/`;
const rawString = String.raw`\bR"\([\s\S]*?\)"`;
const digits = String.raw`\b\d[\w']*`;
const quoted = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\x60(?:\\.|[^\x60\\])*\x60`;
const token = new RegExp([comment, rawString, digits, quoted].join('|'), 'g');

const lookUps =
  'takes|valueOf|input|output|parameter|find|table|grid|points|layers|has|contains|erase|set';
const comparisons = 'starts_with|ends_with|startsWith|endsWith';
const collections = '(?:parameters|inputs|settings|outputs|arguments)_?';

const guessBefore = new RegExp(
  String.raw`(?:[=!]==?|\b(?:${lookUps}|${comparisons})\(|\b${collections}(?:\?\.)?\[|\b${collections}\.at\()\s*$`,
);
const guessAfter = /^\s*[=!]=/;
const member = /\b(?:outputs|arguments)\??\.(\w+)\b(?!\()/g;

/** The fields of a JSON message, and their values, are words of the protocol. */
const messageValue = String.raw`\b(?:type|kind)|\b(?:field|\w+Field|message\.at)\([^()]*\)`;
const messageBefore = new RegExp(
  String.raw`(?:(?:${messageValue})\s*[=!]==?|\b(?:message|request|answer)\.contains\()\s*$`,
);
const messageAfter = /^\s*[=!]==?\s*(?:[\w.]*\b(?:type|kind)\b|(?:field|\w+Field|message\.at)\()/;

/** @type {(text: string) => string} With its lines and offsets as they were. */
const withoutComments = (text) =>
  text.replace(token, (each) => (each.startsWith('/') ? each.replace(/./g, ' ') : each));

/** @type {(before: string, after: string) => boolean} */
const isGuess = (before, after) =>
  (guessBefore.test(before) && !messageBefore.test(before)) ||
  (guessAfter.test(after) && !messageAfter.test(after));

/** @type {(code: string, vocabulary: Vocabulary) => Generator<[offset: number, fault: string]>} */
function* faultsOfLiterals(code, { ids, words }) {
  for (const { 0: literal, index } of code.matchAll(token)) {
    if (/^\d/.test(literal)) continue;
    const [word, end] = [literal.slice(1, -1), index + literal.length];
    const [before, after] = [
      code.slice(Math.max(0, index - 120), index),
      code.slice(end, end + 60),
    ];
    if (ids.has(word)) yield [index, `names the method ${literal}`];
    else if (words.has(word) && isGuess(before, after)) yield [index, `guesses from ${literal}`];
  }
}

/** @type {(path: string, text: string, vocabulary: Vocabulary) => string[]} */
export function faultsOfFile(path, text, vocabulary) {
  if (!/^(web|shell)\//.test(path) || path === 'shell/method-types.ts') return [];
  const code = withoutComments(text);
  const faults = [...faultsOfLiterals(code, vocabulary)];
  for (const { 0: whole, 1: name = '', index } of code.matchAll(member)) {
    if (vocabulary.words.has(name)) faults.push([index, `guesses from ${whole}`]);
  }
  for (const { index } of code.matchAll(/#\s*include\s*["<](?:[\w.]+\/)*methods\//g))
    faults.push([index, 'includes a method']);
  return faults
    .sort(([a], [b]) => a - b)
    .map(([offset, fault]) => `${path}:${code.slice(0, offset).split('\n').length}: ${fault}`);
}

/** @type {(paths: string[]) => string[]} */
export function faultsOfFolders(paths) {
  const folders = paths.filter((path) => isSource.test(path)).map(dirname);
  return [...new Set(folders)].flatMap((folder) => {
    const count = folders.filter((each) => each === folder).length;
    return count > mostSources
      ? `${folder}: ${count} sources, and the limit is ${mostSources}`
      : [];
  });
}

/**
 * The catalogue's JSON leaves out the groups of parameters, so they are read from its sources.
 * @type {(methods: import('../../shell/types.js').MethodInfo[], sources: string) => Vocabulary}
 */
export function vocabularyOf(methods, sources) {
  const groups = sources.matchAll(/(?:\.group|\w+Group(?:\[\])?)\s*[={]\s*"([^"]+)"/g);
  const names = methods.flatMap(({ workspace, parameters, inputs, outputs }) => [
    workspace,
    ...[...parameters, ...inputs].map(({ key }) => key),
    ...outputs.map(({ name }) => name),
  ]);
  return {
    ids: new Set(methods.map(({ id }) => id)),
    words: new Set([...names, ...Array.from(groups, ([, group = '']) => group)]),
  };
}

function lint() {
  /** @type {(program: string, ...words: string[]) => string} */
  const output = (program, ...words) =>
    execFileSync(program, words, { encoding: 'utf8', maxBuffer: 2 ** 26 });
  const read = (/** @type {string} */ path) => readFileSync(path, 'utf8');
  const paths = output('git', 'ls-files', '--cached', '--others', '--exclude-standard')
    .split('\n')
    .filter((path) => isSource.test(path) && existsSync(path));
  const declarations = paths.filter((path) => /^core\/(catalog|methods)\//.test(path)).map(read);
  const methods = JSON.parse(output('build/native/geoloom', 'methods', '--json'));
  const vocabulary = vocabularyOf(methods, declarations.join('\n'));
  const faults = [
    ...paths.flatMap((path) => faultsOfFile(path, read(path), vocabulary)),
    ...faultsOfFolders(paths),
  ];
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) lint();
