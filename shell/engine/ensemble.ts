// Joins the batches of an ensemble into the result of one whole run.

import type { Grid, Result, Table } from '../types.js';

type Outputs = Result['outputs'];

function joinTables(parts: Table[]): Table {
  const first = parts[0] as Table;
  const values = new Float64Array(parts.reduce((sum, part) => sum + part.values.length, 0));
  let end = 0;
  for (const part of parts) {
    values.set(part.values, end);
    end += part.values.length;
  }
  return {
    ...first,
    shape: [end / first.columns.length, first.columns.length],
    values,
    ...(first.rows && { rows: parts.flatMap((part) => part.rows ?? []) }),
  };
}

/** Along their first axis. Each part already has the values of the whole. */
function joinGrids(parts: Grid[]): Grid {
  const first = parts[0] as Grid;
  const layers = parts.flatMap((part) => part.layers ?? []);
  const names = parts.flatMap((part) => part.axes?.[0]?.names ?? []);
  const axes = first.axes?.map((axis, index) => (index === 0 ? { ...axis, names } : axis));
  return {
    ...first,
    shape: [layers.length, ...first.shape.slice(1)],
    layers,
    ...(axes && { axes }),
  };
}

function ofKind(outputs: Outputs, kind: 'grid' | 'table'): Outputs {
  return Object.fromEntries(Object.entries(outputs).filter(([, output]) => output.kind === kind));
}

/** In the order of a whole run: its own grids, the summaries, and then the tables. */
export function withSummaries(result: Result, summaries: Result): Result {
  const { outputs } = result;
  return {
    ...result,
    outputs: { ...ofKind(outputs, 'grid'), ...summaries.outputs, ...ofKind(outputs, 'table') },
    settings: summaries.settings,
  };
}

/** Gathers the batches, in whatever order they finish. */
export class Ensemble {
  /** By offset. */
  private readonly batches: Result[] = [];
  private readonly values = new Map<string, Float32Array>();

  constructor(
    private readonly count: number,
    private readonly perRealization: readonly string[],
  ) {}

  add(offset: number, count: number, batch: Result): void {
    const outputs: Outputs = {};
    for (const [name, output] of Object.entries(batch.outputs)) {
      if (!this.perRealization.includes(name)) {
        if (offset === 0) outputs[name] = output;
      } else if (output.kind === 'table') {
        outputs[name] = output;
      } else {
        outputs[name] = { ...output, values: this.place(name, offset, count, output.values) };
      }
    }
    this.batches[offset] = { ...batch, outputs };
  }

  /** What is not given for each realization comes from the first batch, as in one whole run. */
  result(): Result {
    const first = this.batches[0] as Result;
    const outputs = { ...first.outputs };
    for (const name of this.perRealization.filter((each) => each in outputs)) {
      const parts = this.batches.flatMap((batch) => batch.outputs[name] ?? []);
      outputs[name] =
        parts[0]?.kind === 'table' ? joinTables(parts as Table[]) : joinGrids(parts as Grid[]);
    }
    return { ...first, outputs };
  }

  /** Copies a part into the whole as it arrives, so that the ensemble is never held twice. */
  private place(name: string, offset: number, count: number, part: Float32Array): Float32Array {
    const stride = part.length / count;
    const whole = this.values.get(name) ?? new Float32Array(this.count * stride);
    this.values.set(name, whole);
    whole.set(part, offset * stride);
    return whole;
  }
}
