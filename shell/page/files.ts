// Files on their way into the page.

import { byId } from '../dom.js';
import type { ToApp } from '../stage/app-protocol.js';
import { randomId } from './random-id.js';

/** The engine's limit, checked here too so that a larger file is never loaded. */
const mostMegabytes = 512;

/** Of a file whose bytes are kept. */
const mostKeptBytes = 64 * 2 ** 20;

async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  const megabytes = Math.ceil(file.size / 2 ** 20);
  if (megabytes > mostMegabytes) {
    throw new Error(`${file.name} has ${megabytes} MB, and the limit is ${mostMegabytes} MB.`);
  }
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(
      `${file.name} cannot be read. It may be a folder, or have changed since it was chosen.`,
    );
  }
}

/** The files that the user has given, by handle. They stay on disk until they are read. */
export class FileShelf {
  private readonly files = new Map<string, File>();
  private readonly copies = new Map<string, Blob>();

  /** `stored` finds the file of an earlier visit. */
  constructor(
    private readonly send: (message: ToApp) => void,
    private readonly stored: (handle: string) => Promise<Blob | undefined>,
  ) {}

  add(files: Iterable<File>, origin: { isLink?: boolean } = {}): void {
    for (const file of files)
      this.send({ type: 'file', file: this.shelve(file), text: file.name, ...origin });
  }

  /** The app decides whether this is typing or a table. */
  paste(text: string): void {
    const file = this.shelve(new File([text], 'Pasted cells'));
    this.send({ type: 'paste', file, text: text.slice(0, 1000) });
  }

  /** A file as it was first read in this visit, whatever has become of it on disk. */
  copyOf(handle: string): Blob | undefined {
    return this.copies.get(handle);
  }

  async bytes(handle: string): Promise<Uint8Array> {
    const file = this.files.get(handle);
    if (file === undefined || this.copies.has(handle)) return this.keptBytes(handle);
    const bytes = await bytesOf(file);
    if (bytes.length <= mostKeptBytes) this.copies.set(handle, new Blob([bytes]));
    return bytes;
  }

  private async keptBytes(handle: string): Promise<Uint8Array> {
    const copy = this.copies.get(handle) ?? (await this.stored(handle));
    const buffer = await copy?.arrayBuffer().catch(() => undefined);
    if (buffer === undefined) throw new Error('The file is no longer at hand. Open it again.');
    return new Uint8Array(buffer);
  }

  private shelve(file: File): string {
    const handle = randomId();
    this.files.set(handle, file);
    return handle;
  }
}

/** Takes files that are picked, pasted or dropped, and shows a hint while they hover. */
export function acceptFiles(take: { open(files: File[]): void; paste(text: string): void }): void {
  const picker = byId<HTMLInputElement>('picker');
  const hint = byId('drop');
  picker.addEventListener('change', () => {
    take.open([...(picker.files ?? [])]);
    picker.value = '';
  });
  addEventListener('paste', ({ clipboardData }) => {
    if (document.activeElement !== byId('stage')) return;
    // A spreadsheet also offers a picture of its cells, so text goes first.
    const text = clipboardData?.getData('text/plain');
    if (text) take.paste(text);
    else take.open([...(clipboardData?.files ?? [])]);
  });
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hint.hidden = false;
  });
  addEventListener('dragleave', (event) => {
    if (event.relatedTarget === null) hint.hidden = true;
  });
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hint.hidden = true;
    take.open([...event.dataTransfer.files]);
  });
}
