import { compileFrom } from '../engine/platform.js';
import { type PacketModule, readPacket, writePacket } from '../packet.js';
import type { FromApp, ToApp } from './app-protocol.js';

interface Exports extends PacketModule {
  _appCreate(): number;
  _appFrame(window: number): number;
  _appReceive(window: number): void;
  _appInspect(window: number): void;
}

/** The events that SDL listens for. Each calls for a frame. */
const inputEvents = [
  'mousemove',
  'mousedown',
  'mouseup',
  'mouseout',
  'wheel',
  'keydown',
  'keyup',
  'touchstart',
  'touchmove',
  'touchend',
  'touchcancel',
  'resize',
  'focus',
  'blur',
];

function locate(file: string): URL {
  return new URL(`app/${file}`, import.meta.url);
}

async function loadFont(name: string): Promise<Uint8Array> {
  const response = await fetch(locate(`${name}.ttf`));
  if (!response.ok) throw new Error(`Could not load ${response.url}: status ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * The app speaks in mid-frame, when it must not be called back. A task for each message, in order,
 * also lets the page breathe between the copies of a large input.
 */
function inTasksOfTheirOwn(onMessage: (message: FromApp) => void): (message: FromApp) => void {
  const waiting: FromApp[] = [];
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => onMessage(waiting.shift() as FromApp);
  return (message) => {
    waiting.push(message);
    port2.postMessage(null);
  };
}

/** The app's WebAssembly module. It draws only after an input or a message, or when it asks to. */
export class AppModule {
  /** How many frames have been drawn. */
  frames = 0;

  /** True at first, so that nothing is drawn, or simulated, before `run`. */
  private frameRequested = true;
  private timer: ReturnType<typeof setTimeout> | undefined;

  private constructor(
    private readonly exports: Exports,
    private readonly window: number,
  ) {
    for (const name of inputEvents)
      addEventListener(name, () => this.wake(), { capture: true, passive: true });
  }

  static async start(
    canvas: HTMLCanvasElement,
    onMessage: (message: FromApp) => void,
  ): Promise<AppModule> {
    const [glue, code, regular, bold, icons] = await Promise.all([
      import(locate('app.js').href),
      compileFrom(locate('app.wasm')),
      ...['regular', 'bold', 'icons'].map(loadFont),
    ]);
    const deliver = inTasksOfTheirOwn(onMessage);
    const exports: Exports = await new Promise((resolve, reject) => {
      const settings = {
        canvas,
        instantiateWasm(imports: WebAssembly.Imports, done: (made: WebAssembly.Instance) => void) {
          WebAssembly.instantiate(code, imports).then(done, reject);
          return {};
        },
        onMessage: () => deliver(readPacket<FromApp>(exports)[0]),
      };
      glue.default(settings).then(resolve, reject);
    });
    writePacket(exports, { regular, bold, icons });
    const window = exports._appCreate();
    if (window === 0) throw new Error('Geoloom needs WebGL 2, which this browser does not offer.');
    return new AppModule(exports, window);
  }

  run(): void {
    this.frameRequested = false;
    this.wake();
  }

  send(message: ToApp): void {
    writePacket(this.exports, message);
    this.exports._appReceive(this.window);
    this.wake();
  }

  /** The app's state and the places of its controls, for tests. */
  inspect(): object {
    this.exports._appInspect(this.window);
    return {
      ...readPacket<object>(this.exports)[0],
      frames: this.frames,
      drawing: this.frameRequested,
    };
  }

  wake(): void {
    if (this.frameRequested) return;
    this.frameRequested = true;
    clearTimeout(this.timer);
    requestAnimationFrame(() => {
      this.frameRequested = false;
      this.frames += 1;
      const seconds = this.exports._appFrame(this.window);
      if (seconds === 0) this.wake();
      if (seconds > 0) this.timer = setTimeout(() => this.wake(), 1000 * seconds);
    });
  }
}
