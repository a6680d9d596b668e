// What differs between a browser and Node, on the client's side.

import { fetchWell, isOwnOrigin, locate } from '../release.js';
import type { FromWorker, ToWorker } from './protocol.js';

export interface Thread {
  post(message: ToWorker): void;
  /** In Node an idle engine does not keep the program from ending. */
  setBusy(busy: boolean): void;
  terminate(): void;
}

export interface Platform {
  cores: number;
  canShareMemory: boolean;
  compile(file: string): Promise<WebAssembly.Module>;
  spawn(listener: (message: FromWorker) => void): Thread;
}

/** A function that returns a SIMD value: it validates only where SIMD128 is supported. */
const simdProbe = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123);

export function requireSimd(): void {
  if (!globalThis.WebAssembly?.validate(simdProbe))
    throw new Error('Geoloom needs WebAssembly SIMD, which this browser or runtime lacks.');
}

let loader: string | undefined;

/** A worker's script must be of the page's origin, so another's is loaded by one that is. */
function startWorker(): Worker {
  const script = locate('engine/worker.js');
  if (isOwnOrigin()) return new Worker(script);
  const code = `self.ownAddress = ${JSON.stringify(script)}; importScripts(self.ownAddress);`;
  loader ??= URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  return new Worker(loader);
}

/** Compiles while downloading, unless the server does not know WebAssembly's media type. */
export async function compileFrom(url: URL): Promise<WebAssembly.Module> {
  const response = await fetchWell(url);
  return response.headers.get('Content-Type') === 'application/wasm'
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

function browserPlatform(): Platform {
  return {
    cores: navigator.hardwareConcurrency || 1,
    // The threads of the threaded build could not load their script from another origin.
    canShareMemory: globalThis.crossOriginIsolated === true && isOwnOrigin(),
    compile: (file) => compileFrom(locate(`engine/${file}`)),
    spawn(listener) {
      const worker = startWorker();
      const onEnd = (): void => listener({ type: 'crash', message: 'its worker ended' });
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
        data.type === 'alive' ? navigator.locks.request(data.lock, onEnd) : listener(data);
      worker.onerror = (event) => {
        event.preventDefault();
        listener({ type: 'crash', message: event.message || 'its script could not be loaded' });
      };
      return {
        post: (message) => worker.postMessage(message),
        setBusy: () => undefined,
        terminate: () => worker.terminate(),
      };
    },
  };
}

/** The name is computed, so that a bundler building for the browser does not look for it. */
function importBuiltIn<Module>(name: string): Promise<Module> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ ['node', name].join(':'));
}

async function nodePlatform(): Promise<Platform> {
  const os = await importBuiltIn<typeof import('node:os')>('os');
  const files = await importBuiltIn<typeof import('node:fs/promises')>('fs/promises');
  const threads = await importBuiltIn<typeof import('node:worker_threads')>('worker_threads');
  return {
    cores: os.availableParallelism(),
    canShareMemory: true,
    compile: async (file) =>
      WebAssembly.compile(new Uint8Array(await files.readFile(locate(`engine/${file}`)))),
    spawn(listener) {
      // The program's own flags, such as --input-type, would stop the worker from starting.
      const worker = new threads.Worker(locate('engine/worker.js'), { execArgv: [] });
      worker.on('message', listener);
      worker.on('error', (error) => listener({ type: 'crash', message: error.message }));
      worker.on('exit', () => listener({ type: 'crash', message: 'its thread ended' }));
      return {
        post: (message) => worker.postMessage(message),
        setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
        terminate: () => void worker.terminate(),
      };
    },
  };
}

export async function detectPlatform(): Promise<Platform> {
  return typeof Worker === 'function' ? browserPlatform() : nodePlatform();
}
