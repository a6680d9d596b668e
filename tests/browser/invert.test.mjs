import assert from 'node:assert/strict';
import { inWorkspace } from './workspaces.mjs';

inWorkspace(
  'Invert',
  'a painted body is found, and a stopped search keeps its best',
  async (app) => {
    const sandAt = ({ shown }) => shown.values.slice(50 * 59, 50 * 62).filter(Boolean).length;
    await app.type('iterations field', '1000');
    await app.click('class 0');
    await app.drag('brush size', [0.5, 0.5], [1, 0.5]);
    await app.drag('image', [0.01, 0.5], [0.99, 0.5]);
    assert.ok(sandAt(await app.settled()) < 15);
    await app.click('class 1');
    await app.drag('image', [0.01, 0.5], [0.99, 0.5]);
    assert.ok(sandAt(await app.settled()) > 100);

    await app.type('iterations field', '9000000');
    assert.match((await app.settled()).error, /may take about \d+ (minutes|hours)/);
    await app.click('start');
    await app.until(({ running, settings }) => running && settings.iterations === 9e6);
    await app.click('cancel');
    const { warnings, statistics, current } = await app.settled();
    assert.match(warnings.join(), /best so far/);
    assert.ok(current && statistics.misfit < 3);
  },
);

inWorkspace('Fields', 'an ensemble goes through the flow simulator in one click', async (app) => {
  await app.type('grid x', '40');
  await app.type('grid y', '30');
  await app.type('realizations field', '3');
  await app.settled();
  await app.page.mouse.move(...(await app.place('new seed')));
  await app.page.mouse.wheel(0, 2000);
  await app.state();
  await app.click('use in flow');
  const { workspace, error, charts, shown } = await app.settled();
  assert.deepEqual(
    [workspace, error, charts[0], shown.shape],
    ['Invert', '', 'breakthrough', [30, 40]],
  );
});
