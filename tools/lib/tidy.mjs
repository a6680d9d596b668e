// Runs clang-tidy on every C++ file of the project, one process for each core.
// usage: node tools/lib/tidy.mjs CLANG_TIDY [PART_OF_A_PATH]

import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { relative } from 'node:path';
import { promisify } from 'node:util';

/** @typedef {{ directory: string, command: string, file: string }} Entry */

/**
 * @param {string} tree
 * @returns {Entry[]}
 */
function entriesOf(tree) {
  /** @type {Entry[]} */
  const all = JSON.parse(readFileSync(`build/${tree}/compile_commands.json`, 'utf8'));
  const own = /^(core|web|tests|tools)\/|\/geoloom[^/]*\.dir\/Unity\//;
  return all.filter(
    ({ file, command }) => own.test(relative('.', file)) && !command.includes('_separate.dir/'),
  );
}

const native = entriesOf('native');
const emscriptenFlags = execFileSync('em++', ['--cflags'], { encoding: 'utf8' }).trim();
/** @param {Entry} entry */
const unit = ({ file }) => relative('.', file).replace(/^build\/[^/]+/, '');
const browserOnly = entriesOf('wasm')
  .filter(
    (entry, i, all) =>
      ![...native, ...all.slice(0, i)].some((other) => unit(other) === unit(entry)),
  )
  .map((entry) => {
    const flags = entry.command.replace(/^\S+| -s[A-Z]\S+| -msse2| -fwasm-exceptions/g, '');
    return { ...entry, command: `clang++ ${emscriptenFlags} -fexceptions ${flags}` };
  });

mkdirSync('build/tidy', { recursive: true });
const fuzzers = entriesOf('sanitize').filter(({ file }) => file.includes('/tests/fuzz/'));
const entries = [...native, ...browserOnly, ...fuzzers].filter(({ file }) =>
  file.includes(process.argv[3] ?? ''),
);
writeFileSync('build/tidy/compile_commands.json', JSON.stringify(entries));

const flags = ['-p', 'build/tidy', '--quiet', '--extra-arg=-Wno-unknown-warning-option'];
const waiting = entries.map(({ file }) => file);

async function work() {
  for (let file = waiting.pop(); file !== undefined; file = waiting.pop()) {
    await promisify(execFile)(process.argv[2] ?? 'clang-tidy', [...flags, file]).catch((error) => {
      console.error(error.stdout || error.message);
      process.exitCode = 1;
    });
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(`clang-tidy checked ${entries.length} units.`);
