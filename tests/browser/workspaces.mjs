// Tests of one tab of the whole app, on a page without isolation.
import { after, test } from 'node:test';
import { launchBrowser } from '../../tools/site/browser.mjs';
import { serve } from '../../tools/site/server.mjs';
import { root } from '../support/helpers.mjs';
import { Driver } from './driver.mjs';

const browser = await launchBrowser();
const server = await serve(`${root}/dist`, { isolated: false });
after(async () => {
  await browser.close();
  server.close();
});

export const inWorkspace = (tab, name, steps) =>
  test(name, async () => {
    const app = await Driver.open(browser, server.url);
    try {
      await app.click(tab);
      await app.settled();
      await steps(app);
    } finally {
      await app.close();
    }
  });
