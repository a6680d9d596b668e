// Files on their way into and out of the page.

/** The engine's limit, checked here too so that a larger file is never loaded. */
const mostMegabytes = 512;

/** The files that the user has given, by number. They stay on disk until they are read. */
export class FileShelf {
  private readonly files: File[] = [];

  constructor(private readonly onFile: (number: number, name: string) => void) {}

  add(files: Iterable<File>): void {
    for (const file of files) this.onFile(this.files.push(file) - 1, file.name);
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

/** Takes files dropped anywhere on the page, and shows `hint` while they hover. */
export function acceptDrops(shelf: FileShelf, hint: HTMLElement): void {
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

export function download(bytes: Uint8Array, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
