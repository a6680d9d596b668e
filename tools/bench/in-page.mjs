// What the benchmark runs inside the app's page. Each function is whole in itself.

/** @typedef {{ controls?: Record<string, number[]>, current?: boolean }} State */

/**
 * The time from choosing a file until the app says that it is open, and the longest task of the main
 * thread until a second after that.
 * @returns {Promise<{ total: number, longestTask: number }>}
 */
export async function timeOpening() {
  let longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  }).observe({ type: 'longtask' });
  await new Promise((resolve) => addEventListener('change', resolve, { capture: true }));
  const start = performance.now();
  const summary = /** @type {HTMLElement} */ (document.getElementById('summary'));
  await new Promise((resolve) => {
    const check = () => summary.textContent?.startsWith('Opened') && resolve(undefined);
    new MutationObserver(check).observe(summary, { childList: true });
  });
  const total = performance.now() - start;
  await new Promise((resolve) => setTimeout(resolve, 1000));
  return { total, longestTask };
}

/**
 * Waits until a control is drawn and, if asked, the result is whole. Gives the time, and its box.
 * @param {{ name: string, settled?: boolean }} wanted
 */
export async function waitForControl({ name, settled }) {
  for (let frame = 0; ; frame++) {
    await new Promise(requestAnimationFrame);
    const root = document.querySelector('geoloom-demo')?.shadowRoot ?? document;
    const stage = /** @type {{ inspect?: () => State } | null} */ (root.querySelector('.stage'));
    const state = stage?.inspect?.();
    const box = state?.controls?.[name];
    if (box && (!settled || (state.current && frame > 5))) return { time: performance.now(), box };
  }
}

/**
 * Drags across a box, each step as soon as the last has shown a new map or, for `isVolume`, a new
 * picture. It then drags back with a step in every frame, and counts the new pictures a second.
 * @param {{ box: number[], moves: number, isVolume?: boolean }} drag
 * @returns {Promise<{ waits: number[], rate: number, longestTask: number }>}
 */
export async function timeDrag({
  box: [left = 0, top = 0, right = 0, bottom = 0],
  moves,
  isVolume,
}) {
  let longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  }).observe({ type: 'longtask' });
  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('#stage canvas'));
  const gl = /** @type {WebGL2RenderingContext} */ (canvas.getContext('webgl2'));
  const counts = Object(window).benchmark;
  /** @type {(type: string, share: number) => boolean} */
  const point = (type, share) =>
    canvas.dispatchEvent(
      new PointerEvent(type, {
        clientX: left + (right - left) * (0.15 + 0.7 * share),
        clientY: top + (bottom - top) * (0.2 + 0.6 * share),
        buttons: type === 'pointerup' || share < 0 ? 0 : 1,
        pointerId: 1,
        pointerType: 'mouse',
        bubbles: true,
      }),
    );
  const frame = () => new Promise(requestAnimationFrame);
  const waits = [];
  const pause = () => new Promise((resolve) => setTimeout(resolve, 400));
  point('pointermove', -0.01);
  await pause();
  point('pointerdown', 0);
  await pause();
  for (let move = 1; move <= moves; move++) {
    const [start, answers] = [performance.now(), counts.answers];
    point('pointermove', move / moves);
    do await frame();
    while (!isVolume && counts.answers === answers && performance.now() - start < 500);
    // Reading a pixel waits for the card to finish.
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    // A stroke over its own colour changes nothing.
    if (isVolume || counts.answers > answers) waits.push(performance.now() - start);
  }
  const start = performance.now();
  let shown = 0;
  for (let move = 2 * moves; move > 0; move--) {
    const answers = counts.answers;
    point('pointermove', move / moves / 2);
    await frame();
    if (isVolume || counts.answers > answers) shown++;
  }
  const rate = (1000 * shown) / (performance.now() - start);
  point('pointerup', 1);
  return { waits, rate, longestTask };
}

/** Before the app starts: counts the answers of its workers. */
export function countAnswers() {
  const counts = { answers: 0 };
  Object(window).benchmark = counts;
  window.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} settings */
    constructor(...settings) {
      super(...settings);
      this.addEventListener('message', ({ data }) => {
        if (data.answer?.outputs) counts.answers++;
      });
    }
  };
}
