import type { AutosaveMessage } from '../stage/app-protocol.js';
import { randomId } from './random-id.js';
import { type Entry, Store, type Work } from './store.js';
import { type Arrays, arrayKeysOf, handlesOf } from './stored-document.js';
import { Writer } from './writer.js';

/** What a tab remembers across a reload. */
interface Ticket {
  id: string;
  /** Set as the page closes. A duplicated tab inherits the ticket without it. */
  released: boolean;
}

function failureText(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = isFull
    ? "The browser's storage is full"
    : 'This browser does not let the page store anything';
  return `${cause}, so your work is not being autosaved. Save the project to keep it.`;
}

/**
 * Keeps the page's work in the browser.
 *
 * A page only ever writes to an entry that it made, or that it took over from its own tab's last
 * load. A second tab, a link or a crash starts a new entry, so nothing else is overwritten.
 */
export class Autosave {
  /** How many writes are under way. */
  pending = 0;

  private store: Store | undefined;
  private writer: Writer | undefined;
  private id = randomId();
  private isNew = true;
  /** Those of the app's last message. */
  private arrays: Arrays = new Map();
  /** The arrays and files that were listed at the last sweep. */
  private swept: string | undefined;
  private readonly refusedFiles = new Set<string>();
  private link = '';
  private failing = false;

  constructor(
    private readonly onFailure: (text: string) => void,
    private readonly copyOf: (handle: string) => Blob | undefined,
  ) {
    addEventListener('pagehide', () => this.remember(true));
    addEventListener('pageshow', () => this.remember(false));
  }

  /**
   * The work to restore for an address: this tab's own or, without a link, the latest.
   * `link` is the address's fragment if it carries a project, and else empty.
   */
  async resume(link: string): Promise<Work | undefined> {
    this.link = link;
    try {
      this.store = await Store.open();
      this.writer = new Writer(this.store);
      const ticket = this.ticket();
      const entries = await this.store.list();
      const entry =
        entries.find(({ id }) => id === ticket?.id) ??
        (link ? undefined : entries.find(({ fromLink }) => !fromLink));
      if (entry === undefined) return undefined;
      const work = await this.store.read(entry.id);
      // An entry of release 0.1 stays as it is.
      if (entry.id === ticket?.id && ticket.released && entry.arrays !== undefined) {
        [this.id, this.isNew] = [entry.id, false];
        this.writer.adopt(entry);
      }
      // Until its first change, a tab that shows another's entry comes back to that.
      this.setTicket({ id: entry.id, released: false });
      return work;
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }

  /** Leaves the present entry as it is: later changes go to a new one. */
  fork(): void {
    [this.id, this.isNew] = [randomId(), true];
  }

  async save({ project, arrays, label }: AutosaveMessage): Promise<void> {
    const keys = arrayKeysOf(project);
    const known = new Map([...this.arrays, ...Object.entries(arrays)]);
    this.arrays = new Map([...known].filter(([key]) => keys.includes(key)));
    const entry = { id: this.id, time: Date.now(), label, fromLink: this.link !== '' };
    this.pending += 1;
    try {
      if (this.arrays.size < keys.length) throw new Error('The document lacks an array.');
      await this.write({ ...entry, arrays: keys, files: handlesOf(project) }, project);
    } catch (error) {
      this.fail(error);
    } finally {
      this.pending -= 1;
    }
  }

  /** All entries but this page's own. */
  async earlier(): Promise<Entry[]> {
    const entries = await this.store?.list().catch(() => []);
    return (entries ?? []).filter(({ id }) => id !== this.id);
  }

  async recall(id: string): Promise<Work | undefined> {
    return this.store?.read(id).catch(() => undefined);
  }

  async recallFile(handle: string): Promise<Blob | undefined> {
    return this.store?.readFile(handle).catch(() => undefined);
  }

  private async write(entry: Required<Entry>, document: object): Promise<void> {
    const { store, writer, isNew } = this;
    if (store === undefined || writer === undefined) return;
    const written = writer.write(entry, document, this.arrays);
    this.isNew = false;
    this.remember(false);
    await written;
    this.failing = false;
    if (isNew) await store.prune(entry.fromLink);
    const listed = [...entry.arrays, ...entry.files].join();
    if (isNew || listed !== this.swept) await store.sweep();
    this.swept = listed;
    for (const handle of entry.files) await this.keepFile(store, handle);
  }

  /** The work is whole without its files, so a failure is not reported. */
  private async keepFile(store: Store, handle: string): Promise<void> {
    const copy = this.copyOf(handle);
    if (copy === undefined || this.refusedFiles.has(handle)) return;
    await store.writeFile(handle, copy).catch(() => this.refusedFiles.add(handle));
  }

  private fail(error: unknown): void {
    if (!this.failing) this.onFailure(failureText(error));
    this.failing = true;
  }

  private remember(released: boolean): void {
    if (!this.isNew) this.setTicket({ id: this.id, released });
  }

  /** Each link has its own. Its last characters hold the checksum of its project. */
  private ticketKey(): string {
    return `geoloom.autosave${this.link.slice(-16)}`;
  }

  // Without session storage, each load simply starts a new entry.

  private ticket(): Ticket | undefined {
    try {
      return JSON.parse(sessionStorage.getItem(this.ticketKey()) ?? '');
    } catch {
      return undefined;
    }
  }

  private setTicket(ticket: Ticket): void {
    try {
      sessionStorage.setItem(this.ticketKey(), JSON.stringify(ticket));
    } catch {
      return;
    }
  }
}
