import assert from 'node:assert/strict';
import { largestDifference, readNpy, scratchFile, succeed } from '../support/helpers.mjs';
import { inWorkspace } from './workspaces.mjs';

inWorkspace('Integrate', 'a dragged tau changes the map while the pointer is held', async (app) => {
  const before = await app.settled();
  await app.drag('tau', [0.25, 0.5], [0.95, 0.5], () =>
    app.until(({ statistics }) => statistics.brier > before.statistics.brier + 0.005),
  );
  await app.click('view truth');
  assert.deepEqual([...new Set((await app.settled()).shown.values)].sort(), [0, 1]);
});

inWorkspace('Integrate', 'a chain survives a reload, and runs on the command line', async (app) => {
  await app.click('use in snesim');
  await app.settled();
  await app.page.reload();
  const { shown, job, steps } = await app.started();
  assert.deepEqual([job.method, steps.length], ['snesim', 4]);
  scratchFile('chain.geoloom.json', (await app.download('export project')).bytes);
  succeed('run chain.geoloom.json --realizations 1 --out chain.npy');
  assert.equal(largestDifference(shown.values, readNpy('chain.npy').values), 0);
});

inWorkspace('Integrate', 'the field study runs step by step to its end', async (app) => {
  await app.click('field workflow');
  for (let step = 1; step < 8; step++) {
    assert.equal((await app.settled()).error, '');
    await app.click('next step');
  }
  const { job, shown, error } = await app.settled();
  assert.deepEqual([error, job.method, shown.shape.length], ['', 'unflatten', 3]);
});
