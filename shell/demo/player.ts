import type { Client } from '../engine/client.js';
import { isOwnOrigin, siteAddress } from '../release.js';
import type { FromApp, Scope, ToApp } from '../stage/app-protocol.js';
import { makeLink } from '../stage/link.js';
import { Relay } from '../stage/relay.js';
import { Stage } from '../stage/stage.js';
import { borrowEngine } from './shared-engine.js';

/** A stage and its share of the engine, which live for as long as a demo is in its page. */
export class Player {
  private constructor(
    private readonly stage: Stage,
    private readonly client: Client,
  ) {}

  static async start(
    host: HTMLElement,
    onMessage: (message: FromApp) => void,
    signal: AbortSignal,
  ): Promise<Player> {
    const engine = borrowEngine(signal);
    const relay = new Relay(engine, {
      send: (message) => stage.send(message),
      async share(project) {
        open(await makeLink(project, siteAddress('index.html')), '_blank', 'noopener');
      },
    });
    signal.addEventListener('abort', () => relay.cancelAll());
    const obey = (message: FromApp): void => {
      if (message.type === 'request') void relay.request(message.id, message.request);
      else if (message.type === 'cancel') relay.cancel(message.id);
      else onMessage(message);
    };
    const [stage, client] = await Promise.all([
      Stage.start(host, { isGuest: true, onMessage: obey, signal }),
      engine,
    ]);
    const paste = ({ clipboardData }: ClipboardEvent): void => {
      const text = clipboardData?.getData('text/plain').slice(0, 1000) ?? '';
      if (host.matches(':focus')) stage.send({ type: 'paste', file: '', text });
    };
    document.addEventListener('paste', paste, { signal });
    return new Player(stage, client);
  }

  /** Shows the project that the recipes make. */
  async present(recipes: object[], scope: Scope, signal: AbortSignal): Promise<void> {
    const bytes = new TextEncoder().encode(JSON.stringify(recipes));
    const { project } = await this.client.request({ type: 'compose', bytes }, { signal });
    signal.throwIfAborted();
    // A CDN serves no pages, so the whole app is on offer only beside the host's own.
    this.send({ type: 'present', project, ...scope, opensApp: isOwnOrigin() });
  }

  send(message: ToApp): void {
    this.stage.send(message);
  }

  run(): void {
    this.stage.run();
  }
}
