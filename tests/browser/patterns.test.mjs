import assert from 'node:assert/strict';
import { readNpy, scratchFile, succeed } from '../support/helpers.mjs';
import { inWorkspace } from './workspaces.mjs';

inWorkspace(
  'Patterns',
  'combed angles survive a reload, and give the result of the command line',
  async (app) => {
    await app.choose('method', 'SNESIM');
    await app.click('input angles');
    await app.drag('overlay', [0.2, 0.8], [0.8, 0.3]);
    await app.settled();
    await app.page.reload();
    const { shown, job } = await app.started();
    assert.match(JSON.stringify(Object.keys(job.inputs)), /angles/);
    scratchFile('combed.geoloom.json', (await app.download('export project')).bytes);
    succeed('run combed.geoloom.json --realizations 1 --out combed.npy');
    assert.deepEqual(shown.values, Array.from(readNpy('combed.npy').values));
  },
);

inWorkspace(
  'Patterns',
  'hovering names a cell of the image that has the class under the pointer',
  async (app) => {
    const { shown, job } = await app.settled();
    for (const across of [0.2, 0.45, 0.7]) {
      await app.page.mouse.move(...(await app.place('result', across, 0.4)));
      const { readout } = await app.until((state) => /from cell/.test(state.readout));
      const [x, y, fromX, fromY] = readout.match(/\d+/g).map(Number);
      assert.equal(shown.values[200 * y + x], job.inputs.ti.values[200 * fromY + fromX]);
    }
  },
);

inWorkspace('Patterns', 'a replay plays by itself, pauses and steps', async (app) => {
  await app.click('replay');
  await app.until(({ replay }) => replay?.step >= 2);
  const paused = (await app.click('play')).replay;
  assert.equal(paused.playing, false);
  assert.equal((await app.press('.')).replay.step, paused.step + 1);
});
