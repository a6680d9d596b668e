// Spreads an ensemble over workers that share no memory.

import type { Grid, Result } from '../types.js';
import type { EngineWorker } from './engine-worker.js';
import type { RunRequest, Watch } from './protocol.js';

/** Short batches balance the load, and let a cancelled run end without losing its workers. */
const batchSeconds = 0.05;
const previewMilliseconds = 250;

/** Gathers the batches of an ensemble, in whatever order they finish. */
class Ensemble {
  private first: Result | undefined;
  private values = new Float32Array();
  private readonly layers: string[] = [];

  constructor(private readonly count: number) {}

  add(offset: number, batch: Result): void {
    const { values, layers = [] } = batch.outputs.realizations as Grid;
    const cells = values.length / layers.length;
    if (this.first === undefined) this.values = new Float32Array(this.count * cells);
    this.first ??= batch;
    this.values.set(values, offset * cells);
    for (const [index, name] of layers.entries()) this.layers[offset + index] = name;
  }

  result(first: number): Result<{ realizations: Grid }> {
    const { outputs, settings, warnings } = this.first as Result<{ realizations: Grid }>;
    const shape = [this.count, ...outputs.realizations.shape.slice(1)];
    return {
      outputs: {
        realizations: { ...outputs.realizations, shape, layers: this.layers, values: this.values },
      },
      settings: { ...settings, first, realizations: this.count },
      warnings,
    };
  }
}

function throttledPreviews({ onPreview }: Watch): (preview: Grid) => void {
  let last = performance.now();
  return (preview) => {
    if (performance.now() - last < previewMilliseconds) return;
    last = performance.now();
    onPreview?.(preview);
  };
}

export async function spreadEnsemble(
  workers: readonly [EngineWorker, ...EngineWorker[]],
  request: RunRequest,
  watch: Watch,
): Promise<Result> {
  // Any failure stops the other workers too.
  const stop = new AbortController();
  const abort = (): void => stop.abort(watch.signal?.reason);
  watch.signal?.throwIfAborted();
  watch.signal?.addEventListener('abort', abort);
  const { signal } = stop;
  try {
    const plan = await workers[0].request({ ...request, type: 'plan' }, { signal });
    const count = plan.realizations;
    const share = Math.ceil(count / (2 * workers.length));
    const size = Math.min(share, Math.ceil((batchSeconds * count) / plan.seconds));
    const ensemble = new Ensemble(count);
    const onPreview = throttledPreviews(watch);
    const done = workers.map(() => 0);
    let next = 0;

    const work = async (worker: EngineWorker, index: number): Promise<void> => {
      while (next < count) {
        const offset = next;
        const realizations = Math.min(size, count - offset);
        const before = done[index] ?? 0;
        next += realizations;
        const onProgress = (fraction: number): void => {
          done[index] = before + fraction * realizations;
          watch.onProgress?.(done.reduce((sum, part) => sum + part) / count);
        };
        const settings = { ...request.arguments, first: plan.first + offset, realizations };
        const batch = await worker.request(
          { ...request, arguments: settings, part: true },
          { signal, onProgress, onPreview },
        );
        ensemble.add(offset, batch);
        onProgress(1);
        onPreview(batch.outputs.realizations as Grid);
      }
    };
    await Promise.all(workers.map(work));

    const result = ensemble.result(plan.first);
    const summaries = await workers[0].request(
      { type: 'summarize', ...result.outputs },
      { signal },
    );
    return { ...result, outputs: { ...result.outputs, ...summaries.outputs } };
  } finally {
    watch.signal?.removeEventListener('abort', abort);
    stop.abort();
  }
}
