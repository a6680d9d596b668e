// A demo as a guest in someone's page.

import assert from 'node:assert/strict';
import { colours, demoIn, inPage } from './hosting.mjs';

const small =
  '<geoloom-demo src="field.json" controls="range seed" charts="none" height="420"></geoloom-demo>';
const space = '<p style="height: 3000px"></p>';
const scrolled = (page) => page.evaluate(() => scrollY);

async function loseContext(demo) {
  await demo.stage.evaluate(async (stage) => {
    const canvas = stage.querySelector('canvas');
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    await new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
  });
}

inPage(
  'it loads only in view, leaves nothing in the page, and rests when idle',
  async ({ page, visit }) => {
    const asked = [];
    page.on('request', (request) => asked.push(request.url().replace(/.*\//, '')));
    const demo = await visit(space + small);
    const traces = () =>
      page.evaluate(async () => [
        Object.getOwnPropertyNames(window).filter((name) => !name.startsWith('__playwright')),
        document.documentElement.outerHTML,
        document.styleSheets.length + document.adoptedStyleSheets.length + document.fonts.size,
        localStorage.length + sessionStorage.length,
        await indexedDB.databases(),
        await caches.keys(),
      ]);
    const before = await traces();
    await page.waitForTimeout(300);
    assert.deepEqual(asked, ['page.html', 'element.js']);

    await demo.stage.scrollIntoViewIfNeeded();
    await demo.started();
    await demo.click('new seed');
    await page.mouse.move(0, 0);
    await demo.settled();
    assert.deepEqual(await traces(), before);
    assert.deepEqual(before.slice(2), [0, 0, [], []]);
    const { frames } = await demo.until((state) => !state.drawing);
    await page.waitForTimeout(500);
    assert.equal((await demo.state()).frames, frames);
  },
);

inPage(
  'wheel and keys are the page’s until it has the focus, and Tab leaves it',
  async ({ page, visit }) => {
    const demo = await visit(`<input id="first">${small}<input id="last">${space}
    <script>keys = ''; document.onkeydown = ({ key }) => { keys += key }</script>`);
    await demo.started();
    const overMap = async () => {
      await page.mouse.move(...(await demo.place('result')));
      await demo.state();
    };
    await overMap();
    await page.keyboard.press('n');
    await page.mouse.wheel(0, 40);
    await page.waitForFunction(() => scrollY === 40);
    await overMap();
    await page.mouse.wheel(0, -40);
    await page.waitForFunction(() => scrollY === 0);
    const untouched = await demo.settled();
    assert.deepEqual(
      [untouched.job.parameters.seed, untouched.controls['result fit']],
      [3, undefined],
    );

    await demo.click('result');
    await page.mouse.wheel(0, -200);
    await demo.until((state) => state.controls['result fit']);
    await demo.press('n');
    await demo.press('Space');
    assert.equal((await demo.settled()).job.parameters.seed, 4);
    assert.deepEqual([await scrolled(page), await page.evaluate('keys')], [0, 'n']);
    await page.keyboard.press('Tab');
    assert.equal(await page.evaluate(() => document.activeElement.id), 'last');

    await page.keyboard.press('Shift+Tab');
    for (let i = 0; i < 6 && !/range, slider/.test((await demo.state()).focused); i++)
      await demo.press('ArrowDown');
    await demo.press('ArrowRight');
    assert.ok((await demo.settled()).job.parameters.range[0] > 20);
    await demo.press('ArrowDown');
    await page.keyboard.type('33');
    await page.keyboard.press('Shift+Tab');
    assert.equal(await page.evaluate(() => document.activeElement.id), 'first');
    assert.deepEqual((await demo.settled()).job.parameters.range, [33]);
  },
);

inPage('a drag that is released outside ends there', async ({ page, visit }) => {
  const demo = await visit(small);
  await demo.started();
  await demo.drag('range', [0.3, 0.5], [0.6, 0.5], () => page.mouse.move(5, 690));
  const { project } = await demo.settled();
  await page.mouse.move(...(await demo.place('range', 0.9)));
  assert.deepEqual((await demo.settled()).project, project);
});

inPage('it follows the page’s width and colours, unless it is told', async ({ page, visit }) => {
  const demo = await visit(`<div id="column" style="width: 700px; color: oklch(0.2 0 0)">
    <geoloom-demo src="field.json"></geoloom-demo></div>`);
  const element = page.locator('geoloom-demo');
  assert.equal((await demo.started()).dark, false);
  const wide = await element.boundingBox();
  await page.evaluate(() => Object.assign(column.style, { width: '320px', color: '#ddd' }));
  await demo.until((state) => state.dark && state.controls.reset[2] < 320);
  await demo.state();
  const narrow = await element.boundingBox();
  assert.deepEqual([wide.width, narrow.width, narrow.height > wide.height], [700, 320, true]);

  await page.evaluate(() =>
    Object.assign(column.style, { color: 'CanvasText', colorScheme: 'light dark' }),
  );
  await demo.until((state) => !state.dark);
  await page.emulateMedia({ colorScheme: 'dark' });
  await demo.until((state) => state.dark);
  await element.evaluate((each) => {
    each.setAttribute('theme', 'light');
    each.setAttribute('height', '300');
  });
  await demo.until((state) => !state.dark);
  assert.equal((await element.boundingBox()).height, 300);
});

inPage(
  'it keeps its state through a move and a lost context, and frees all when removed',
  async ({ page, visit }) => {
    const demo = await visit(small);
    await demo.started();
    await demo.click('new seed');
    const { shown } = await demo.settled();
    const drawn = await colours(demo.stage);
    await page.locator('geoloom-demo').evaluate((each) => document.body.append(each));
    await loseContext(demo);
    assert.deepEqual((await demo.settled()).shown, shown);
    assert.ok((await colours(demo.stage)) > 0.9 * drawn);
    await loseContext(demo);
    await page.mouse.move(0, 0);
    await demo.click('undo');
    assert.equal((await demo.settled()).job.parameters.seed, 3);
    assert.ok((await colours(demo.stage)) > 0.8 * drawn);

    assert.ok(page.workers().length > 0);
    const isLost = await page.evaluate(async () => {
      const element = document.querySelector('geoloom-demo');
      const canvas = element.shadowRoot.querySelector('canvas');
      Object.assign(window, { element, trace: new WeakRef(canvas) });
      element.remove();
      await new Promise(requestAnimationFrame);
      return canvas.getContext('webgl2').isContextLost();
    });
    assert.equal(isLost, true);
    for (let i = 0; i < 100 && page.workers().length > 0; i++) await page.waitForTimeout(100);
    assert.equal(page.workers().length, 0);
    await page.requestGC();
    assert.equal(await page.evaluate(() => trace.deref() === undefined), true);
    await page.evaluate(() => document.body.append(element));
    assert.equal((await demo.started()).job.parameters.seed, 3);
  },
);

inPage('ten on a page each work, and one outlives the others', async ({ page, visit }) => {
  await visit(small.repeat(10));
  for (let i = 0; i < 10; i++) {
    const demo = demoIn(page, i);
    await demo.stage.evaluate((stage) => stage.scrollIntoView());
    await demo.started();
    await demo.type('seed field', `${100 + i}`);
  }
  for (let i = 0; i < 10; i++) {
    const { job, current } = await demoIn(page, i).settled();
    assert.deepEqual([job.parameters.seed, current], [100 + i, true]);
  }
  assert.ok(page.workers().length <= 5);
  await page.locator('geoloom-demo').evaluateAll((all) => {
    for (const each of all.slice(1)) each.remove();
  });
  await demoIn(page).click('new seed');
  assert.equal((await demoIn(page).settled()).settings.seed, 101);
  assert.ok((await colours(demoIn(page).stage)) > 300);
});
