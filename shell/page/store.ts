// Autosaved work in IndexedDB. Each entry is one visit's work, under an id of its own.

export interface Entry {
  id: string;
  /** Of the last change, in milliseconds since 1970. */
  time: number;
  label: string;
  /** It started from a share link. */
  fromLink: boolean;
}

/** Project documents by workspace, with typed arrays for their lists. The last was on show. */
export type Work = Record<string, object>;

/** Of the user's own work, and again of work on links, so that neither pushes out the other. */
const mostEntries = 20;

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export class Store {
  private constructor(private readonly database: IDBDatabase) {
    database.onversionchange = () => database.close();
  }

  static async open(): Promise<Store> {
    const request = indexedDB.open('geoloom', 1);
    request.onupgradeneeded = () => {
      // Apart, so that listing the entries does not load their images.
      request.result.createObjectStore('entries', { keyPath: 'id' });
      request.result.createObjectStore('work');
    };
    return new Store(await resultOf(request));
  }

  /** The newest first. */
  async list(): Promise<Entry[]> {
    const entries: Entry[] = await resultOf(
      this.database.transaction('entries').objectStore('entries').getAll(),
    );
    return entries.sort((a, b) => b.time - a.time);
  }

  async read(id: string): Promise<Work | undefined> {
    return resultOf(this.database.transaction('work').objectStore('work').get(id));
  }

  /** All or nothing: a write that fails leaves what was stored. */
  write(entry: Entry, work: Work): Promise<void> {
    return this.change((entries, works) => {
      works.put(work, entry.id);
      entries.put(entry);
    });
  }

  async prune(fromLink: boolean): Promise<void> {
    const surplus = (await this.list())
      .filter((entry) => entry.fromLink === fromLink)
      .slice(mostEntries);
    await this.change((entries, works) => {
      for (const { id } of surplus) {
        entries.delete(id);
        works.delete(id);
      }
    });
  }

  private change(make: (entries: IDBObjectStore, works: IDBObjectStore) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = this.database.transaction(['entries', 'work'], 'readwrite');
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      make(transaction.objectStore('entries'), transaction.objectStore('work'));
      // Without this, a reload in the next moment would abort it.
      transaction.commit();
    });
  }
}
