import { messageOf } from '../dom.js';
import type { Client } from '../engine/client.js';
import { suggestionOf } from '../engine/engine-worker.js';
import type { Request, Watch } from '../engine/protocol.js';
import type { AppRequest, Share, ToApp } from './app-protocol.js';
import { download, rasterize } from './exports.js';

export interface RelayHost {
  send(message: ToApp): void;
  share(project: Uint8Array<ArrayBuffer>, share: Share): Promise<void>;
  /** The content of a file that the user gave the page. */
  bytes?(handle: string): Promise<Uint8Array>;
}

/** Carries the app's requests to the engine, and the replies back. */
export class Relay {
  private readonly running = new Map<number, AbortController>();

  constructor(
    private readonly client: Promise<Client>,
    private readonly host: RelayHost,
  ) {}

  async request(id: number, request: AppRequest): Promise<void> {
    const { send } = this.host;
    const controller = new AbortController();
    this.running.set(id, controller);
    try {
      const answer = await this.ask(request, {
        signal: controller.signal,
        onProgress: (fraction) => send({ type: 'progress', id, fraction }),
        onPreview: (preview) => send({ type: 'preview', id, preview }),
      });
      send({ type: 'answer', id, answer });
    } catch (cause) {
      const error = { message: messageOf(cause), suggestion: suggestionOf(cause) };
      if (!controller.signal.aborted) send({ type: 'answer', id, answer: { error } });
    } finally {
      this.running.delete(id);
    }
  }

  cancel(id: number): void {
    this.running.get(id)?.abort();
  }

  cancelAll(): void {
    for (const controller of this.running.values()) controller.abort();
  }

  private async ask(request: AppRequest, watch: Watch): Promise<object> {
    const bytes =
      request.file === undefined ? {} : { bytes: await this.host.bytes?.(request.file) };
    const answer = await (await this.client).request({ ...request, ...bytes } as Request, watch);
    if (request.download === undefined && !request.share) return answer;
    const file = (answer as { bytes: Uint8Array<ArrayBuffer> }).bytes;
    const isPicture = request.type === 'figure' && request.download?.endsWith('.png');
    if (request.share) await this.host.share(file, request.share);
    if (request.download !== undefined)
      download(isPicture ? await rasterize(file) : new Blob([file]), request.download);
    return {};
  }
}
