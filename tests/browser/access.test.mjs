// Fingers, keys, screens and screen readers.

import assert from 'node:assert/strict';
import axe from 'axe-core';
import { demoIn, inPage, site } from './hosting.mjs';

const home = `${site.url}geoloom/`;
const phone = {
  viewport: { width: 360, height: 740 },
  hasTouch: true,
  isMobile: true,
  deviceScaleFactor: 2,
};

/** Each finger is a pair of points, from and to. */
async function touch(app, ...fingers) {
  const session = await app.page.context().newCDPSession(app.page);
  const send = (type, share) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: (type === 'touchEnd' ? [] : fingers).map(([from, to], id) => ({
        id,
        x: from[0] + share * (to[0] - from[0]),
        y: from[1] + share * (to[1] - from[1]),
      })),
    });
  await send('touchStart', 0);
  for (let i = 1; i <= 8; i++) await send('touchMove', i / 8);
  await app.page.waitForTimeout(150);
  await send('touchEnd', 1);
  await session.detach();
  return app.until((state) => !state.drawing);
}

const stroke = async (app, name, from, to) => [
  await app.place(name, ...from),
  await app.place(name, ...to),
];

async function tap(app, name) {
  await app.page.touchscreen.tap(...(await app.place(name)));
  return app.state();
}

inPage(
  'on a phone, a finger paints, two zoom, a swipe scrolls, and a number can be typed',
  async ({ page, app }) => {
    await page.goto(home);
    const start = await app.started();
    await touch(app, await stroke(app, 'image', [0.5, 0.2], [0.5, 0.8]));
    const painted = await app.settled();
    for (let y = 50; y < 150; y++) assert.equal(painted.job.inputs.ti.values[y * 200 + 100], 1);
    assert.notDeepEqual(painted.shown.values, start.shown.values);

    const apart = (side) => stroke(app, 'image', [0.5 + 0.1 * side, 0.5], [0.5 + 0.4 * side, 0.5]);
    assert.ok((await touch(app, await apart(1), await apart(-1))).controls['image fit']);
    assert.equal((await tap(app, 'image fit')).controls['image fit'], undefined);

    // The first swipe starts on the result's map, where a tap would add a point.
    await touch(app, [await app.place('result', 0.5, 0.1), [180, 100]]);
    for (let i = 0; i < 9 && !((await app.state()).controls['seed field']?.[3] < 690); i++)
      await touch(app, [
        [5, 500],
        [5, 350],
      ]);
    assert.deepEqual((await app.settled()).project, painted.project);
    // A swipe glides on, perhaps past the field.
    await page.mouse.move(5, 300);
    while ((await app.state()).controls['seed field'][1] < 60) await page.mouse.wheel(0, -100);
    await tap(app, 'seed field');
    const field = page.getByRole('spinbutton', { name: 'seed' });
    assert.equal(await field.evaluate((input) => input === document.activeElement), true);
    await page.keyboard.insertText('4711');
    await app.press('Enter');
    assert.deepEqual([(await app.settled()).job.parameters.seed, await field.count()], [4711, 0]);
    await tap(app, 'workspace');
    assert.equal((await tap(app, 'workspace/Fields')).workspace, 'Fields');
  },
  phone,
);

inPage(
  'a swipe over a demo scrolls its page, until a tap has given it the focus',
  async ({ page, visit }) => {
    const demo = await visit(`<geoloom-demo lesson="how-simpat-builds-an-image"></geoloom-demo>`);
    const { project } = await demo.started();
    // Until it has started and has its height, the page may be too short to scroll.
    await demo.stage.evaluate((stage) => stage.scrollIntoView());
    const swipe = async (name) => {
      const before = await page.evaluate('scrollY');
      await touch(demo, await stroke(demo, name, [0.5, 0.3], [0.5, 0.6]));
      return (await page.evaluate('scrollY')) - before;
    };
    assert.ok((await swipe('image')) < -20);
    assert.deepEqual((await demo.settled()).project, project);
    await tap(demo, 'line');
    assert.equal(await swipe('image'), 0);
    assert.notDeepEqual((await demo.settled()).project, project);
    await page.evaluate('scrollBy(0, 400)');
    assert.ok((await swipe('result')) < -20);
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 360);
  },
  phone,
);

inPage(
  'a slider of a demo takes the very first drag',
  async ({ visit }) => {
    const demo = await visit('<geoloom-demo src="field.json" controls="range"></geoloom-demo>');
    await demo.started();
    await touch(demo, await stroke(demo, 'range', [0.3, 0.5], [0.9, 0.5]));
    assert.ok((await demo.settled()).settings.range[0] > 50);
  },
  phone,
);

inPage(
  'the page follows the focus through a demo that is taller than the window',
  async ({ page, visit }) => {
    const demo = await visit('<geoloom-demo src="field.json"></geoloom-demo>');
    await demo.started();
    await demo.press('Tab');
    for (let i = 0; i < 40 && !/^Start again/.test((await demo.state()).focused); i++)
      await demo.press('ArrowUp');
    const [, y] = await demo.place('reset');
    assert.ok(y > 0 && y < 400 && (await page.evaluate('scrollY')) > 0, `${y}`);
  },
  { viewport: { width: 400, height: 400 } },
);

for (const deviceScaleFactor of [1, 1.25, 2]) {
  inPage(
    `at a pixel ratio of ${deviceScaleFactor}, the canvas has the screen’s pixels and CSS sizes`,
    async ({ page, app }) => {
      await page.goto(home);
      const { controls } = await app.started();
      assert.deepEqual(
        await page.locator('canvas').evaluate(({ width, height }) => [width, height]),
        [800 * deviceScaleFactor, 700 * deviceScaleFactor],
      );
      assert.deepEqual(controls.theme.map(Math.round), [760, 10, 788, 38]);
    },
    { deviceScaleFactor },
  );
}

inPage(
  'keys alone reach every control, paint, place a well, copy a value, and leave',
  async ({ page, app }) => {
    await page.goto(home);
    const start = await app.started();
    await page.evaluate(() => document.body.append(document.createElement('button')));
    const stops = [];
    while (stops.length < 99 && (await page.evaluate('document.activeElement.id')) === 'stage')
      stops.push((await app.press('Tab')).focused);
    assert.equal(await page.evaluate('document.activeElement.localName'), 'button');
    // Undo and redo have nothing to do yet, and the last press left.
    assert.equal(stops.length - 1, Object.keys(start.controls).length - 2);
    assert.match((await app.press('Shift+Tab')).focused, new RegExp(stops.at(-2).split(',')[0]));

    const goBack = async (name) => {
      for (let i = 0; i < 99 && !name.test((await app.state()).focused); i++)
        await page.keyboard.press('Shift+Tab');
      assert.match(await page.textContent('#focus'), name);
    };
    await goBack(/^result, map/);
    for (const key of ['Enter', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter'])
      await app.press(key);
    assert.match(await page.textContent('#focus'), /^Point at x \d+, y 8\d/);
    await app.press('Escape');
    assert.equal((await app.settled()).job.inputs.data.values.length, 6);

    await goBack(/^image, map/);
    await app.press('Enter');
    await page.keyboard.down('Enter');
    for (let i = 0; i < 5; i++) await app.press('ArrowUp');
    await page.keyboard.up('Enter');
    await app.press('+');
    const painted = await app.settled();
    for (let y = 100; y < 130; y++) assert.equal(painted.job.inputs.ti.values[y * 200 + 100], 1);
    assert.ok(painted.controls['image fit']);

    await goBack(/^grid x, field/);
    await app.press('Control+c');
    await page.waitForFunction(async () => (await navigator.clipboard.readText()) === '200');
    await goBack(/^levels, slider/);
    await app.press('ArrowLeft');
    assert.equal((await app.settled()).job.parameters.levels, 2);
    await goBack(/^method, list/);
    for (const key of ['Enter', 'ArrowDown', 'Enter']) await app.press(key);
    assert.equal((await app.settled()).job.method, 'snesim');
    assert.match(await page.textContent('#summary'), /^SNESIM, realization 1 of 8/);
  },
  { viewport: { width: 1280, height: 860 }, permissions: ['clipboard-read', 'clipboard-write'] },
);

for (const colorScheme of ['light', 'dark']) {
  inPage(
    `axe-core finds nothing in the ${colorScheme} app, its dialog, the lessons or a demo`,
    async ({ page, app, visit }) => {
      const audit = async () => {
        await page.evaluate(axe.source);
        const { violations } = await page.evaluate('axe.run()');
        assert.deepEqual(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          [],
        );
      };
      await page.goto(home);
      await app.started();
      await audit();
      await app.click('share');
      await page.getByRole('dialog').waitFor();
      await audit();
      await page.keyboard.press('Escape');
      await app.click('lessons');
      await page.getByText('A first course').waitFor();
      await audit();
      for (const address of ['?lesson=yaos-dilemma', 'embed.html?src=../field.json']) {
        await page.goto(home + address);
        await demoIn(page).started();
        await audit();
      }
      const demo = await visit(
        `<geoloom-demo lesson="what-is-a-range" theme="${colorScheme}"></geoloom-demo>`.repeat(2),
      );
      await demo.started();
      await page.getByText('Show the answer').first().click();
      await audit();
      assert.match(
        await demo.stage.locator('#summary').textContent(),
        /^Gaussian field.*neighbours differ by/,
      );
    },
    { colorScheme },
  );
}
