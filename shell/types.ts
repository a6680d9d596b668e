// The data that the JavaScript API takes and gives.

/** One class of a categorical variable. */
export interface Category {
  value: number;
  name: string;
  /** As `#rrggbb`. */
  colour: string;
  /** Its identity, which outlasts a change of its name, its value or its place in the list. */
  id?: string;
}

/** One of the axes along which a grid's layers run. */
export interface Axis {
  kind: 'unstated' | 'variable' | 'realization' | 'class' | 'quantile' | 'time';
  names: readonly string[];
  /** For each name, its own classes. */
  classes?: readonly (readonly Category[])[];
}

/** Values on a regular grid: x runs fastest, row 0 is the south, and NaN is unknown. */
export interface GridInput {
  /** `[ny, nx]` or `[nz, ny, nx]`. */
  shape: readonly number[];
  values: ArrayLike<number>;
  /** The first cell's centre, as `[x, y]` or `[x, y, z]`. */
  origin?: readonly number[];
  cell?: readonly number[];
  name?: string;
  classes?: readonly Category[];
  /** Names along a leading axis of `shape`, such as the realizations of an ensemble. */
  layers?: readonly string[];
  /** What the layers stand for, the slowest axis first. It is ignored if it does not fit `layers`. */
  axes?: readonly Axis[];
}

export interface Grid extends GridInput {
  kind: 'grid';
  shape: number[];
  values: Float32Array;
  origin: number[];
  cell: number[];
  name: string;
}

export interface PointsInput {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  z?: ArrayLike<number>;
  values: ArrayLike<number>;
  name?: string;
  /** The names of the values, if they were read as words. */
  classes?: readonly Category[];
  /** Further measurements at each point, for `classify` and `flatten`. */
  attributes?: readonly { name: string; values: ArrayLike<number> }[];
}

export interface Points extends PointsInput {
  kind: 'points';
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  values: Float64Array;
  name: string;
}

/** Rows of numbers under named columns. Row `i` of column `j` is `values[i * columns.length + j]`. */
export interface Table {
  kind: 'table';
  name: string;
  /** `[rows, columns]`. */
  shape: number[];
  columns: string[];
  /** What each row is about, in a table whose rows have names. */
  rows?: string[];
  values: Float64Array;
}

/** What was understood of a file. */
export type FileData = (Grid | Points) & {
  format: string;
  /** All the file's columns; `name` is the one that was read. */
  columns: string[];
  /** What was assumed or passed over. */
  notes: string[];
  /** For points: how many lie exactly on an earlier one. */
  duplicates?: number;
  /** For a workbook. */
  sheets?: string[];
};

export type Setting = boolean | number | string | number[];

export interface Result<Outputs = Record<string, Grid | Table>> {
  outputs: Outputs;
  /** Every parameter as it was used, with the method's own choices filled in. */
  settings: Record<string, Setting>;
  /** Single numbers about the run, such as a cross-validation error. */
  statistics: Record<string, number>;
  warnings: string[];
}

export interface ParameterInfo {
  key: string;
  flag: string;
  label: string;
  help: string;
  type: 'flag' | 'integer' | 'number' | 'choice' | 'text';
  /** The allowed values, in words. */
  accepts: string;
  /** Null where the method chooses to suit its inputs. */
  default: Setting | null;
  advanced: boolean;
  min?: number;
  max?: number;
  choices?: string[];
  /** For a list, what each of its numbers is. */
  parts?: string[];
  /** For a list of like numbers, how many it may have. */
  mostItems?: number;
  unit?: string;
}

export interface MethodInfo {
  id: string;
  title: string;
  workspace: string;
  summary: string;
  citation: string;
  inputs: {
    key: string;
    label: string;
    help: string;
    kind: 'grid' | 'points' | 'layers';
    required: boolean;
  }[];
  parameters: ParameterInfo[];
  outputs: {
    name: string;
    label: string;
    help: string;
    kind: 'grid' | 'table';
    /** The parameter without which it is not made. */
    needs?: string;
    /** It has layers or rows for each realization. */
    perRealization?: true;
  }[];
  statistics: { name: string; help: string }[];
}

export interface RunOptions {
  /** Aborting rejects the promise with the signal's reason, and stops the work. */
  signal?: AbortSignal;
  /** Called before the run, with a rough guess at its seconds on one thread. It may abort the run. */
  onEstimate?: (seconds: number) => void;
  /** Called with the fraction done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Called during a long run with a glimpse of it. That of a search is its best result so far. */
  onPreview?: (preview: Result) => void;
}

export interface EngineOptions {
  /** The default is one for each core. */
  threads?: number;
  /** False keeps to the unthreaded build, as on a page that is not cross-origin isolated. */
  sharedMemory?: boolean;
}

/** A file or a parameter cannot be used. The message says which, and why. */
export class InputError extends Error {
  override name = 'InputError';
}
