// Puts dist/ together from the shell's sources and the WebAssembly builds.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cp, mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { writeFonts } from './fonts.mjs';
import { licences } from './licences.mjs';

/** The release's folder, until its content is known and gives it its name. */
const draft = 'dist/release';

/**
 * @param {Record<string, string>} entryPoints
 * @param {string} outdir
 * @param {Record<string, unknown>} constants
 * @param {import('esbuild').BuildOptions} [options]
 */
function bundle(entryPoints, outdir, constants, options) {
  const define = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]);
  return build({
    entryPoints,
    outdir,
    define: Object.fromEntries(define),
    bundle: true,
    format: 'esm',
    target: 'es2022',
    loader: { '.css': 'text' },
    minify: true,
    logLevel: 'warning',
    ...options,
  });
}

/**
 * @param {string} tree
 * @param {RegExp} pattern
 * @param {string} folder
 */
async function copyBuilt(tree, pattern, folder) {
  for (const file of await readdir(`build/${tree}`)) {
    if (pattern.test(file)) await cp(`build/${tree}/${file}`, `${draft}/${folder}/${file}`);
  }
}

async function copyLessons() {
  /** @type {string[]} */
  const ids = JSON.parse(await readFile('assets/lessons/course.json', 'utf8'));
  const listings = ids.map(async (id) => {
    const file = `lessons/${id}.lesson.json`;
    await cp(`assets/${file}`, `${draft}/${file}`);
    const { title, summary } = JSON.parse(await readFile(`assets/${file}`, 'utf8'));
    return { id, title, summary };
  });
  return Promise.all(listings);
}

async function fillRelease() {
  await copyBuilt('wasm', /^(engine(-all)?|files)\.(js|wasm)$/, 'engine');
  await copyBuilt('wasm-threads', /^engine(-all)?-threads\.(js|worker\.js|wasm)$/, 'engine');
  await copyBuilt('wasm', /^app\.wasm$/, 'app');
  await bundle({ app: 'build/wasm/app.js' }, `${draft}/app`, {}, { bundle: false });
  await writeFonts(`${draft}/app`);
  await cp('assets/icon.svg', `${draft}/icon.svg`);
  // Node tells modules from classic scripts by these, wherever the folder is copied to.
  await writeFile('dist/package.json', '{ "type": "module" }\n');
  await writeFile(`${draft}/engine/package.json`, '{ "type": "commonjs" }\n');
  await bundle(
    { worker: 'shell/engine/worker.ts' },
    `${draft}/engine`,
    {},
    { format: 'cjs', platform: 'node' },
  );
  const pages = { page: 'shell/page/main.ts', embed: 'shell/demo/embed.ts' };
  await bundle(pages, draft, { RELEASE_FOLDER: '', COURSE: await copyLessons() });
  await bundle({ page: 'shell/page/page.css' }, draft, {}, { loader: {}, external: ['*.ttf'] });
}

async function nameRelease() {
  const hash = createHash('sha256').update(await readFile('shell/page/index.html'));
  const files = [];
  for (const file of (await readdir(draft, { recursive: true })).sort()) {
    if ((await stat(`${draft}/${file}`)).isDirectory()) continue;
    files.push(file);
    hash.update(file).update(await readFile(`${draft}/${file}`));
  }
  const folder = `release-${hash.digest('hex').slice(0, 12)}`;
  await rename(draft, `dist/${folder}`);
  return { folder, files };
}

/** @param {{ folder: string, files: string[] }} release */
async function writeEntries({ folder, files }) {
  const pageFrom = async (/** @type {string} */ source) =>
    (await readFile(source, 'utf8')).replaceAll('"RELEASE/', `"${folder}/`);
  const page = await pageFrom('shell/page/index.html');
  await writeFile('dist/index.html', page);
  await writeFile('dist/embed.html', await pageFrom('shell/demo/embed.html'));
  const modules = {
    index: 'shell/index.ts',
    element: 'shell/demo/element.ts',
    client: 'shell/engine/client.ts',
  };
  await bundle(modules, 'dist', { RELEASE_FOLDER: `${folder}/` });
  const scripts = {
    'element-loader': 'shell/demo/element-loader.ts',
    'service-worker': 'shell/page/service-worker.ts',
  };
  // A page from the cache is not isolated, and so has no use for the threaded engine's code.
  const offline = files.filter((file) => !/threads\.wasm|package\.json|embed\.js/.test(file));
  await bundle(scripts, 'dist', { RELEASE: { folder, files: offline, page } }, { format: 'iife' });
  await bundle({ geoloom: 'tools/site/command.mjs' }, 'dist/bin', {}, { platform: 'node' });
}

function writeTypes() {
  const sources = ['shell/index.ts', 'shell/demo/element.ts'];
  const flags =
    '--module NodeNext --declaration --emitDeclarationOnly --noCheck --outDir dist/types';
  execFileSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', ...sources, ...flags.split(' ')],
    {
      stdio: 'inherit',
    },
  );
}

await rm('dist', { recursive: true, force: true });
await mkdir(draft, { recursive: true });
await fillRelease();
await writeEntries(await nameRelease());
writeTypes();
await writeFile('dist/LICENSES.txt', await licences());
