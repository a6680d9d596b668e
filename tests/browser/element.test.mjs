// The element's attributes, members and events, and the snippets that Share gives.

import assert from 'node:assert/strict';
import { largestDifference, readNpy, succeed } from '../support/helpers.mjs';
import { writeTree } from '../support/manual.mjs';
import { Driver } from './driver.mjs';
import { cdn, demoIn, errors, folder, inPage, site } from './hosting.mjs';

const has = (state, ...names) => names.map((name) => name in state.controls);

inPage(
  'a demo gives the native result, and only the controls that are named',
  async ({ page, visit }) => {
    const demo = await visit(
      '<geoloom-demo src="field.json" controls="range, partial-sill"></geoloom-demo>',
    );
    const state = await demo.started();
    assert.deepEqual(has(state, 'range', 'partialSill', 'seed field', 'open'), [
      true,
      true,
      false,
      false,
    ]);
    await page.waitForFunction(() => heard.length > 0);
    const values = await page.evaluate(() => [...heard[0].outputs.realizations.values]);
    succeed('run site/field.json --out field.npy');
    assert.ok(largestDifference(values, readNpy('field.npy').values) < 1e-5);

    await demo.click('result');
    assert.equal((await demo.settled()).job.inputs?.data, undefined);
    await page
      .locator('geoloom-demo')
      .evaluate((element) => element.setAttribute('controls', 'data'));
    await demo.until((now) => now.controls['clear data'] && !now.controls.range);
    await demo.click('result');
    assert.equal((await demo.settled()).job.inputs.data.values.length, 1);
    await demo.click('reset');
    assert.deepEqual((await demo.settled()).shown, state.shown);
  },
);

inPage(
  'a script sets parameters, before loading too, and hears of results and refusals',
  async ({ page, visit }) => {
    const demo = await visit(
      '<p style="height: 3000px"></p><geoloom-demo src="field.json"></geoloom-demo>',
    );
    const element = page.locator('geoloom-demo');
    await element.evaluate((each) =>
      each.set({ smoothness: 2, model: 'matern', range: '30,10', 'partial-sill': 2 }),
    );
    await element.scrollIntoViewIfNeeded();
    await demo.started();
    await page.waitForFunction(() => heard.length > 0);
    assert.deepEqual(
      await element.evaluate(({ result }) => [
        heard.length,
        result.method,
        result.settings.smoothness,
        result.settings.range,
      ]),
      [1, 'gaussian', 2, [30, 10, 10]],
    );
    await element.evaluate((each) => {
      for (const bad of [{ seed: 9, nugget: -1 }, { rnage: 3 }, { seed: Number.NaN }, { seed: {} }])
        each.set(bad);
    });
    assert.match(
      (await errors(page, 4)).join('\n'),
      /finite.*\n.*nugget.*-1.*\n.*no parameter "rnage".*\n.*seed/i,
    );
    assert.equal((await demo.settled()).job.parameters.seed, 3);
    await element.evaluate((each) => each.set({ seed: null }));
    await page.waitForFunction(() => heard.at(-1).settings?.seed === 1);
    await element.evaluate((each) => each.set({ grid: [90_000, 90_000] }));
    assert.match((await errors(page, 5))[4], /cells/);
  },
);

inPage(
  'what cannot be shown is said in words and in an event, and a better address mends it',
  async ({ page, visit }) => {
    writeTree(folder, { 'page.txt': '<html>', 'new.json': '{"format": 4, "method": "gaussian"}' });
    const demo = await visit('<geoloom-demo></geoloom-demo>');
    const element = page.locator('geoloom-demo');
    assert.match((await errors(page, 1))[0], /needs a "lesson" or a "src"/);
    const cases = [
      ['src', 'absent.json', /absent.json: status 404/],
      ['src', 'page.txt', /page.txt: .*not JSON/],
      ['src', 'new.json', /new.json: .*format 4, from a newer Geoloom/],
      ['src', '#project=AAAA', /damaged or cut short/],
      ['lesson', 'what-is-a-rnage', /no lesson "what-is-a-rnage"/],
    ];
    for (const [index, [name, value, reason]] of cases.entries()) {
      await element.evaluate((each, pair) => each.setAttribute(...pair), [name, value]);
      assert.match((await errors(page, index + 2)).at(-1), reason);
      assert.match(await element.locator('.message').innerText(), reason);
    }
    await element.evaluate((each) => {
      each.setAttribute('lesson', 'what-is-a-range');
      each.setAttribute('controls', 'rnage');
    });
    assert.match((await errors(page, 7)).at(-1), /no control "rnage"/);
    assert.deepEqual((await demo.started()).shown.shape, [200, 200]);
  },
  { expected: /404/ },
);

for (const [lack, reason, cripple] of [
  ['WebGL', /needs WebGL 2/, 'HTMLCanvasElement.prototype.getContext = () => null'],
  ['SIMD', /needs WebAssembly SIMD/, 'WebAssembly.validate = () => false'],
  ['WebAssembly', /needs WebAssembly SIMD/, 'delete globalThis.WebAssembly'],
]) {
  inPage(
    `without ${lack}, a demo and the app say so, and the lesson can be read`,
    async ({ page, visit }) => {
      await page.addInitScript(cripple);
      await visit('<geoloom-demo lesson="what-is-a-range"></geoloom-demo>');
      assert.match((await errors(page, 1))[0], reason);
      await page.getByText(reason).waitFor();
      await page.getByRole('button', { name: 'Next' }).click();
      await page.getByText('Reading the variogram').waitFor();
      await page.goto(`${site.url}geoloom/`);
      await page.getByText(reason).waitFor();
    },
  );
}

inPage(
  'the files, the project and the engine may come from another origin',
  async ({ page, visit }) => {
    const files = `${cdn.url}geoloom/`;
    const demo = await visit(`<geoloom-demo src="${cdn.url}field.json"></geoloom-demo>`, files);
    const before = await demo.started();
    await demo.click('new seed');
    assert.notDeepEqual((await demo.settled()).shown.values, before.shown.values);
    const shape = await page.evaluate(async (address) => {
      const engine = await (await import(address)).createEngine();
      return (await engine.run('gaussian', { grid: [6, 5] })).outputs.realizations.shape;
    }, `${files}index.js`);
    assert.deepEqual(shape, [1, 5, 6]);
  },
);

inPage(
  'both snippets of Share show the present state, and lead back to the app',
  async ({ page, visit, app }) => {
    await page.goto(`${site.url}geoloom/`);
    await app.started();
    await app.type('realizations field', '1');
    await app.drag('image', [0.5, 0.1], [0.5, 0.9]);
    const { shown } = await app.settled();
    await app.click('share');
    await page.getByRole('dialog').waitFor();
    const [element, iframe] = [
      await page.inputValue('#share-element'),
      await page.inputValue('#share-iframe'),
    ];

    await visit(iframe);
    const framed = new Driver(page, page.frameLocator('iframe').locator('.stage'));
    assert.deepEqual((await framed.started()).shown, shown);
    await visit(element);
    assert.deepEqual((await demoIn(page).started()).shown, shown);
    await page.locator('geoloom-demo').evaluate((each) => each.scrollIntoView(false));
    const [tab] = await Promise.all([
      page.context().waitForEvent('page'),
      demoIn(page).click('open app'),
    ]);
    assert.deepEqual((await new Driver(tab, tab.locator('#stage')).started()).shown, shown);
  },
);

inPage(
  'a failed download can be tried again, in a figure that shrinks to fit',
  async ({ page, visit }) => {
    await page.route(/app\.wasm/, (route) => route.abort(), { times: 1 });
    const demo = await visit(
      '<figure style="width: fit-content"><geoloom-demo src="field.json"></geoloom-demo></figure>',
    );
    assert.match((await errors(page, 1))[0], /Could not load .*app.wasm/);
    await page.getByRole('button', { name: 'Try again' }).click();
    assert.deepEqual((await demo.started()).shown.shape, [48, 64]);
    assert.equal((await page.locator('geoloom-demo').boundingBox()).width, 720);
  },
  { expected: /ERR_FAILED/ },
);
