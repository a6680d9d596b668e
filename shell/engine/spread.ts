// Spreads an ensemble over workers that share no memory.

import type { Grid, Result, Table } from '../types.js';
import type { EngineWorker } from './engine-worker.js';
import type { RunRequest, Watch } from './protocol.js';

/** Short batches balance the load, and let a cancelled run end without losing its workers. */
const batchSeconds = 0.05;
const previewMilliseconds = 200;

const isPerRealization = (output: Grid | Table): output is Table =>
  output.kind === 'table' && output.columns[0] === 'realization';

function joinTables(parts: Table[]): Table {
  const first = parts[0] as Table;
  const values = new Float64Array(parts.reduce((sum, part) => sum + part.values.length, 0));
  let end = 0;
  for (const part of parts) {
    values.set(part.values, end);
    end += part.values.length;
  }
  return { ...first, shape: [end / first.columns.length, first.columns.length], values };
}

/** The outputs that have a layer for each realization. */
const layeredOutputs = ['realizations', 'origins', 'fitness'];

/** Gathers the batches of an ensemble, in whatever order they finish. */
class Ensemble {
  /** By offset, and without their layered outputs. */
  private readonly batches: Result[] = [];
  private readonly wholes: Record<string, Grid & { layers: string[] }> = {};

  constructor(private readonly count: number) {}

  add(offset: number, batch: Result): void {
    const outputs: Result['outputs'] = {};
    for (const [name, output] of Object.entries(batch.outputs)) {
      if (layeredOutputs.includes(name)) this.addLayers(name, offset, output as Grid);
      else outputs[name] = output;
    }
    this.batches[offset] = { ...batch, outputs };
  }

  private addLayers(name: string, offset: number, part: Grid): void {
    const { values, shape, layers = [] } = part;
    const cells = values.length / layers.length;
    const whole = this.wholes[name] ?? {
      ...part,
      shape: [this.count, ...shape.slice(1)],
      layers: [] as string[],
      values: new Float32Array(this.count * cells),
    };
    this.wholes[name] = whole;
    whole.values.set(values, offset * cells);
    for (const [index, layer] of layers.entries()) whole.layers[offset + index] = layer;
  }

  /** What is not given for each realization comes from the first batch, as in one whole run. */
  result(): Result {
    const first = this.batches[0] as Result;
    const outputs: Result['outputs'] = { ...this.wholes };
    for (const [name, output] of Object.entries(first.outputs)) {
      outputs[name] = isPerRealization(output)
        ? joinTables(this.batches.flatMap((batch) => batch.outputs[name] as Table))
        : output;
    }
    return { ...first, outputs, settings: { ...first.settings, realizations: this.count } };
  }
}

function throttledPreviews({ onPreview }: Watch): (preview: Result) => void {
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
    if (count === 1) return await workers[0].request(request, watch);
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
        onPreview({ ...batch, outputs: { realizations: batch.outputs.realizations as Grid } });
      }
    };
    await Promise.all(workers.map(work));

    const result = ensemble.result();
    const summaries = await workers[0].request(
      {
        type: 'summarize',
        realizations: result.outputs.realizations as Grid,
        settings: result.settings,
      },
      { signal },
    );
    return { ...result, outputs: { ...result.outputs, ...summaries.outputs } };
  } finally {
    watch.signal?.removeEventListener('abort', abort);
    stop.abort();
  }
}
