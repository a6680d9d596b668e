// The messages between the client and its workers. core/engine/service.cpp answers the requests.

import type {
  FileData,
  Grid,
  GridInput,
  MethodInfo,
  ParameterInfo,
  PointsInput,
  Result,
  Table,
} from '../types.js';

export interface RunRequest {
  type: 'run';
  method: string;
  /** Inputs and parameters, side by side. */
  arguments: Record<string, unknown>;
  /** What the arguments are changes to. */
  project?: object;
  previews?: boolean;
  /** Some of an ensemble's realizations, which need no summaries of their own. */
  batch?: { offset: number; count: number };
  /** It is known to be no ensemble, so it need not be planned. */
  single?: boolean;
  /** Whose it is. It never waits behind the run of another owner. */
  owner?: string;
  /** The one output that is wanted. */
  only?: string;
  /** A job that would take more seconds than this is refused. */
  patience?: number;
}

export interface Plan {
  seconds: number;
  /** Of realizations. */
  count: number;
  /** The outputs that are joined from batches. The first is the ensemble itself. */
  perRealization: string[];
}

export type Request =
  | RunRequest
  | { type: 'plan'; method: string; arguments: Record<string, unknown> }
  | { type: 'summarize'; ensemble: Grid; settings: object; owner?: string }
  | {
      type: 'read' | 'open';
      bytes: Uint8Array | string;
      name: string;
      options: object;
      allVariables?: boolean;
    }
  | { type: 'write'; data: GridInput | PointsInput | Table; name: string }
  | { type: 'compose'; bytes: Uint8Array }
  | { type: 'save'; project: object }
  | { type: 'figure' }
  | { type: 'methods' }
  | { type: 'ping' };

export interface Answers {
  run: Result;
  plan: Plan;
  summarize: Result;
  read: FileData;
  open: object;
  compose: { project: object };
  ping: object;
  write: { bytes: Uint8Array };
  save: { bytes: Uint8Array };
  figure: { bytes: Uint8Array };
  methods: { methods: MethodInfo[]; reading: ParameterInfo[] };
}

export interface Failure {
  error: {
    kind: 'input' | 'cancelled' | 'absent' | 'internal';
    message: string;
    suggestion?: object;
  };
}

export interface Watch {
  signal?: AbortSignal | undefined;
  onProgress?: ((fraction: number) => void) | undefined;
  onPreview?: ((preview: Result) => void) | undefined;
}

export interface Start {
  type: 'start';
  /** The name of the build's files, without extension. */
  build: string;
  module: WebAssembly.Module;
  threads: number;
  /** Set to 1 to cancel the running request. Null where memory cannot be shared. */
  cancelFlag: Int32Array | null;
}

export type ToWorker = Start | { type: 'request'; request: Request };

export type FromWorker =
  | { type: 'ready' }
  /** The worker holds this Web Lock for as long as it lives. */
  | { type: 'alive'; lock: string }
  | { type: 'progress'; fraction: number }
  | { type: 'preview'; preview: Result }
  | { type: 'answer'; answer: object; heapBytes: number }
  | { type: 'crash'; message: string };
