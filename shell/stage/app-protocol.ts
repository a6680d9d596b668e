// The messages between the page and the app. web/app/bridge.hpp is the other side, and for the
// devices web/app/ui/widgets/devices.hpp.

import type { Failure, Request } from '../engine/protocol.js';
import type { Result } from '../types.js';

/** What a shared project carries beyond what its result uses. */
export interface Extras {
  /** The other columns, and the points that are left out. */
  columns: boolean;
  /** All other steps and datasets. */
  work: boolean;
}

/** What a shared project holds, and what could be added. */
export interface Share extends Extras {
  contents: string[];
  hasColumns: boolean;
  hasWork: boolean;
}

export interface AutosaveMessage {
  type: 'autosave';
  /** The document of all tabs. Each large array stands as `{"$array": key}`. */
  project: object;
  /** By key, those that the last such message did not refer to. */
  arrays: Record<string, ArrayBufferView>;
  label: string;
}

/** A request to the engine, which may stand for a file that the page holds, or ask for one. */
export type AppRequest = Request & {
  /** The handle of the file whose bytes the request needs. */
  file?: string;
  /** The name under which to save the answer's bytes. */
  download?: string;
  /** The answer's bytes are a project to share. */
  share?: Share;
};

export type FromApp =
  | { type: 'request'; id: number; request: AppRequest }
  | { type: 'cancel'; id: number }
  | { type: 'download'; bytes: Uint8Array<ArrayBuffer>; name: string }
  | AutosaveMessage
  | { type: 'result'; method: string; result: Result }
  | { type: 'pick' | 'copy' | 'announce' | 'focus' | 'theme' | 'lessons'; text: string }
  | { type: 'fork' | 'unrestored' | 'recent' | 'recall' | 'failure' | 'height'; text: string };

type FromDevice =
  /** Without a place, the pointer has left. */
  | { type: 'pointer'; x?: number; y?: number; buttons: number; isFinger?: boolean }
  | { type: 'wheel'; notches: number }
  | { type: 'pinch'; factor: number; x: number; y: number }
  | { type: 'swipe'; y: number }
  | { type: 'step'; direction: 1 | -1; enters: boolean }
  | { type: 'typed'; text: string }
  | { type: 'leave' };

/** Null leaves the choice to the app. */
export interface Scope {
  controls: string | null;
  charts: string | null;
}

export type ToApp =
  | FromDevice
  | { type: 'answer'; id: number; answer: object | Failure }
  | { type: 'progress'; id: number; fraction: number }
  | { type: 'preview'; id: number; preview: Result }
  | { type: 'file' | 'paste'; file: string; text: string; isLink?: boolean }
  | { type: 'restore'; projects: object[]; atStart: boolean }
  | { type: 'recent'; list: { id: string; label: string }[] }
  | ({ type: 'present'; project: object; opensApp: boolean } & Scope)
  | { type: 'change'; parameters: object }
  | ({ type: 'share' | 'save' } & Extras)
  | { type: 'begin' }
  | { type: 'theme' | 'engine' | 'problem' | 'storeFailure'; text: string };

export type Box = [left: number, top: number, width: number, height: number];

export interface OpenField {
  label: string;
  text: string;
  isNumber: boolean;
  box: Box;
}

/** What decides whether an event is the app's or the browser's. */
export interface Probe {
  /** Which moves of a finger the control under the pointer takes. */
  drag: 'none' | 'sideways' | 'any';
  /** Of the map under the pointer, or 0. */
  zoom: number;
  scrolls: boolean;
  /** ImGui takes in one press or release a frame. */
  hasInput: boolean;
  /** The focus has passed the last control. */
  isAtExit: boolean;
  holdsArrows: boolean;
  focusBox?: Box;
  field?: OpenField;
}
