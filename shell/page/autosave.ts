import { type Entry, Store, type Work } from './store.js';

/** What a tab remembers across a reload. */
interface Ticket {
  id: string;
  /** Set as the page closes. A duplicated tab inherits the ticket without it. */
  released: boolean;
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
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
  private id = newId();
  private isNew = true;
  private work: Work = {};
  private link = '';
  private failing = false;

  constructor(private readonly onFailure: (text: string) => void) {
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
      const ticket = this.ticket();
      const entries = await this.store.list();
      const entry =
        entries.find(({ id }) => id === ticket?.id) ??
        (link ? undefined : entries.find(({ fromLink }) => !fromLink));
      if (entry === undefined) return undefined;
      this.work = (await this.store.read(entry.id)) ?? {};
      if (entry.id === ticket?.id && ticket.released) [this.id, this.isNew] = [entry.id, false];
      // Until its first change, a tab that shows another's entry comes back to that.
      this.setTicket({ id: entry.id, released: false });
      return this.work;
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }

  /** Leaves the present entry as it is: later changes go to a new one. */
  fork(): void {
    [this.id, this.isNew] = [newId(), true];
  }

  /** As `fork`, for restored work that the app could not open, and that must not be carried on. */
  abandon(): void {
    this.fork();
    this.work = {};
  }

  async save(workspace: string, project: object, label: string): Promise<void> {
    const { [workspace]: _replaced, ...others } = this.work;
    this.work = { ...others, [workspace]: project };
    if (this.store === undefined) return;
    const entry = { id: this.id, time: Date.now(), label, fromLink: this.link !== '' };
    const isNew = this.isNew;
    this.pending += 1;
    try {
      const written = this.store.write(entry, this.work);
      this.isNew = false;
      this.remember(false);
      await written;
      this.failing = false;
      if (isNew) await this.store.prune(entry.fromLink);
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
