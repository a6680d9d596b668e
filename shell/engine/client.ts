import { type EngineOptions, InputError } from '../types.js';
import { type Build, EngineWorker, type Workers } from './engine-worker.js';
import { Lanes } from './lanes.js';
import { detectPlatform, type Platform, requireSimd } from './platform.js';
import type { Answers, Request, Watch } from './protocol.js';
import { spreadRun } from './spread.js';

const mostThreads = 64;
const mostDefaultThreads = 16;

/** Fetches and compiles a module when it is first asked for, and again only after a failure. */
function buildOf(platform: Platform, name: string): Build {
  let compiled: Promise<WebAssembly.Module> | undefined;
  const code = (): Promise<WebAssembly.Module> => {
    compiled ??= platform.compile(`${name}.wasm`).catch((error) => {
      compiled = undefined;
      throw error;
    });
    return compiled;
  };
  return { name, code };
}

/** The engine itself opens a project that plainly is one, so that a link needs no second module. */
function isAboutFiles(request: Request): boolean {
  if (request.type === 'open') return request.bytes[0] !== '{'.charCodeAt(0);
  return ['read', 'write', 'figure'].includes(request.type);
}

/** The way to the engine, for the app and the public API alike. It picks the build to run. */
export class Client {
  private closed = false;

  private constructor(
    private readonly workers: Workers,
    private readonly lanes: Lanes,
    /** For projects while the others simulate, so that saving never waits for a run. */
    private readonly spare: EngineWorker,
    private readonly files: EngineWorker,
    readonly threads: number,
    readonly sharedMemory: boolean,
  ) {}

  static async start(options: EngineOptions = {}): Promise<Client> {
    requireSimd();
    const platform = await detectPlatform();
    const threads = options.threads ?? Math.min(platform.cores, mostDefaultThreads);
    if (!Number.isInteger(threads) || threads < 1 || threads > mostThreads) {
      throw new InputError(
        `"threads" is ${threads}, but must be a whole number from 1 to ${mostThreads}.`,
      );
    }
    const canShare = platform.canShareMemory && options.sharedMemory !== false;
    if (canShare && threads > 1) {
      // Some browsers refuse a large shared memory. The plain build gives the same results.
      const threaded = await Client.launch(platform, threads, true, true).catch(() => undefined);
      if (threaded !== undefined) return threaded;
    }
    return Client.launch(platform, threads, false, canShare);
  }

  private static async launch(
    platform: Platform,
    threads: number,
    threaded: boolean,
    canShare: boolean,
  ): Promise<Client> {
    const suffix = threaded ? '-threads' : '';
    const setup = {
      threads: threaded ? threads : 1,
      build: buildOf(platform, `engine${suffix}`),
      larger: buildOf(platform, `engine-all${suffix}`),
    };
    const forFiles = { threads: 1, build: buildOf(platform, 'files') };
    await setup.build.code();
    const make = (): EngineWorker => new EngineWorker(platform, setup, canShare);
    const first = make();
    await first.request({ type: 'ping' });
    const workers: Workers = [first, ...Array.from({ length: threaded ? 0 : threads - 1 }, make)];
    const makeSingle = (): EngineWorker =>
      new EngineWorker(platform, { ...setup, threads: 1 }, canShare);
    return new Client(
      workers,
      new Lanes(workers, makeSingle),
      makeSingle(),
      new EngineWorker(platform, forFiles, canShare),
      threads,
      threaded,
    );
  }

  /** The most memory that any one engine has used. */
  get heapBytes(): number {
    return Math.max(...this.lanes.workers.map((worker) => worker.heapBytes));
  }

  request<R extends Request>(request: R, watch?: Watch): Promise<Answers[R['type']]>;
  request(request: Request, watch: Watch = {}): Promise<object> {
    if (isAboutFiles(request)) return this.files.request(request, watch);
    const owner = 'owner' in request ? request.owner : undefined;
    return owner === undefined || this.closed
      ? this.send(this.workers, request, watch)
      : this.lanes.lend(owner, (workers) => this.send(workers, request, watch));
  }

  close(): void {
    this.closed = true;
    for (const worker of [...this.lanes.workers, this.spare, this.files]) worker.close();
  }

  private send(workers: Workers, request: Request, watch: Watch): Promise<object> {
    const [first] = workers;
    if (request.type !== 'run') return (first.busy ? this.spare : first).request(request, watch);
    const isWhole = workers.length === 1 || request.single || request.only !== undefined;
    return isWhole ? first.request(request, watch) : spreadRun(workers, request, watch);
  }
}
