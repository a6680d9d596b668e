// Times Geoloom beside its peers in one run, and prints Markdown tables.

import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { dragging, reading, starting } from './app.mjs';
import { large, peers, threads } from './peers.mjs';
import { browser, close } from './runtimes.mjs';
import { scaling } from './scaling.mjs';
import { workflows } from './workflows.mjs';

/** @type {Record<string, (image: string | undefined) => Promise<void>>} */
const parts = { peers, threads, large, workflows, scaling, dragging, reading, starting };

try {
  const { values, positionals } = parseArgs({
    options: { ti: { type: 'string' } },
    allowPositionals: true,
  });
  const path = values.ti ?? '../shared/data/ti_strebelle_250_250_1.dat';
  const image = values.ti || existsSync(path) ? readFileSync(path, 'utf8') : undefined;
  console.log(
    `${cpus().length} cores of ${cpus()[0]?.model}; Node ${process.versions.node}; Chromium ${browser.version()};`,
    `patterns from ${image ? path.replace(/.*\//, '') : 'generated channels'}`,
  );
  for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
    const part = parts[name];
    if (!part)
      throw new Error(`There is no part "${name}". There are: ${Object.keys(parts).join(', ')}.`);
    await part(image);
  }
} finally {
  await close();
}
