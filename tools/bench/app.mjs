// The app in Chromium: how soon it starts, opens a file, and follows the pointer.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { countAnswers, timeDrag, timeOpening, waitForControl } from './in-page.mjs';
import { heading, median, ms, row } from './report.mjs';
import { browser, isolated, plain, scratch } from './runtimes.mjs';

/** @param {object} [project] */
async function openApp(project) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
  await page.addInitScript(countAnswers);
  await page.goto(isolated.url);
  await page.evaluate(waitForControl, { name: 'result', settled: true });
  if (!project) return page;
  writeFileSync(join(scratch, 'case.json'), JSON.stringify(project));
  await page.setInputFiles('#picker', join(scratch, 'case.json'));
  await page.getByText(/^(Opened|Volume from)/).waitFor({ state: 'attached' });
  return page;
}

export async function dragging() {
  const runs = Array.from({ length: 80 }, (_, i) => [i % 2, i % 2 ? 7 + (i % 5) : 31]).flat();
  const section = { shape: [40, 40], cell: [10, 10], runs };
  const rock = { format: 1, method: 'rock', parameters: { grid: 128 }, inputs: { section } };
  /** @type {[string, string, string?, object?][]} */
  const cases = [
    ['A brush stroke, to its realization of 200²', 'image'],
    ['A range, to its conditional field of 256²', 'range', 'Fields'],
    ['Turning 128³, cut away', 'result', '', rock],
    ['Turning 128³, the pores alone', 'result', '', { ...rock, view: { only: 1 } }],
  ];
  heading(
    'From a move of the pointer to the screen',
    'Median',
    'Pictures a second',
    'Longest task',
  );
  for (const [title, name, tab, project] of cases) {
    const page = await openApp(project);
    if (tab) {
      const [left = 0, top = 0] = (await page.evaluate(waitForControl, { name: tab })).box;
      await page.mouse.click(left + 10, top + 10, { delay: 100 });
    }
    const { box } = await page.evaluate(waitForControl, { name, settled: true });
    const { waits, rate, longestTask } = await page.evaluate(timeDrag, {
      box,
      moves: 30,
      isVolume: !!project,
    });
    row(
      title,
      ms(median(waits)),
      name === 'image' ? '' : rate.toFixed(0),
      longestTask ? ms(longestTask) : 'under 50 ms',
    );
    await page.close();
  }
}

/** @param {number} rows */
function table(rows) {
  const line = (/** @type {number} */ i) =>
    `W${i},${(500_000 + ((i * 7919) % 99_991) / 7).toFixed(2)},${(5_700_000 + i / 97).toFixed(2)},${Math.sin(i).toFixed(4)}`;
  return Buffer.from(
    `well,x,y,value\n${Array.from({ length: rows }, (_, i) => line(i)).join('\n')}\n`,
  );
}

export async function reading() {
  heading('A CSV file, opened in the app', 'Size', 'Until it is open', 'Longest task');
  for (const rows of [100_000, 1_000_000]) {
    const content = table(rows);
    writeFileSync(join(scratch, 'wells.csv'), content);
    const page = await openApp();
    const timing = page.evaluate(timeOpening);
    await page.setInputFiles('#picker', join(scratch, 'wells.csv'));
    const { total, longestTask } = await timing;
    row(
      `${rows.toLocaleString('en')} rows`,
      `${(content.length / 1e6).toFixed(0)} MB`,
      ms(total),
      longestTask ? ms(longestTask) : 'under 50 ms',
    );
    await page.close();
  }
}

/** The median of three visits, each with nothing cached. */
export async function starting() {
  heading('From the address to the first result on show', 'Time');
  const visits = {
    'The app': plain.url,
    'The app, with isolation': isolated.url,
    'A lesson': `${plain.url}?lesson=what-is-a-range`,
  };
  for (const [name, address] of Object.entries(visits)) {
    const times = [];
    for (let i = 0; i < 3; i++) {
      const page = await browser.newPage();
      // The browser is at rest, and has a process for the site.
      await page.goto(new URL('package.json', address).href);
      await page.waitForTimeout(1500);
      await page.goto(address, { waitUntil: 'commit' });
      times.push((await page.evaluate(waitForControl, { name: 'result' })).time);
      await page.close();
    }
    row(name, ms(median(times)));
  }
}
