import { InputError } from '../types.js';
import type { Platform, Thread } from './platform.js';
import type { Answers, Failure, FromWorker, Request, Start, Watch } from './protocol.js';

/** How long a cancelled request may take to stop, or to finish, before its worker is replaced. */
const graceMilliseconds = 150;

export interface Build {
  name: Start['build'];
  code(): Promise<WebAssembly.Module>;
}

interface Setup {
  threads: number;
  build: Build;
  /** It takes over once a method is asked for that the first build lacks. */
  larger?: Build;
}

interface Task {
  request: Request;
  watch: Watch;
  resolve(answer: object): void;
  reject(reason: unknown): void;
}

function errorFrom({ error }: Failure): Error {
  return new (error.kind === 'input' ? InputError : Error)(error.message, {
    cause: error.suggestion,
  });
}

/** The values that the engine offered with a refusal, if any. */
export function suggestionOf(error: unknown): unknown {
  return error instanceof InputError ? error.cause : undefined;
}

export type Workers = readonly [EngineWorker, ...EngineWorker[]];

/** One worker and its queue. It starts on demand, and again after a crash or a forced stop. */
export class EngineWorker {
  /** The size of the engine's memory at its last answer. It never shrinks, so this is the peak. */
  heapBytes = 0;

  private thread: Thread | undefined;
  private ready = false;
  private cancelFlag: Int32Array | null = null;
  private readonly queue: Task[] = [];
  private running: Task | undefined;
  private deadline: ReturnType<typeof setTimeout> | undefined;
  private closed = false;

  constructor(
    private readonly platform: Platform,
    private setup: Setup,
    private readonly canShareMemory: boolean,
  ) {}

  async request<R extends Request>(request: R, watch: Watch = {}): Promise<Answers[R['type']]> {
    if (this.closed) throw new Error('The engine is closed.');
    watch.signal?.throwIfAborted();
    let abort = (): void => undefined;
    try {
      return (await new Promise<object>((resolve, reject) => {
        const task = { request, watch, resolve, reject };
        abort = () => this.cancel(task);
        watch.signal?.addEventListener('abort', abort);
        this.queue.push(task);
        this.advance();
      })) as Answers[R['type']];
    } finally {
      watch.signal?.removeEventListener('abort', abort);
    }
  }

  get busy(): boolean {
    return this.running !== undefined || this.queue.length > 0;
  }

  close(): void {
    this.closed = true;
    for (const task of this.queue.splice(0)) task.reject(new Error('The engine was closed.'));
    this.stop(new Error('The engine was closed.'));
  }

  private advance(): void {
    if (this.queue.length > 0) this.thread ??= this.spawn();
    while (this.ready && this.running === undefined && this.queue.length > 0) {
      this.running = this.queue.shift();
      if (this.running !== undefined) this.send(this.running);
    }
    this.thread?.setBusy(this.busy);
  }

  private send(task: Task): void {
    if (this.cancelFlag !== null) Atomics.store(this.cancelFlag, 0, 0);
    try {
      this.thread?.post({ type: 'request', request: task.request });
    } catch (error) {
      this.running = undefined;
      task.reject(new InputError(`The arguments must be plain data. ${(error as Error).message}`));
    }
  }

  private spawn(): Thread {
    const receive = (message: FromWorker): void => {
      if (thread === this.thread) this.receive(message);
    };
    const thread = this.platform.spawn(receive);
    this.cancelFlag = this.canShareMemory ? new Int32Array(new SharedArrayBuffer(4)) : null;
    const { build, threads } = this.setup;
    build.code().then(
      (module) =>
        thread.post({
          type: 'start',
          build: build.name,
          threads,
          module,
          cancelFlag: this.cancelFlag,
        }),
      (error: Error) => receive({ type: 'crash', message: error.message }),
    );
    return thread;
  }

  private receive(message: FromWorker): void {
    switch (message.type) {
      case 'ready':
        this.ready = true;
        break;
      case 'progress':
        this.notify(({ onProgress }) => onProgress?.(message.fraction));
        break;
      case 'preview':
        this.notify(({ onPreview }) => onPreview?.(message.preview));
        break;
      case 'answer':
        this.heapBytes = message.heapBytes;
        this.settle(message.answer);
        break;
      case 'crash':
        // A worker that cannot even start fails the request that it was started for.
        if (!this.ready) this.running = this.queue.shift();
        this.stop(new Error(`The engine stopped: ${message.message}`));
    }
    this.advance();
  }

  private settle(answer: object | Failure): void {
    const { threads, larger } = this.setup;
    if (!('error' in answer)) {
      this.running?.resolve(answer);
    } else if (
      answer.error.kind === 'absent' &&
      larger &&
      this.running &&
      this.deadline === undefined
    ) {
      this.setup = { threads, build: larger };
      this.queue.unshift(this.running);
      this.running = undefined;
      this.stop(undefined);
    } else {
      this.running?.reject(errorFrom(answer));
    }
    this.release();
  }

  /** A listener that throws fails its own request, and not the whole program. */
  private notify(call: (watch: Watch) => void): void {
    const task = this.running;
    if (task === undefined || this.deadline !== undefined) return;
    try {
      call(task.watch);
    } catch (error) {
      this.cancel(task, error);
    }
  }

  private cancel(task: Task, reason: unknown = task.watch.signal?.reason): void {
    task.reject(reason);
    if (this.queue.includes(task)) this.queue.splice(this.queue.indexOf(task), 1);
    if (task === this.running) {
      if (this.cancelFlag !== null) Atomics.store(this.cancelFlag, 0, 1);
      this.deadline ??= setTimeout(() => {
        this.stop(reason);
        this.advance();
      }, graceMilliseconds);
    }
    this.advance();
  }

  private release(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.running = undefined;
  }

  private stop(reason: unknown): void {
    this.running?.reject(reason);
    this.release();
    this.thread?.terminate();
    this.thread = undefined;
    this.ready = false;
  }
}
