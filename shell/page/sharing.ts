import { byId, make, messageOf } from '../dom.js';
import { siteAddress } from '../release.js';
import type { Extras, Share, ToApp } from '../stage/app-protocol.js';
import { copyText } from '../stage/exports.js';
import { makeLink } from '../stage/link.js';

const fileName = 'demo.geoloom.json';

const quoted = (text: string): string =>
  `"${text.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;

/** Without a fragment, they name a file that lies beside the app. */
function snippets(fragment: string | undefined): Record<string, string> {
  const frame = `${siteAddress('embed.html')}${fragment ?? `?src=${fileName}`}`;
  return {
    link: fragment === undefined ? '' : location.origin + location.pathname + fragment,
    element: `<script type="module" src=${quoted(siteAddress('element.js'))}></script>
<geoloom-demo src=${quoted(fragment ?? siteAddress(fileName))}>Geoloom has not loaded.</geoloom-demo>`,
    iframe: `<iframe title="Geoloom demo" width="100%" height="680" style="border: 0" loading="lazy"
  src=${quoted(frame)}></iframe>`,
  };
}

const checkbox = (extra: keyof Extras): HTMLInputElement => byId(`share-${extra}`);

function chosenExtras(): Extras {
  return { columns: checkbox('columns').checked, work: checkbox('work').checked };
}

function showExtra(extra: keyof Extras, isChosen: boolean, isOffered: boolean): void {
  checkbox(extra).checked = isChosen;
  for (const label of checkbox(extra).labels ?? []) label.hidden = !isOffered;
}

function showContents(share: Share): void {
  byId('share-contents').replaceChildren(...share.contents.map((line) => make('li', {}, line)));
  showExtra('columns', share.columns, share.hasColumns);
  showExtra('work', share.work, share.hasWork);
}

function showOffers(fragment: string | undefined): void {
  for (const [kind, text] of Object.entries(snippets(fragment)))
    byId<HTMLTextAreaElement>(`share-${kind}`).value = text;
  byId('share-by-link').hidden = fragment === undefined;
  byId('share-by-file').hidden = fragment !== undefined;
  byId('share-local').hidden = !/^(localhost|127\.|\[::1)/.test(location.hostname);
  byId('share-status').textContent = '';
}

/** The dialog behind Share: what is shared, a link, and the two ways to put it in a page. */
export class Sharing {
  private readonly dialog = byId<HTMLDialogElement>('sharing');
  private readonly copiers = this.dialog.querySelectorAll<HTMLButtonElement>('[data-copies]');
  private latest: Share | undefined;
  /** A checkbox has changed, and the app has yet to answer. */
  private isStale = false;

  constructor(send: (message: ToApp) => void) {
    byId('share-save').addEventListener('click', () => send({ type: 'save', ...chosenExtras() }));
    byId('share-holds').addEventListener('change', () => {
      this.setStale(true);
      send({ type: 'share', ...chosenExtras() });
    });
    for (const button of this.copiers) {
      button.addEventListener('click', async () => {
        await copyText(byId<HTMLTextAreaElement>(`share-${button.dataset.copies}`).value);
        byId('share-status').textContent = `Copied the ${button.dataset.copies}.`;
      });
    }
  }

  async show(project: Uint8Array<ArrayBuffer>, share: Share): Promise<void> {
    this.latest = share;
    const fragment = await makeLink(project, '').catch((error) => {
      byId('share-reason').textContent =
        `${messageOf(error)} For the demos below, put it beside the app as ${fileName}.`;
      return undefined;
    });
    if (share !== this.latest) return;
    showContents(share);
    showOffers(fragment);
    // The answer to a checkbox does not bring back a dialog that was closed meanwhile.
    if (!this.dialog.open && !this.isStale) this.dialog.showModal();
    this.setStale(false);
  }

  /** A stale link may hold what the user has just taken out, so it cannot be copied. */
  private setStale(isStale: boolean): void {
    this.isStale = isStale;
    for (const button of this.copiers) button.disabled = isStale;
    if (isStale) for (const area of this.dialog.querySelectorAll('textarea')) area.value = '';
  }
}
