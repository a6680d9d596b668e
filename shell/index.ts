// The public JavaScript API, for browsers and Node.

import { Client } from './engine/client.js';
import type { Methods, ReadOptions } from './method-types.js';
import { checkedSettings } from './settings.js';
import {
  type EngineOptions,
  type FileData,
  type GridInput,
  InputError,
  type MethodInfo,
  type PointsInput,
  type Result,
  type RunOptions,
  type Table,
} from './types.js';

export type { Methods, ReadOptions } from './method-types.js';
export * from './types.js';

export interface Engine {
  readonly threads: number;
  /** Whether the threads share one engine. If not, an ensemble is spread over several. */
  readonly sharedMemory: boolean;

  methods(): Promise<MethodInfo[]>;

  /** Reads a file's content. The format is told from it; the name only serves in messages. */
  read(
    content: ArrayBuffer | ArrayBufferView | Blob | string,
    name?: string,
    options?: ReadOptions & {
      /** Keep the other columns of points, as their `attributes`. */
      allColumns?: boolean;
    },
  ): Promise<FileData>;

  /** Runs a method. The keys are the command line's flags in camelCase. */
  run<Id extends keyof Methods>(
    method: Id,
    args: Methods[Id]['arguments'],
    options?: RunOptions,
  ): Promise<Result<Methods[Id]['outputs']>>;

  /** The bytes of a file, in the format that the name's extension asks for. */
  write(data: GridInput | PointsInput | Table, name: string): Promise<Uint8Array>;

  /** Ends the workers. Whatever is still running is rejected. */
  close(): Promise<void>;
}

async function toBytes(content: unknown): Promise<Uint8Array> {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (content instanceof Blob) return new Uint8Array(await content.arrayBuffer());
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  throw new InputError("A file's content must be bytes, a Blob or text.");
}

export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const client = await Client.start(options);
  return {
    threads: client.threads,
    sharedMemory: client.sharedMemory,
    methods: async () => (await client.request({ type: 'methods' })).methods,
    read: async (content, name = '', { allColumns = false, ...choices } = {}) =>
      client.request({
        type: 'read',
        bytes: await toBytes(content),
        name,
        options: checkedSettings(choices),
        allVariables: allColumns,
      }),
    async run(method, args, { signal, onEstimate, onProgress, onPreview } = {}) {
      const request = {
        type: 'run',
        method,
        arguments: checkedSettings(args ?? {}),
        previews: onPreview !== undefined,
      } as const;
      if (onEstimate)
        onEstimate((await client.request({ ...request, type: 'plan' }, { signal })).seconds);
      const result = await client.request(request, { signal, onProgress, onPreview });
      onProgress?.(1);
      return result as Result<never>;
    },
    write: async (data, name) => (await client.request({ type: 'write', data, name })).bytes,
    close: async () => client.close(),
  };
}
