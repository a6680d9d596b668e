// The worker's script: one WebAssembly engine, in a browser or in Node. It is bundled as a classic
// script, because Emscripten's threads load their module with importScripts or require.

import { type PacketModule, readPacket, writePacket } from '../packet.js';
import type { Result } from '../types.js';
import type { FromWorker, Request, Start, ToWorker } from './protocol.js';

interface EngineModule extends PacketModule {
  _engineCreate(threads: number): number;
  _engineServe(engine: number): void;
}

type Factory = (settings: object) => Promise<EngineModule>;

interface Scope {
  post(message: FromWorker, transfer?: ArrayBuffer[]): void;
  listen(listener: (message: ToWorker) => void): void;
  locate(file: string): string;
  load(script: string): Factory;
}

declare const importScripts: ((url: string) => void) | undefined;
/** This file's address, where a loader of another origin has started it. */
declare const ownAddress: string | undefined;
declare const createModule: Factory;

function browserScope(load: (url: string) => void): Scope {
  return {
    post: (message, transfer = []) => self.postMessage(message, { transfer }),
    listen: (listener) => self.addEventListener('message', (event) => listener(event.data)),
    locate: (file) =>
      new URL(file, typeof ownAddress === 'string' ? ownAddress : self.location.href).href,
    load(script) {
      load(script);
      return createModule;
    },
  };
}

function nodeScope(): Scope {
  const port: import('node:worker_threads').MessagePort = require('node:worker_threads').parentPort;
  return {
    post: (message, transfer) => port.postMessage(message, transfer),
    listen: (listener) => port.on('message', listener),
    locate: (file) => require('node:path').join(__dirname, file),
    load: (script) => require(script),
  };
}

const scope = typeof importScripts === 'function' ? browserScope(importScripts) : nodeScope();

function crash(error: unknown): void {
  scope.post({ type: 'crash', message: error instanceof Error ? error.message : String(error) });
}

/** A browser tells nobody when a worker dies, but it does free the worker's locks. */
function holdLock(): void {
  const lock = `geoloom-engine-${Math.random()}`;
  const forEver = (): Promise<never> => new Promise(() => scope.post({ type: 'alive', lock }));
  globalThis.navigator?.locks?.request(lock, forEver).catch(() => undefined);
}

if (typeof importScripts === 'function') holdLock();

async function start({
  build,
  module: code,
  threads,
  cancelFlag,
}: Start): Promise<(request: Request) => void> {
  const script = scope.locate(`${build}.js`);
  const module: EngineModule = await scope.load(script)({
    // With an empty pool, the threaded build waits for ever for its last thread to load.
    poolSize: Math.max(1, threads - 1),
    mainScriptUrlOrBlob: script,
    locateFile: scope.locate,
    instantiateWasm(imports: WebAssembly.Imports, done: (...made: unknown[]) => void) {
      WebAssembly.instantiate(code, imports).then((instance) => done(instance, code), crash);
      return {};
    },
    onProgress(fraction: number): boolean {
      scope.post({ type: 'progress', fraction });
      return cancelFlag === null || Atomics.load(cancelFlag, 0) === 0;
    },
    onPreview() {
      const [preview, buffers] = readPacket<Result>(module);
      scope.post({ type: 'preview', preview }, buffers);
    },
  });
  const engine = module._engineCreate(threads);
  return (request) => {
    writePacket(module, request);
    module._engineServe(engine);
    const [answer, buffers] = readPacket<object>(module);
    scope.post({ type: 'answer', answer, heapBytes: module.HEAPU8.length }, buffers);
  };
}

let serve: ((request: Request) => void) | undefined;

scope.listen(async (message) => {
  try {
    if (message.type === 'request') return serve?.(message.request);
    serve = await start(message);
    scope.post({ type: 'ready' });
  } catch (error) {
    crash(error);
  }
});
