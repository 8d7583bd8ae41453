/** The buttons of a film or a series. */
import type { Film } from '../../../core/content';
import type { TitleDetails } from '../../../core/library';
import { NO_END, type Entitlement } from '../../../core/rights';
import { dayAndTime, duration, episodeOf, joinFacts } from '../format';
import type { Action } from '../messages';
import { offerLabel } from '../offer-words';
import type { Navigator, Services } from '../screen';
import { t } from '../strings';

export type Play = (film: Film, fromStart?: boolean) => void;

function holdingsOf({ rights }: Services, { products }: Film): Entitlement[] {
  return rights.holdings.filter(({ productId }) => products.includes(productId));
}

/** The line above the buttons: which episode the main one plays, and what is left of it and of its rental. */
export function noteOn(services: Services, film: Film): string {
  const { history, clock } = services;
  const own = holdingsOf(services, film);
  const heldUntil = Math.max(0, ...own.map(({ end, renewsAt }) => (renewsAt ? NO_END : end)));
  const { availableFrom = 0, durationMs } = film;
  const atMs = history.resumesAt(film);
  const now = clock.now();
  return joinFacts(
    episodeOf(film),
    availableFrom > now &&
      (availableFrom < NO_END
        ? t('title.coming', { when: dayAndTime(availableFrom, now) })
        : t('title.soon')),
    atMs > 0 && durationMs > atMs && t('left', { duration: duration(durationMs - atMs) }),
    history.progressOf(film) === 1 && t('title.watched'),
    heldUntil > now && heldUntil < NO_END && t('title.held-until', { when: dayAndTime(heldUntil, now) }),
  );
}

/** The viewing that was begun can be finished, but no other can be begun. */
function isLastViewing(services: Services, film: Film): boolean {
  const own = holdingsOf(services, film);
  return own.length > 0 && own.every(({ viewingsLeft }) => viewingsLeft === 0);
}

/** The main button, and Restart beside Resume. None for what cannot be played yet. */
function playActions(services: Services, film: Film, play: Play): Action[] {
  const { access, history, clock } = services;
  const { action, products } = access.decide(film);
  const main = { id: 'main', run: () => play(film) };
  const restart: Action = { label: 'button.restart', run: () => play(film, true) };
  if (action === 'unavailable' || (film.availableFrom ?? 0) > clock.now()) return [];
  if (action === 'buy') return [{ ...offerLabel(services, products), ...main }];
  if (history.resumesAt(film) > 0) {
    const resume: Action = { ...main, label: 'title.resume' };
    return isLastViewing(services, film) ? [resume] : [resume, restart];
  }
  return [history.progressOf(film) === 1 ? { ...restart, id: 'main' } : { ...main, label: 'button.watch' }];
}

/** @param film the single, or the episode to watch */
export function titleActions(
  services: Services,
  navigator: Navigator,
  { title, trailer }: TitleDetails,
  film: Film | null,
  play: Play,
): Action[] {
  const { myList, history } = services;
  const actions = film ? playActions(services, film, play) : [];
  if (trailer) actions.push({ label: 'title.trailer', run: () => navigator.watch(trailer) });
  const listed = myList.get(title.id) !== undefined;
  // The pages leave adult titles out, so it would never be seen there.
  if (listed || !title.adult) {
    actions.push({
      id: 'list',
      label: listed ? 'title.unlist' : 'title.list',
      run: () => myList.toggle(title),
    });
  }
  const last = history.lastPlayed(title);
  if (last && (title.kind === 'series' || !last.finished)) {
    const run = (): void => {
      history.forget(title);
      navigator.notify(t('title.forgotten', { title: title.title }));
    };
    actions.push({ label: 'title.forget', run });
  }
  return actions;
}
