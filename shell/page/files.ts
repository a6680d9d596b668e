// Files on their way into and out of the page.

import type { ToApp } from './app-protocol.js';

/** The engine's limit, checked here too so that a larger file is never loaded. */
const mostMegabytes = 512;

/** The files that the user has given, by number. They stay on disk until they are read. */
export class FileShelf {
  private readonly files: File[] = [];

  constructor(private readonly send: (message: ToApp) => void) {}

  add(files: Iterable<File>, origin: { isLink?: boolean } = {}): void {
    for (const file of files)
      this.send({ type: 'file', file: this.files.push(file) - 1, text: file.name, ...origin });
  }

  /** The app decides whether this is typing or a table. */
  paste(text: string): void {
    const file = this.files.push(new File([text], 'Pasted cells')) - 1;
    this.send({ type: 'paste', file, text: text.slice(0, 1000) });
  }

  async bytes(number: number): Promise<Uint8Array> {
    const file = this.files[number] as File;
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
}

/** Takes files that are picked, pasted or dropped, and shows `hint` while they hover. */
export function acceptFiles(shelf: FileShelf, picker: HTMLInputElement, hint: HTMLElement): void {
  picker.addEventListener('change', () => {
    shelf.add(picker.files ?? []);
    picker.value = '';
  });
  addEventListener('paste', ({ clipboardData }) => {
    // A spreadsheet also offers a picture of its cells, so text goes first.
    const text = clipboardData?.getData('text/plain');
    if (text) shelf.paste(text);
    else shelf.add(clipboardData?.files ?? []);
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
    event.preventDefault();
    hint.hidden = true;
    shelf.add(event.dataTransfer?.files ?? []);
  });
}

export function download(content: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Where the clipboard is out of reach, the user gets the text to copy by hand. */
export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    prompt('Copy this:', text);
  }
}

/** A PNG of an SVG figure, at twice its size. */
export async function rasterize(svg: Uint8Array<ArrayBuffer>): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
