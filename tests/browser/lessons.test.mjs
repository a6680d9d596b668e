import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { root, scratchFile } from '../support/helpers.mjs';
import { codeBlocks, writeTree } from '../support/manual.mjs';
import { cdn, demoIn, errors, folder, inPage, site } from './hosting.mjs';

const read = (path) => JSON.parse(readFileSync(`${root}/${path}`, 'utf8'));
const viewport = { width: 1100, height: 900 };
const home = `${site.url}geoloom/`;

/** A control on the canvas that shows that a word of "controls" took effect. */
const signs = {
  seed: 'new seed',
  data: 'clear data',
  views: /^view /,
  primary: 'input',
  seismic: 'input',
  truth: 'brush',
  section: 'brush',
  image: /^(brush|candidate 0)$/,
  soft: 'input soft',
  regions: 'input regions',
};

async function playStep(page, step) {
  const demo = demoIn(page);
  await page.getByRole('heading', { name: step.title, exact: true }).waitFor();
  await page.waitForFunction(() => results > 0);
  const { controls, error, notice, comparison, charts } = await demo.settled();
  assert.deepEqual([error, notice, comparison?.error ?? ''], ['', '', '']);
  const words = (text) => text.split(' ').filter((word) => !/^(none|statistics)$/.test(word));
  for (const word of words(step.controls)) {
    const sign = signs[word] ?? word;
    assert.ok(
      Object.keys(controls).some((name) => name === sign || sign.test?.(name)),
      `${step.title}: ${word}`,
    );
  }
  for (const chart of words(step.charts))
    assert.ok(charts.includes(chart), `${chart} in ${charts}`);
  const answer = page.locator('details p');
  assert.equal(await answer.isVisible(), false);
  await page.getByText('Show the answer').click();
  assert.equal(await answer.innerText(), step.answer.replaceAll('*', ''));
  await page.evaluate('results = 0');
}

inPage(
  'every lesson plays to its end, and leads to the next',
  async ({ page }) => {
    await page.addInitScript(`results = 0; addEventListener('result', () => results++, true)`);
    await page.goto(`${home}?lessons`);
    await page.getByRole('link', { name: 'What a range is' }).click();
    const course = read('assets/lessons/course.json');
    for (const id of course) {
      const { steps } = read(`assets/lessons/${id}.lesson.json`);
      for (const step of steps) {
        await playStep(page, step);
        if (step === steps.at(-1)) break;
        await page.getByRole('button', { name: 'Next' }).click();
        await page.locator('h2:focus').waitFor();
      }
      await page.getByText('End of the lesson').waitFor();
      if (id !== course.at(-1)) await page.getByText('Next lesson').click();
    }
    assert.deepEqual(await page.evaluate(() => indexedDB.databases()), []);
  },
  { viewport },
);

inPage(
  'a teacher’s lesson opens by file and by address, and the app’s work stays as it was',
  async ({ page, app }) => {
    const [{ title, code }] = codeBlocks('lessons.md', 'Writing one');
    writeTree(folder, { [title]: code });
    await page.goto(home);
    await app.started();
    await app.type('seed field', '5');
    await app.settled();
    await app.drop(scratchFile(title, code));
    const demo = demoIn(page);
    await demo.started();
    await demo.drag('nugget', [0.1, 0.5], [0.3, 0.5]);
    assert.ok((await demo.settled()).job.parameters.nugget > 0);
    await page.getByRole('button', { name: 'Next' }).click();
    const { job } = await demo.until((state) => state.job.parameters.nugget === 1);
    assert.deepEqual(job.parameters.range, [40]);

    await page.getByText('All lessons').click();
    await page.getByLabel('or an address').fill(cdn.url + title);
    await page.keyboard.press('Enter');
    await page.getByText('This field has no nugget.').waitFor();
    await page.getByText(`From ${new URL(cdn.url).host}`).waitFor();
    await page.goBack();
    await page.getByText('To the app').click();
    assert.equal((await app.settled()).job.parameters.seed, 5);
    assert.equal((await app.press('Control+z')).job.parameters.seed, undefined);
  },
  { viewport },
);

inPage('a lesson of format 1 opens whole, and its markup stays text', async ({ page, visit }) => {
  const lesson = read('tests/fixtures/format-1.lesson.json');
  // As Windows saves "Unicode".
  writeTree(folder, { 'old.json': Buffer.from(`\uFEFF${JSON.stringify(lesson)}`, 'utf16le') });
  const demo = await visit('<geoloom-demo lesson="old.json"></geoloom-demo>');
  assert.equal((await demo.started()).job.inputs.data.values.length, 5);
  const prose = page.locator('.before');
  assert.match(
    await prose.innerText(),
    /<img src=x onerror=alert\(1\)>[\s\S]*\[bad\]\(javascript:alert\)/,
  );
  assert.deepEqual(
    await prose
      .locator('[lang=de] p *')
      .evaluateAll((all) => all.map((each) => each.href ?? each.localName)),
    ['strong', 'em', 'code', 'https://example.org/a'],
  );
  await page.getByRole('button', { name: 'Next' }).click();
  const second = await demo.until((state) => !state.job.inputs.data && state.current);
  assert.deepEqual([second.job.inputs.ti.classes.length, second.view.compare], [3, 'snesim']);
  await page.getByRole('button', { name: 'Next' }).click();
  await demo.until((state) => state.job.parameters.seed === 7 && state.current);
});

inPage('a faulty lesson is refused by its file, step and key', async ({ page, visit }) => {
  const step = { title: 'One', project: { method: 'gaussian' } };
  const withStep = (changes) => ({ lesson: 1, title: 'T', steps: [{ ...step, ...changes }] });
  const cases = [
    [withStep({ text: 'Größe' }), /Save the file as UTF-8/],
    [{ lesson: 2 }, /format 2, from a newer Geoloom/],
    [{ lesson: 1, title: 'T', steps: [] }, /"steps" must be a list of 1 to 100/],
    [withStep({ qestion: 'Why?' }), /Step 1 has "qestion", and takes: title/],
    [withStep({ text: [3] }), /Step 1: "text" must be text/],
    [withStep({ project: {} }), /step 1: The first "project" must name a "method"/],
    [
      withStep({ project: { method: 'gaussian', parameters: { range: -1 } } }),
      /step 1: .*range.*-1/i,
    ],
    [withStep({ project: { method: 'simpat', inputs: { ti: { gallery: 'x' } } } }), /no image "x"/],
  ];
  await visit('');
  for (const [index, [lesson, reason]] of cases.entries()) {
    writeTree(folder, { [`${index}.json`]: Buffer.from(JSON.stringify(lesson), 'latin1') });
    await page.evaluate((name) => {
      document.querySelector('main').innerHTML = `<geoloom-demo lesson="${name}"></geoloom-demo>`;
    }, `${index}.json`);
    const message = (await errors(page, index + 1)).at(-1);
    assert.match(message, reason);
    assert.ok(message.startsWith(`${index}.json`), message);
  }
});
