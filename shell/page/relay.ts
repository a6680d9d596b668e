import type { Client } from '../engine/client.js';
import { suggestionOf } from '../engine/engine-worker.js';
import type { Request, Watch } from '../engine/protocol.js';
import type { AppRequest, ToApp } from './app-protocol.js';
import { copyText, download, type FileShelf, rasterize } from './files.js';
import { makeLink } from './link.js';

/** Carries the app's requests to the engine, and the replies back. */
export class Relay {
  private readonly running = new Map<number, AbortController>();

  constructor(
    private readonly client: Promise<Client>,
    private readonly shelf: FileShelf,
    private readonly send: (message: ToApp) => void,
  ) {}

  async request(id: number, request: AppRequest): Promise<void> {
    const controller = new AbortController();
    this.running.set(id, controller);
    try {
      const answer = await this.ask(request, {
        signal: controller.signal,
        onProgress: (fraction) => this.send({ type: 'progress', id, fraction }),
        onPreview: (preview) => this.send({ type: 'preview', id, preview }),
      });
      this.send({ type: 'answer', id, answer });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      if (!controller.signal.aborted)
        this.send({
          type: 'answer',
          id,
          answer: { error: { message, suggestion: suggestionOf(error) } },
        });
    } finally {
      this.running.delete(id);
    }
  }

  cancel(id: number): void {
    this.running.get(id)?.abort();
  }

  private async ask(request: AppRequest, watch: Watch): Promise<object> {
    const bytes = request.file === undefined ? {} : { bytes: await this.shelf.bytes(request.file) };
    const answer = await (await this.client).request({ ...request, ...bytes } as Request, watch);
    if (request.download === undefined && !request.share) return answer;
    const file = (answer as { bytes: Uint8Array<ArrayBuffer> }).bytes;
    if (request.download === undefined) await copyText(await makeLink(file, location.href));
    else
      download(
        request.type === 'figure' && request.download.endsWith('.png')
          ? await rasterize(file)
          : new Blob([file]),
        request.download,
      );
    return {};
  }
}
