import type { ToApp } from '../stage/app-protocol.js';
import { hasLink, readLink } from '../stage/link.js';
import { Autosave } from './autosave.js';
import type { FileShelf } from './files.js';

/** Decides what the app shows for an address: autosaved work, a link's project, or the examples. */
export class Keeper {
  readonly autosave = new Autosave(
    (text) => this.send({ type: 'storeFailure', text }),
    (handle) => this.shelf.copyOf(handle),
  );

  constructor(
    private readonly shelf: FileShelf,
    private readonly send: (message: ToApp) => void,
  ) {}

  async openAddress(): Promise<void> {
    const link = hasLink(location.hash) ? location.hash : '';
    const work = await this.autosave.resume(link);
    if (work !== undefined)
      return this.send({ type: 'restore', projects: Object.values(work), atStart: true });
    if (link === '') return;
    try {
      this.shelf.add([new File([await readLink(link)], 'The link')], { isLink: true });
    } catch (error) {
      this.send({ type: 'problem', text: (error as Error).message });
    }
  }

  async listRecent(): Promise<void> {
    const dateFormat = new Intl.DateTimeFormat('en-GB', {
      dateStyle: 'medium',
      timeStyle: 'short',
    });
    const list = (await this.autosave.earlier()).map(({ id, time, label, fromLink }) => ({
      id,
      label: `${dateFormat.format(time)}  ·  ${label}${fromLink ? ', from a link' : ''}`,
    }));
    this.send({ type: 'recent', list });
  }

  async recall(id: string): Promise<void> {
    const work = await this.autosave.recall(id);
    this.send(
      work
        ? { type: 'restore', projects: Object.values(work), atStart: false }
        : { type: 'problem', text: 'That work is no longer stored.' },
    );
  }
}
