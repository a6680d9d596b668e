// The page: it starts the app and the engine side by side, and gives the app what only a page has.

import { Client } from '../engine/client.js';
import { AppModule } from './app-module.js';
import type { FromApp, ToApp } from './app-protocol.js';
import { acceptDrops, FileShelf } from './files.js';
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

async function start(): Promise<void> {
  const canvas = element<HTMLCanvasElement>('canvas');
  const picker = element<HTMLInputElement>('picker');
  const client = Client.start();
  const send = (message: ToApp): void => app.send(message);
  const shelf = new FileShelf((file, text) => send({ type: 'file', file, text }));
  const relay = new Relay(client, shelf, send);

  function receive(message: FromApp): void {
    if (message.type === 'request') void relay.request(message.id, message.request);
    else if (message.type === 'cancel') relay.cancel(message.id);
    else if (message.type === 'pick') picker.click();
    else if (message.type === 'copy')
      void navigator.clipboard?.writeText(message.text).catch(() => undefined);
    else if (message.type === 'theme') storedTheme(message.text);
    else element('summary').textContent = message.text;
  }

  const [app, engine] = await Promise.all([AppModule.start(canvas, receive), client]);
  document.title = 'Geoloom';
  send({ type: 'engine', text: describe(engine) });
  followTheme(send);
  acceptDrops(shelf, element('drop'));
  picker.addEventListener('change', () => {
    shelf.add(picker.files ?? []);
    picker.value = '';
  });
  addEventListener('paste', (event) =>
    send({ type: 'paste', text: event.clipboardData?.getData('text') ?? '' }),
  );
  addEventListener('keydown', leaveKeysToBrowser, { capture: true });
  canvas.addEventListener('pointerdown', () => canvas.focus());
  canvas.addEventListener('contextmenu', (event) => event.preventDefault());
  Object.assign(canvas, { inspect: () => app.inspect() });
  element('message').hidden = true;
  canvas.focus();
}

start().catch((error: Error) => showMessage(`Geoloom could not start. ${error.message}`));
