import assert from 'node:assert/strict';
import { inWorkspace } from './workspaces.mjs';

/** The red, green and blue on the screen at a point of a control. */
async function colourAt(app, name, ...shares) {
  const [x, y] = await app.place(name, ...shares);
  const picture = await app.page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  return app.page.evaluate(async (bytes) => {
    const pen = new OffscreenCanvas(1, 1).getContext('2d');
    pen.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
    return [...pen.getImageData(0, 0, 1, 1).data];
  }, Array.from(picture));
}

/** Counts the places where the card has drawn what the status bar names. */
async function agreements(app) {
  let count = 0;
  for (let i = 0; i < 10; i++) {
    const shares = [0.3 + 0.045 * i, 0.35 + 0.1 * (i % 4)];
    await app.page.mouse.move(...(await app.place('result', ...shares)));
    const { readout } = await app.state();
    const [red, , blue] = await colourAt(app, 'result', ...shares);
    const drawn = red > 250 && blue > 250 ? '' : blue > red ? 'Pore' : 'Grain';
    count += readout.replace(/.*: /, '') === drawn;
  }
  return count;
}

inWorkspace(
  'Rock',
  'the 3-D view draws the cells that it names, and saves a figure',
  async (app) => {
    // One place may lie on the border of two cells.
    assert.ok((await agreements(app)) >= 9);
    await app.drag('result', [0.5, 0.5], [0.75, 0.4]);
    await app.choose('result shape', 'Slices');
    await app.choose('result part', 'Grain alone');
    await app.drag('result plane z', [0.5, 0.5], [0.2, 0.5]);
    assert.ok((await agreements(app)) >= 9);

    await app.click('result figure');
    const [download] = await Promise.all([
      app.page.waitForEvent('download'),
      app.click('result figure/PNG'),
    ]);
    assert.equal(download.suggestedFilename(), 'volume-figure.png');
  },
);

inWorkspace('Rock', 'a grey section is thresholded, rebuilt and measured', async (app) => {
  await app.choose('gallery', 'thin-section');
  await app.type('grid x', '32');
  const before = (await app.settled()).statistics.porosity;
  await app.drag('threshold', [0.5, 0.5], [0.62, 0.5]);
  const { porosity } = (await app.settled()).statistics;
  assert.ok(porosity > before + 0.01);
  await app.click('use in rock-properties');
  const { statistics } = await app.settled();
  assert.equal(statistics.porosity, porosity);
  assert.ok(statistics.permeability > 0 && statistics.bulk > 0);
});
