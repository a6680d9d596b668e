// The page: it starts the app and the engine side by side, and gives the app what only a page has.

import { Client } from '../engine/client.js';
import { AppModule } from './app-module.js';
import type { FromApp, ToApp } from './app-protocol.js';
import { acceptFiles, copyText, download, FileShelf } from './files.js';
import { Keeper } from './keeper.js';
import { Relay } from './relay.js';

const themeKey = 'geoloom.theme';

function element<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

function showMessage(text: string): void {
  element('message').textContent = text;
  element('message').hidden = false;
  element('canvas').style.visibility = 'hidden';
}

/** Storage may be forbidden, and a theme is not worth a complaint. */
function storedTheme(theme?: string): string | null {
  try {
    if (theme !== undefined) localStorage.setItem(themeKey, theme);
    return localStorage.getItem(themeKey);
  } catch {
    return null;
  }
}

function followTheme(send: (message: ToApp) => void): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const update = (): void =>
    send({ type: 'theme', text: storedTheme() ?? (dark.matches ? 'dark' : 'light') });
  dark.addEventListener('change', update);
  update();
}

/** SDL would swallow every key: reload, zoom and paste among them. */
function leaveKeysToBrowser(event: KeyboardEvent): void {
  const command = (event.ctrlKey || event.metaKey) && !event.altKey;
  const isAppCommand = /^([acosxyz]|enter|control|meta|shift|arrow.*|backspace|home|end)$/i.test(
    event.key,
  );
  if (/^F\d+$/.test(event.key) || (command && !isAppCommand)) event.stopPropagation();
  else if (command) event.preventDefault();
}

function describe(client: Client): string {
  if (client.threads === 1) return 'SIMD, 1 thread';
  return `SIMD, ${client.threads} ${client.sharedMemory ? 'threads' : 'workers'}`;
}

/** Does what the app asks. Nothing here waits for the outcome. */
function obey(message: FromApp, relay: Relay, keeper: Keeper): unknown {
  switch (message.type) {
    case 'request':
      return relay.request(message.id, message.request);
    case 'cancel':
      return relay.cancel(message.id);
    case 'download':
      return download(new Blob([message.bytes]), message.name);
    case 'autosave':
      return keeper.autosave.save(message.workspace, message.project, message.label);
    case 'fork':
      return keeper.autosave.fork();
    case 'unrestored':
      return keeper.autosave.abandon();
    case 'recent':
      return keeper.listRecent();
    case 'recall':
      return keeper.recall(message.text);
    case 'pick':
      return element('picker').click();
    case 'copy':
      return copyText(message.text);
    case 'theme':
      return storedTheme(message.text);
    case 'announce':
      return element('summary').replaceChildren(message.text);
  }
}

async function start(): Promise<void> {
  const canvas = element<HTMLCanvasElement>('canvas');
  const client = Client.start();
  const send = (message: ToApp): void => app.send(message);
  const shelf = new FileShelf(send);
  const relay = new Relay(client, shelf, send);
  const keeper = new Keeper(shelf, send);
  const [app, engine] = await Promise.all([
    AppModule.start(canvas, (message) => obey(message, relay, keeper)),
    client,
  ]);
  document.title = 'Geoloom';
  send({ type: 'engine', text: describe(engine) });
  followTheme(send);
  await keeper.openAddress();
  app.run();

  // Another link is another document, with its own autosave.
  addEventListener('hashchange', () => location.reload());
  acceptFiles(shelf, element('picker'), element('drop'));
  addEventListener('keydown', leaveKeysToBrowser, { capture: true });
  canvas.addEventListener('pointerdown', () => canvas.focus());
  canvas.addEventListener('contextmenu', (event) => event.preventDefault());
  Object.assign(canvas, {
    inspect: () => ({ ...app.inspect(), saving: keeper.autosave.pending > 0 }),
  });
  element('message').hidden = true;
  canvas.focus();
}

start().catch((error: Error) => showMessage(`Geoloom could not start. ${error.message}`));
