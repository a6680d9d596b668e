// Drives the app with real pointer and key events. It looks inside only to find controls and to
// check results.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** A context in which nothing is cached for offline use. */
export function newContext(browser, options) {
  const usual = { viewport: { width: 1280, height: 860 }, serviceWorkers: 'block' };
  return browser.newContext({ ...usual, ...options });
}

/** A new page, and a list that gathers its errors and its requests to hosts other than `hosts`. */
export async function watchedPage(context, ...hosts) {
  const [page, faults] = [await context.newPage(), []];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => {
    if (!hosts.some((host) => new URL(request.url()).origin === new URL(host).origin))
      faults.push(`Asked for ${request.url()}`);
  });
  return { page, faults };
}

export class Driver {
  static async open(browser, url, options = {}) {
    const { page, faults } = await watchedPage(
      options.context ?? (await newContext(browser, options)),
      url,
    );
    const driver = new Driver(page, page.locator('#stage'), faults);
    await page.goto(url);
    await driver.started();
    return driver;
  }

  /** `stage` finds the app's element, or a demo's. */
  constructor(page, stage, faults = []) {
    Object.assign(this, { page, stage, faults });
  }

  async started() {
    for (
      const start = Date.now();
      !(await this.stage.evaluate((stage) => !!stage.inspect));
      await sleep(20)
    )
      assert.ok(Date.now() - start < 60_000, `It never started. ${this.faults}`);
    return this.settled();
  }

  async close() {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }

  /** The state once all input so far has been taken in. Arrays are left out unless `whole`. */
  async state(whole = false) {
    const text = await this.stage.evaluate(async (stage, keepArrays) => {
      for (let frame = 0; frame < 4 || (frame < 12 && stage.inspect().drawing); frame++) {
        await new Promise(requestAnimationFrame);
      }
      return JSON.stringify(stage.inspect(), (_key, value) => {
        if (!ArrayBuffer.isView(value)) return value;
        return keepArrays ? Array.from(value) : undefined;
      });
    }, whole);
    return JSON.parse(text);
  }

  async until(test) {
    for (const start = Date.now(); ; await sleep(20)) {
      const state = await this.state();
      if (test(state)) return state;
      if (Date.now() - start > 90_000)
        assert.fail(
          `Never came true: ${test}\n${JSON.stringify({ ...state, controls: undefined })}`,
        );
    }
  }

  /** Waits until the result belongs to the inputs, or they were refused. */
  async settled() {
    await this.until(
      (state) =>
        !state.import &&
        !state.saving &&
        (state.current || state.error) &&
        (!state.comparison || state.comparison.current || state.comparison.error),
    );
    return this.state(true);
  }

  /** A point of a control, as shares of its width and height. */
  async place(name, across = 0.5, down = 0.5) {
    const { controls } = await this.until((state) => state.controls?.[name]);
    const [left, top, right, bottom] = controls[name];
    const { x, y } = await this.stage.boundingBox();
    return [x + left + across * (right - left), y + top + down * (bottom - top)];
  }

  async click(name, across, down) {
    await this.page.mouse.move(...(await this.place(name, across, down)));
    await this.state();
    await this.page.mouse.down();
    await this.page.mouse.up();
    return this.state();
  }

  async drag(name, from, to, whileHeld) {
    const [start, end] = [await this.place(name, ...from), await this.place(name, ...to)];
    await this.page.mouse.move(...start);
    await this.state();
    await this.page.mouse.down();
    await this.state();
    await this.page.mouse.move(...end, { steps: 6 });
    await this.state();
    await whileHeld?.();
    await this.page.mouse.up();
    return this.state();
  }

  async press(keys) {
    await this.page.keyboard.press(keys);
    return this.state();
  }

  async type(name, text) {
    await this.click(name);
    await this.page.keyboard.type(text);
    return this.press('Enter');
  }

  async choose(name, item) {
    await this.click(name);
    return this.click(`${name}/${item}`);
  }

  /** Drops files from the disk on the canvas, through the browser's own drag and drop. */
  async drop(...files) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await session.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data });
    }
    await session.detach();
    return this.until((state) => !state.import?.reading);
  }

  async download(name) {
    await this.click('export');
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.click(name)]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }
}
