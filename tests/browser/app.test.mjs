import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { launchBrowser } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import {
  largestDifference,
  readNpy,
  root,
  scratchFile,
  shared,
  stripes,
  succeed,
  withoutSharedData,
} from '../support/helpers.mjs';
import { Driver } from './driver.mjs';

const browser = await launchBrowser();
after(() => browser.close());

for (const isolated of [true, false]) {
  const server = await serve(`${root}/dist`, { isolated, base: '/some/sub-path/' });
  after(() => server.close());

  const inApp = (name, steps, { skip, ...options } = {}) =>
    test(name, { skip }, async () => {
      const app = await Driver.open(browser, server.url, options);
      try {
        await steps(app);
      } finally {
        await app.close();
      }
    });

  describe(isolated ? 'with isolation' : 'without isolation', () => {
    inApp('opens on the native result, and then stops drawing', async (app) => {
      const { engine, shown } = await app.settled();
      assert.match(engine, isolated ? /SIMD, \d+ thread/ : /SIMD, (\d+ workers|1 thread)/);
      succeed('run simpat --example --realizations 1 --out r.npy');
      assert.equal(largestDifference(shown.values, readNpy('r.npy').values), 0);
      assert.match(
        await app.page.textContent('#summary'),
        /realization 1 of 8 on 200 × 200 cells: Shale \d+%/,
      );
      const { frames } = await app.until((state) => !state.drawing);
      await app.page.waitForTimeout(400);
      assert.equal((await app.state()).frames, frames);
    });

    inApp('a stroke changes the result while it is drawn, and undo restores it', async (app) => {
      const before = await app.settled();
      await app.drag('image', [0.2, 0.2], [0.8, 0.7], async () => {
        await app.until((state) => !state.running);
        assert.notDeepEqual((await app.state(true)).shown.values, before.shown.values);
      });
      const painted = await app.settled();
      assert.equal(painted.job.inputs.ti.values[110 * 200 + 100], 1);
      await app.press('Control+z');
      assert.deepEqual((await app.settled()).shown.values, before.shown.values);
      await app.press('Control+Shift+z');
      assert.deepEqual((await app.settled()).shown.values, painted.shown.values);
    });

    inApp('a well is honoured in every realization, and the export reads back', async (app) => {
      await app.click('result', 0.4, 0.6);
      await app.type('point x', '81');
      await app.type('point y', '77');
      const { shown } = await app.settled();
      const all = await app.download('export all npy');
      const { shape, values } = readNpy(all.bytes);
      assert.deepEqual([all.name, shape], ['simpat-realizations.npy', [8, 200, 200]]);
      for (let k = 0; k < 8; k++) assert.equal(values[40_000 * k + 77 * 200 + 81], 1);

      for (const format of ['gslib', 'png']) {
        const { name, bytes } = await app.download(`export map ${format}`);
        await app.drop(scratchFile(name, bytes));
        assert.deepEqual((await app.settled()).job.inputs.ti.values, shown.values);
        await app.press('Control+z');
        await app.settled();
      }
    });

    inApp('files open by drop and by picker, and a bad one loses nothing', async (app) => {
      await app.drop(scratchFile('stripes.txt', stripes(70, 60)));
      const [chooser] = await Promise.all([
        app.page.waitForEvent('filechooser'),
        app.click('open'),
      ]);
      await chooser.setFiles(scratchFile('wells.csv', 'X,Y,Facies\n10,12,8\n50,40,3\n'));
      await app.until((state) => state.job.inputs.data);
      const { shown, project } = await app.settled();
      assert.deepEqual(
        [shown.shape, shown.values[12 * 70 + 10], shown.values[40 * 70 + 50]],
        [[60, 70], 8, 3],
      );

      const failed = await app.drop(scratchFile('<b>cut.gslib', stripes(70, 60).slice(0, 500)));
      assert.match(failed.import.error, /<b>cut.gslib: .* cut short/);
      assert.match(await app.page.textContent('#summary'), /^<b>cut.gslib/);
      await app.press('Escape');
      assert.deepEqual((await app.settled()).project, project);
    });

    inApp('a long run shows progress and cancels, and the engine lives on', async (app) => {
      await app.type('grid x', '4000');
      await app.type('grid y', '2000');
      await app.until((state) => state.progress > 0 && state.controls.progress);
      const stopped = await app.click('cancel');
      assert.deepEqual([stopped.running, stopped.current], [false, false]);
      await app.press('Control+z');
      await app.type('grid x', '50');
      assert.deepEqual((await app.settled()).shown.shape, [200, 50]);
    });

    inApp('dragging the range morphs the field, and a volume has slices', async (app) => {
      await app.click('Fields');
      const before = await app.settled();
      await app.drag('range', [0.33, 0.5], [0.37, 0.5]);
      const { job, shown } = await app.settled();
      assert.ok(job.parameters.range[0] > 80);
      const change =
        shown.values.reduce((sum, value, i) => sum + (value - before.shown.values[i]) ** 2, 0) /
        256 ** 2;
      assert.ok(change > 0 && change < 0.1, `${change}`);

      await app.type('realizations field', '1');
      await app.type('grid z', '4');
      await app.settled();
      assert.equal((await app.click('slice', 0.99)).view.slice, 3);
    });

    inApp(
      'real files give conditional realizations',
      async (app) => {
        await app.drop(
          `${shared}/data/A_WLreferenceCAT.sgems`,
          `${shared}/data/B_WLCATsamples.sgems`,
        );
        await app.until((state) => state.job.inputs.data);
        const { shown, job } = await app.settled();
        const { x, y, values } = job.inputs.data;
        assert.equal(values.length, 100);
        assert.deepEqual(
          values.map((_, i) => shown.values[y[i] * 260 + x[i]]),
          values,
        );

        await app.drop(`${shared}/data/zinc.eas`);
        const fields = await app.settled();
        assert.deepEqual([fields.workspace, fields.error, fields.warnings], ['Fields', '', []]);
      },
      { skip: withoutSharedData },
    );

    inApp(
      'at a pixel ratio of 1.25, and zoomed in, the brush hits the cell under the pointer',
      async (app) => {
        await app.click('eraser');
        await app.click('brush size', 0.01);
        await app.page.mouse.move(...(await app.place('image', 0.3, 0.3)));
        await app.state();
        await app.page.mouse.wheel(0, -600);
        const { readout } = await app.until(
          (state) => state.controls['image fit'] && state.readout,
        );
        const [x, y] = /x (\d+), y (\d+)/.exec(readout).slice(1).map(Number);
        assert.ok(Math.abs(x - 59.5) < 8 && Math.abs(y - 139.5) < 8, readout);
        await app.page.mouse.down();
        await app.page.mouse.up();
        const { values } = (await app.settled()).job.inputs.ti;
        assert.deepEqual(
          [values.indexOf(null), values.lastIndexOf(null)],
          [y * 200 + x, y * 200 + x],
        );
      },
      { deviceScaleFactor: 1.25 },
    );

    inApp('the JavaScript API runs in the page', async (app) => {
      const answer = await app.page.evaluate(async () => {
        const engine = await (await import('./index.js')).createEngine({ threads: 2 });
        const { outputs } = await engine.run('gaussian', { grid: [6, 5], realizations: 4 });
        await engine.close();
        return { shared: engine.sharedMemory, values: Array.from(outputs.variance.values) };
      });
      succeed('run gaussian --grid 6x5 --realizations 4 --out variance=v.npy');
      assert.equal(answer.shared, isolated);
      assert.ok(largestDifference(answer.values, readNpy('v.npy').values) < 1e-5);
    });
  });
}
