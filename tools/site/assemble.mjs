// Puts dist/ together from the shell's sources and the WebAssembly builds.

import { execFileSync } from 'node:child_process';
import { cp, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { writeFonts } from './fonts.mjs';
import { licences } from './licences.mjs';

/** @type {import('esbuild').BuildOptions} */
const bundling = { bundle: true, target: 'es2022', logLevel: 'warning' };

/**
 * @param {string} tree
 * @param {RegExp} pattern
 * @param {string} folder
 */
async function copyBuilt(tree, pattern, folder) {
  for (const file of await readdir(`build/${tree}`)) {
    if (pattern.test(file)) await cp(`build/${tree}/${file}`, `dist/${folder}/${file}`);
  }
}

await rm('dist', { recursive: true, force: true });
await mkdir('dist/engine', { recursive: true });

await copyBuilt('wasm', /^engine\.(js|wasm)$/, 'engine');
await copyBuilt('wasm-threads', /^engine-threads\.(js|worker\.js|wasm)$/, 'engine');
await build({
  ...bundling,
  entryPoints: ['shell/engine/worker.ts'],
  outdir: 'dist/engine',
  format: 'cjs',
  platform: 'node',
});
const entryPoints = {
  index: 'shell/index.ts',
  client: 'shell/engine/client.ts',
  page: 'shell/page/main.ts',
};
await build({ ...bundling, entryPoints, outdir: 'dist', format: 'esm' });
// Node tells modules from classic scripts by these, wherever the folder is copied to.
await writeFile('dist/package.json', '{ "type": "module" }\n');
await writeFile('dist/engine/package.json', '{ "type": "commonjs" }\n');
const declarations = [
  '--declaration',
  '--emitDeclarationOnly',
  '--noCheck',
  '--outDir',
  'dist/types',
];
execFileSync(
  process.execPath,
  ['node_modules/typescript/bin/tsc', 'shell/index.ts', '--module', 'NodeNext', ...declarations],
  { stdio: 'inherit' },
);

await copyBuilt('wasm', /^app\.(js|wasm)$/, 'app');
await cp('shell/page/index.html', 'dist/index.html');
await cp('assets/icon.svg', 'dist/icon.svg');
await writeFonts('dist/app');
await writeFile('dist/LICENSES.txt', await licences());
