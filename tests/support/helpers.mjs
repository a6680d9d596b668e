import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const shared = join(root, '../shared');

/** For the `skip` option of a test that needs the public data. */
export const withoutSharedData = !existsSync(join(shared, 'data')) && '../shared/data is absent';

const scratch = mkdtempSync(join(tmpdir(), 'geoloom-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** A path in a folder of this test run's own, with the file written if there is content. */
export function scratchFile(name, content) {
  if (content !== undefined) writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** Runs the native command, in the scratch folder. Arrays among the words are kept whole. */
export function geoloom(...words) {
  const args = words.flatMap((word) => (Array.isArray(word) ? word : word.split(' ')));
  return spawnSync(join(root, 'build/native/geoloom'), args, { cwd: scratch, encoding: 'utf8' });
}

export function succeed(...words) {
  const { status, stdout, stderr } = geoloom(...words);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** Reads a float32 .npy file, given by its bytes or its name in the scratch folder. */
export function readNpy(source) {
  const bytes =
    typeof source === 'string' ? readFileSync(scratchFile(source)) : Buffer.from(source);
  const start = 10 + bytes.readUInt16LE(8);
  const [, shape] = /'<f4'.*'shape': \((.*)\)/.exec(bytes.toString('latin1', 10, start));
  return {
    shape: shape.split(',').map(Number),
    values: new Float32Array(new Uint8Array(bytes.subarray(start)).buffer),
  };
}

export function largestDifference(a, b) {
  assert.equal(a.length, b.length);
  const difference = (x, y) => (Object.is(x, y) ? 0 : Math.abs(x - y));
  return a.reduce((largest, value, i) => Math.max(largest, difference(value, b[i])), 0);
}

/** A GSLIB grid of wavy stripes, in the classes 3 and 8. */
export function stripes(nx, ny) {
  const cell = (i) => ((Math.floor(i / nx) + 9 + 4 * Math.sin((i % nx) / 7)) % 14 < 5 ? 8 : 3);
  return `${nx} ${ny} 1\n1\nfacies\n${Array.from({ length: nx * ny }, (_, i) => cell(i)).join('\n')}\n`;
}

/** A smooth surface whose ridges run from north-west to south-east. */
export const ridges = (x, y) => Math.sin((x + y) / 7) + 0.4 * Math.sin((x - y) / 19);

/** A CSV file of `ridges`, at different cells spread over 80 × 60. */
export function survey(count) {
  const row = (_, i) => {
    const [x, y] = [Math.floor(((i * 0.754878) % 1) * 80), Math.floor(((i * 0.56984) % 1) * 60)];
    return `${x},${y},${ridges(x, y).toFixed(4)}\n`;
  };
  return `x,y,height\n${Array.from({ length: count }, row).join('')}`;
}

export function readCsv(name) {
  const [header, ...lines] = readFileSync(scratchFile(name), 'utf8').trim().split('\n');
  const names = header.split(',');
  return lines.map((line) =>
    Object.fromEntries(line.split(',').map((cell, i) => [names[i], Number.parseFloat(cell)])),
  );
}

/** A sum that changes when values change places. Unknown ones count as 0. */
export const weightedSum = (values) =>
  values.reduce((sum, value, i) => sum + (value || 0) * ((i * 7) % 11), 0);
