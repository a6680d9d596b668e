// The recipes of docs/embedding.md, followed to the letter.

import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { root } from '../support/helpers.mjs';
import { follow, writeTree } from '../support/manual.mjs';
import { Driver } from './driver.mjs';
import { demoIn, fieldProject, folder, inPage, site } from './hosting.mjs';

/** A folder of the site, with the package installed and a project at `project`. */
async function buildSite(name, project, ...headings) {
  const home = `${folder}/${name}`;
  mkdirSync(`${home}/node_modules/.bin`, { recursive: true });
  symlinkSync(`${root}/dist/bin/geoloom.js`, `${home}/node_modules/.bin/geoloom`);
  writeTree(home, { [`${project}/my-demo.geoloom.json`]: fieldProject });
  for (const heading of headings) await follow('embedding.md', heading, home);
  return `${site.url}${name}/`;
}

async function useDemo(demo) {
  const centre = () =>
    demo.stage.evaluate((stage) => stage.scrollIntoView({ block: 'center', behavior: 'instant' }));
  await centre();
  const before = await demo.started();
  // A demo grows as it loads, which may push its controls out of the window.
  await centre();
  await demo.drag('range', [0.3, 0.5], [0.8, 0.5]);
  // In MkDocs, this key also goes to the next page.
  await demo.press('n');
  const { settings } = await demo.settled();
  assert.ok(settings.range[0] > before.settings.range[0]);
  assert.equal(settings.seed, before.settings.seed + 1);
}

async function useBoth(page, address) {
  await page.goto(address);
  for (const index of [0, 1]) await useDemo(demoIn(page, index));
  await page.getByText('Near things are alike').waitFor();
}

// The themes ask for icons and scripts that are none of ours, some from other hosts.
const options = {
  viewport: { width: 1100, height: 800 },
  expected: /404|ERR_FAILED|hljs|^Asked for https:/,
};
const keepLocal = (page) => page.route(/^https:/, (route) => route.abort());

inPage(
  'a plain page, a script and an iframe',
  async ({ page }) => {
    const home = await buildSite('plain', '.', 'In a page', 'Where scripts are not allowed');
    await useBoth(page, home);
    await page.goto(`${home}script.html`);
    await page.locator('output', { hasText: '20' }).waitFor();
    await page.getByText('A longer range').click();
    await page.locator('output', { hasText: '60' }).waitFor();
    await page.goto(`${home}frame.html`);
    await useDemo(new Driver(page, page.frameLocator('iframe').locator('.stage')));
  },
  { ...options, expected: /404/ },
);

inPage(
  'MkDocs',
  async ({ page }) => {
    await keepLocal(page);
    await useBoth(page, `${await buildSite('mkdocs', 'docs', 'MkDocs')}site/ranges/`);
  },
  options,
);

inPage(
  'Sphinx',
  async ({ page }) => useBoth(page, `${await buildSite('sphinx', '_static', 'Sphinx')}site/`),
  { ...options, expected: /404/ },
);
