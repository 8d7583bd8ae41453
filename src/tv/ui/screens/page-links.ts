/** Where each kind of link on a page leads. */
import { CONTENTO_SEARCH } from '../../../core/library';
import { titleOf, type Link, type Tile } from '../../../core/pages';
import type { PageVisit } from '../focus/page-visit';
import { frames } from '../frames';
import { CLOSE, type Action, type Message } from '../messages';
import type { Navigator, Services } from '../screen';
import { t } from '../strings';

export interface LinkHost {
  services: Services;
  navigator: Navigator;
  visit: PageVisit;
  /** Opens a page over this one. */
  push(pageId: string, pack?: Link): void;
}

/** A TV has no browser to speak of, so an address is for the viewer's phone. */
function addressMessage(tile: Tile, url: string, more: Action[] = []): Message {
  const about = tile.teaser?.description || tile.subject.synopsis;
  const body = url ? t('scan.body', { address: url.replace(/^https?:\/\//, '').replace(/\/$/, '') }) : '';
  return {
    title: titleOf(tile),
    body: [about, body].filter((each) => each).join(' '),
    qr: url,
    actions: [CLOSE, ...more],
  };
}

export function followLink({ services, navigator, visit, push }: LinkHost, tile: Tile, link: Link): void {
  const { target } = link;
  const title = titleOf(tile);
  switch (target.to) {
    case 'page':
      return push(target.pageId);
    case 'tab':
      if (target.pageId === CONTENTO_SEARCH) return navigator.go({ to: 'search', id: target.pageId });
      return target.current ? services.pages.page(visit.pageId).retry() : visit.turnTo(target.pageId);
    case 'rail':
      return void visit.goTo(target.railId);
    case 'pack': {
      const productIds = [target.productId];
      if (!target.pageId) return navigator.buy(productIds);
      return push(target.pageId, { ...link, target: { to: 'purchase', productIds } });
    }
    case 'purchase':
      return navigator.buy(target.productIds);
    case 'address':
      return navigator.ask(addressMessage(tile, target.url));
    case 'prompt': {
      const given = (words: string, run: () => void): Action => ({
        label: 'button.given',
        values: { words },
        run,
      });
      const dismiss = (): void => services.pages.dismiss(visit.pageId, link.id);
      const message = addressMessage(tile, target.url, [
        given(target.dismiss || t('button.dismiss'), dismiss),
      ]);
      // A guest's settings begin with the ways to sign on.
      if (target.signOn)
        message.actions.unshift(given(target.signOn, () => navigator.go({ to: 'settings' })));
      return navigator.ask(message);
    }
    case 'app': {
      const answer = (launched: boolean): void => {
        if (launched) return;
        navigator.ask({ title: t('no-app.title', { app: title }), body: t('no-app.body'), actions: [CLOSE] });
        frames.invalidate();
      };
      return void services.launchApp(target.ids).then(answer, () => answer(false));
    }
  }
}
