// The messages between the page and the app. web/app/state/bridge.hpp is the other side.

import type { Failure, Request } from '../engine/protocol.js';
import type { Grid } from '../types.js';

/** A request to the engine, which may stand for a file that the page holds, or ask for one. */
export type AppRequest = Request & {
  /** The number of the file whose bytes the request needs. */
  file?: number;
  /** The name under which to save the answer's bytes. */
  download?: string;
  /** Make a link of the answer's bytes, and copy it. */
  share?: boolean;
};

export type FromApp =
  | { type: 'request'; id: number; request: AppRequest }
  | { type: 'cancel'; id: number }
  | { type: 'download'; bytes: Uint8Array<ArrayBuffer>; name: string }
  | { type: 'autosave'; workspace: string; project: object; label: string }
  | { type: 'pick' | 'copy' | 'announce' | 'theme'; text: string }
  | { type: 'fork' | 'unrestored' | 'recent' | 'recall'; text: string };

export type ToApp =
  | { type: 'answer'; id: number; answer: object | Failure }
  | { type: 'progress'; id: number; fraction: number }
  | { type: 'preview'; id: number; preview: Grid }
  | { type: 'file' | 'paste'; file: number; text: string; isLink?: boolean }
  | { type: 'restore'; projects: object[]; atStart: boolean }
  | { type: 'recent'; list: { id: string; label: string }[] }
  | { type: 'theme' | 'engine' | 'problem' | 'storeFailure'; text: string };
