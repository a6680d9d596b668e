import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import {
  largestDifference,
  readNpy,
  root,
  scratchFile,
  succeed,
  survey,
} from '../support/helpers.mjs';
import { Driver } from './driver.mjs';

const browser = await launchBrowser();
const server = await serve(`${root}/dist`, { isolated: false });
after(async () => {
  await browser.close();
  server.close();
});

/** Runs the steps in Fields, with a survey dropped on it and a method chosen. */
const withSurvey = (name, method, steps) =>
  test(name, async () => {
    const app = await Driver.open(browser, server.url);
    try {
      await app.click('Fields');
      await app.drop(scratchFile('survey.csv', survey(150)));
      await app.settled();
      await app.choose('method', method);
      await steps(app, await app.settled());
    } finally {
      await app.close();
    }
  });

withSurvey(
  'dropped data give the map of the command line, and hovering shows the weights',
  'Kriging',
  async (app, { shown, statistics }) => {
    assert.equal(statistics.fitted, 1);
    succeed('run kriging --data survey.csv --out k.npy');
    assert.ok(largestDifference(shown.values, readNpy('k.npy').values) < 1e-5);
    await app.page.mouse.move(...(await app.place('result', 0.47, 0.52)));
    await app.until((state) => /weights that sum to 1/.test(state.readout));
  },
);

withSurvey(
  'the model is dragged on the plots, and fitted again',
  'Variogram',
  async (app, fitted) => {
    await app.drag('range handle 1', [0.5, 0.5], [-0.5, 0.5]);
    const shortened = await app.settled();
    assert.ok(shortened.settings.range[1] < fitted.settings.range[1]);
    assert.notDeepEqual(shortened.shown.values, fitted.shown.values);
    await app.drag('chart 1 ellipse 0', [0.5, 0.5], [0.5, -2]);
    assert.ok((await app.settled()).settings.azimuth < fitted.settings.azimuth - 5);
    await app.click('refit');
    assert.deepEqual((await app.settled()).shown.values, fitted.shown.values);
  },
);

withSurvey(
  'an ensemble has quantile and exceedance maps, and another method beside it',
  'Sequential Gaussian',
  async (app) => {
    await app.click('view quantiles');
    const low = (await app.settled()).shown.values;
    await app.choose('quantile', 'P90');
    assert.ok((await app.settled()).shown.values.every((value, i) => value >= low[i]));
    await app.click('view exceedance');
    await app.type('threshold field', '100');
    assert.ok((await app.settled()).shown.values.every((share) => share === 0));

    await app.choose('compare', 'Gaussian field');
    await app.until((state) => state.comparison?.current);
    await app.page.reload();
    await app.started();
    const { job, view } = await app.until((state) => state.comparison?.current);
    assert.deepEqual([job.method, view.compare], ['sgs', 'gaussian']);
  },
);
