// Autosaved work in IndexedDB. Each entry is one visit's work, under an id of its own.
//
// Beside each entry's document, the object store "work" has the large arrays and the files that
// entries list, each once, and a mark for each entry with arrays that has been pruned.

import { type Arrays, arrayKeysOf, withArrays } from './stored-document.js';

export interface Entry {
  id: string;
  /** Of the last change, in milliseconds since 1970. */
  time: number;
  label: string;
  /** It started from a share link. */
  fromLink: boolean;
  /** The keys of its arrays. An entry of release 0.1 has no such list. */
  arrays?: string[];
  /** The handles of its files, which may or may not be stored. */
  files?: string[];
}

/** `{document}`, or from release 0.1 a project for each workspace, the last of which was on show. */
export type Work = Record<string, object>;

/** Of the user's own work, and again of work on links, so that neither pushes out the other. */
const mostEntries = 20;

const arrayKey = (key: string): string => `blob:array:${key}`;
const fileKey = (handle: string): string => `blob:file:${handle}`;
const prunedKey = (id: string): string => `pruned:${id}`;

const newestFirst = (a: Entry, b: Entry): number => b.time - a.time;

function blobKeysOf({ arrays = [], files = [] }: Entry): string[] {
  return [...arrays.map(arrayKey), ...files.map(fileKey)];
}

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
    return entries.sort(newestFirst);
  }

  /** With its arrays in place. */
  async read(id: string): Promise<Work | undefined> {
    const works = this.database.transaction('work').objectStore('work');
    const work: Work | undefined = await resultOf(works.get(id));
    if (work?.document === undefined) return work;
    const found = arrayKeysOf(work.document).map(
      async (key) => [key, await resultOf(works.get(arrayKey(key)))] as const,
    );
    return { document: withArrays(work.document, new Map(await Promise.all(found))) };
  }

  async readFile(handle: string): Promise<Blob | undefined> {
    return resultOf(this.database.transaction('work').objectStore('work').get(fileKey(handle)));
  }

  /**
   * All or nothing: a write that fails leaves what was stored. The entry `basis` holds the arrays
   * that are not among `fresh`, and the write fails if that entry has been pruned.
   */
  write(entry: Entry, document: object, fresh: Arrays, basis?: string): Promise<void> {
    return this.change((entries, works) => {
      // No request fails for a key that is absent, but `add` fails for one that is present.
      if (basis !== undefined) {
        works.add(true, prunedKey(basis));
        works.delete(prunedKey(basis));
      }
      works.delete(prunedKey(entry.id));
      for (const [key, array] of fresh) works.put(array, arrayKey(key));
      works.put({ document }, entry.id);
      entries.put(entry);
    });
  }

  /** Unless it is stored already. An entry must list it first, or it may be swept. */
  async writeFile(handle: string, content: Blob): Promise<void> {
    const key = fileKey(handle);
    const stored = await resultOf(this.database.transaction('work').objectStore('work').count(key));
    if (stored === 0) await this.change((_entries, works) => works.put(content, key));
  }

  prune(fromLink: boolean): Promise<void> {
    return this.change(async (entries, works) => {
      const all: Entry[] = await resultOf(entries.getAll());
      const alike = all.filter((entry) => entry.fromLink === fromLink).sort(newestFirst);
      for (const { id, arrays } of alike.slice(mostEntries)) {
        entries.delete(id);
        works.delete(id);
        if (arrays?.length) works.put(true, prunedKey(id));
      }
    });
  }

  /** Deletes the arrays and files that no entry lists. */
  sweep(): Promise<void> {
    return this.change(async (entries, works) => {
      const [all, keys] = await Promise.all([
        resultOf<Entry[]>(entries.getAll()),
        resultOf(works.getAllKeys(IDBKeyRange.bound('blob:', 'blob;'))),
      ]);
      const listed = new Set<IDBValidKey>(all.flatMap(blobKeysOf));
      for (const key of keys) if (!listed.has(key)) works.delete(key);
    });
  }

  /** A `make` that gives a promise reads before it writes, and so commits when it is done. */
  private change(make: (entries: IDBObjectStore, works: IDBObjectStore) => unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = this.database.transaction(['entries', 'work'], 'readwrite');
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      try {
        const reading = make(transaction.objectStore('entries'), transaction.objectStore('work'));
        // Without the commit, a reload in the next moment would abort it.
        if (reading instanceof Promise) reading.catch(reject);
        else transaction.commit();
      } catch (error) {
        reject(error);
        transaction.abort();
      }
    });
  }
}
