import type { Entry, Store } from './store.js';
import type { Arrays } from './stored-document.js';

/** An entry, and arrays that it holds and that no later write has let go. */
interface Holding {
  id: string;
  keys: Set<string>;
}

/**
 * Writes a page's entries, and leaves out the arrays that are sure to be stored.
 *
 * A write commits at once, so it cannot first look at what the store has. It leans on the last write
 * that succeeded, and never on one under way, which may yet fail.
 */
export class Writer {
  private sure: Holding | undefined;
  private readonly underWay: Holding[] = [];

  constructor(private readonly store: Store) {}

  /** For a stored entry that only this page writes to. */
  adopt({ id, arrays }: Entry): void {
    this.sure = { id, keys: new Set(arrays) };
  }

  /** `arrays` has all that the document refers to. */
  async write(entry: Entry, document: object, arrays: Arrays, leans = true): Promise<void> {
    this.keepOnly(arrays);
    const basis = leans && this.sure?.keys.size ? this.sure : undefined;
    const fresh = new Map([...arrays].filter(([key]) => !basis?.keys.has(key)));
    const own = { id: entry.id, keys: new Set(arrays.keys()) };
    this.underWay.push(own);
    try {
      await this.store.write(entry, document, fresh, basis?.id);
      this.sure = own;
    } catch (error) {
      if (basis === undefined) throw error;
      // Another tab may have pruned the basis.
      if (!this.isSuperseded(own)) await this.write(entry, document, arrays, false);
    } finally {
      this.underWay.splice(this.underWay.indexOf(own), 1);
    }
  }

  /** What a write no longer refers to may be swept at any moment. */
  private keepOnly(arrays: Arrays): void {
    for (const { keys } of [...this.underWay, ...(this.sure ? [this.sure] : [])]) {
      for (const key of keys) if (!arrays.has(key)) keys.delete(key);
    }
  }

  private isSuperseded(write: Holding): boolean {
    return this.underWay.slice(this.underWay.indexOf(write) + 1).some(({ id }) => id === write.id);
  }
}
