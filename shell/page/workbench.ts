// The whole app in its page: it starts the canvas and the engine side by side, and gives the app what
// only a page has.

import { byId } from '../dom.js';
import { Client } from '../engine/client.js';
import type { FromApp, ToApp } from '../stage/app-protocol.js';
import { download } from '../stage/exports.js';
import { Relay } from '../stage/relay.js';
import { Stage } from '../stage/stage.js';
import { FileShelf } from './files.js';
import { Keeper } from './keeper.js';
import { Sharing } from './sharing.js';
import type { Theme } from './theme.js';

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
      return keeper.autosave.save(message);
    case 'fork':
    case 'unrestored':
      return keeper.autosave.fork();
    case 'recent':
      return keeper.listRecent();
    case 'recall':
      return keeper.recall(message.text);
    case 'pick':
      return byId('picker').click();
    default:
      return undefined;
  }
}

/** Gives the shelf that takes the user's files. `onMessage` hears all that the app says. */
export async function startWorkbench(
  theme: Theme,
  onMessage: (message: FromApp) => void,
): Promise<FileShelf> {
  byId('stage').tabIndex = 0;
  const client = Client.start();
  const send = (message: ToApp): void => stage.send(message);
  const shelf: FileShelf = new FileShelf(send, (handle) => keeper.autosave.recallFile(handle));
  const sharing = new Sharing(send);
  const relay = new Relay(client, {
    send,
    share: (project, share) => sharing.show(project, share),
    bytes: (handle) => shelf.bytes(handle),
  });
  const keeper = new Keeper(shelf, send);
  const [stage, engine] = await Promise.all([
    Stage.start(byId('stage'), {
      isGuest: false,
      signal: new AbortController().signal,
      onMessage(message) {
        obey(message, relay, keeper);
        onMessage(message);
      },
    }),
    client,
  ]);
  send({ type: 'engine', text: describe(engine) });
  theme.onChange = () => send({ type: 'theme', text: theme.name });
  theme.onChange();
  await keeper.openAddress();
  stage.run(() => ({ saving: keeper.autosave.pending > 0 }));
  return shelf;
}
