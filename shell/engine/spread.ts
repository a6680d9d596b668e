// Spreads an ensemble over workers that share no memory.

import type { Grid, Result } from '../types.js';
import type { EngineWorker, Workers } from './engine-worker.js';
import { Ensemble, withSummaries } from './ensemble.js';
import type { Plan, RunRequest, Watch } from './protocol.js';

/** Short batches balance the load, and let a cancelled run end without losing its workers. */
const batchSeconds = 0.05;
const previewMilliseconds = 200;

function throttledPreviews({ onPreview }: Watch): (preview: Result) => void {
  let last = performance.now();
  return (preview) => {
    if (performance.now() - last < previewMilliseconds) return;
    last = performance.now();
    onPreview?.(preview);
  };
}

async function runBatches(
  workers: Workers,
  request: RunRequest,
  { count, seconds, perRealization }: Plan,
  watch: Watch,
): Promise<Result> {
  const share = Math.ceil(count / (2 * workers.length));
  const size = Math.min(share, Math.ceil((batchSeconds * count) / seconds));
  const ensemble = new Ensemble(count, perRealization);
  const [main = ''] = perRealization;
  const onPreview = throttledPreviews(watch);
  const done = workers.map(() => 0);
  let next = 0;

  const work = async (worker: EngineWorker, index: number): Promise<void> => {
    while (next < count) {
      const batch = { offset: next, count: Math.min(size, count - next) };
      const before = done[index] ?? 0;
      next += batch.count;
      const onProgress = (fraction: number): void => {
        done[index] = before + fraction * batch.count;
        watch.onProgress?.(done.reduce((sum, part) => sum + part) / count);
      };
      const part = await worker.request({ ...request, batch }, { ...watch, onProgress, onPreview });
      ensemble.add(batch.offset, batch.count, part);
      onProgress(1);
      onPreview({ ...part, outputs: { [main]: part.outputs[main] as Grid } });
    }
  };
  await Promise.all(workers.map(work));
  return ensemble.result();
}

async function planAndRun(workers: Workers, request: RunRequest, watch: Watch): Promise<Result> {
  const [first] = workers;
  const { signal } = watch;
  const plan = await first.request({ ...request, type: 'plan' }, { signal });
  const [main] = plan.perRealization;
  if (plan.count === 1 || main === undefined) return first.request(request, watch);
  const result = await runBatches(workers, request, plan, watch);
  const ensemble = result.outputs[main] as Grid;
  return withSummaries(
    result,
    await first.request({ type: 'summarize', ensemble, settings: result.settings }, { signal }),
  );
}

/** A run that is no ensemble goes whole to the first worker. */
export async function spreadRun(
  workers: Workers,
  request: RunRequest,
  watch: Watch,
): Promise<Result> {
  // Any failure stops the other workers too.
  const stop = new AbortController();
  const abort = (): void => stop.abort(watch.signal?.reason);
  watch.signal?.throwIfAborted();
  watch.signal?.addEventListener('abort', abort);
  try {
    return await planAndRun(workers, request, { ...watch, signal: stop.signal });
  } finally {
    watch.signal?.removeEventListener('abort', abort);
    stop.abort();
  }
}
