/** The start page. Which modules it has depends on which of their fields the query asks for. */
import type { GraphQLResolveInfo } from 'graphql';
import type { OnDemand } from '../../catalogue/on-demand';
import { argumentsOf, askedAt } from '../asked';
import type { Notices, Survey } from '../desk/notices';
import type { Scope } from '../scope';
import { once } from '../visit';
import { analytics, chosen, pageAnalytics, paged, type Pagination, type View } from './parts';
import { favouritesRow, generalRows, keepWatchingRow, recommendedRow, WINDOW_SIZE } from './rows';
import { filled, selection, selections, type Row } from './selection';
import { breakingCard, heroCard, promptCard, surveyCard } from './start-cards';

export type AbTestVariant = Record<'project' | 'experiment' | 'variant', string>;
type Ids = (string | null)[] | null;

interface Module {
  id: string;
  field: string;
  payload: View;
}

/** What a query asks of each module. */
interface Wishes {
  has(...path: string[]): boolean;
  argumentsOf<Args>(field: string): Args | undefined;
}

function wishesOf(info: GraphQLResolveInfo): Wishes {
  return {
    has: (...path) => askedAt(info, 'items', ...path).length > 0,
    argumentsOf<Args>(field: string) {
      const [node] = askedAt(info, 'items', field);
      return node && argumentsOf<Args>(info, 'Module', node);
    },
  };
}

const listed = (scope: Scope, row: Row, field = 'selection'): Module => ({
  id: row.id,
  field,
  payload: selection(scope, row),
});

const windowOf = (row: Row, items: OnDemand[]): Row => ({
  ...row,
  items: [...new Set(items)].slice(0, WINDOW_SIZE),
});

/** The operator's hero, else the first of the recommended. */
function leadOf(scope: Scope, { heroes }: Notices, recommended: Row): { item?: OnDemand; modest: boolean } {
  const hero = heroes.find(({ contentId }) => scope.findAvailable([contentId]).length > 0);
  return {
    item: hero ? scope.find(hero.contentId) : recommended.items[0],
    modest: hero?.prominence === 'hero',
  };
}

/** A lead that gets no module of its own heads the display window, and a window that no module holds is a plain list. */
function topModules(scope: Scope, notices: Notices, wishes: Wishes): Module[] {
  const recommended = recommendedRow(scope);
  const { item, modest } = leadOf(scope, notices, recommended);
  const rest = recommended.items.filter((other) => other !== item);
  const whole = windowOf(recommended, item ? [item, ...rest] : rest);
  const headed = (top: Module, window: Row): Module[] => [
    top,
    ...(wishes.has(top.field, 'selection') ? [] : filled([window])).map((row) => listed(scope, row)),
  ];

  const [news] = notices['breaking-news'].toSorted((a, b) => (b.level ?? 1) - (a.level ?? 1));
  if (news && !scope.child && wishes.has('breaking')) {
    return headed({ id: 'breaking', field: 'breaking', payload: breakingCard(scope, news, whole) }, whole);
  }
  const field = (modest ? ['hero'] : ['superhero', 'hero']).find((name) => wishes.has(name));
  if (!item || !field) return filled([whole]).map((row) => listed(scope, row));
  const window = windowOf(recommended, rest);
  return headed({ id: field, field, payload: heroCard(scope, item, window) }, window);
}

function personalModules(scope: Scope, wishes: Wishes): Module[] {
  const rows = { continueWatching: keepWatchingRow(scope), favorites: favouritesRow(scope) };
  return Object.entries(rows).flatMap(([field, row]) => {
    const asked = wishes.argumentsOf<{ includeIfEmpty?: boolean }>(field);
    if (row.items.length === 0 && !asked?.includeIfEmpty) return [];
    if (asked) return listed(scope, row, field);
    return field === 'continueWatching' ? listed(scope, row) : [];
  });
}

function surveyFor(
  { surveys }: Notices,
  wishes: Wishes,
  tests: (AbTestVariant | null)[],
): Survey | undefined {
  const asked = wishes.argumentsOf<{ platform: string; surveysToExclude?: Ids }>('survey');
  const isIn = ({ project, experiment, variant }: AbTestVariant): boolean =>
    tests.some(
      (test) => test?.project === project && test.experiment === experiment && test.variant === variant,
    );
  return surveys.find(
    ({ id, platforms = [], abTest }) =>
      asked &&
      !asked.surveysToExclude?.includes(id) &&
      (platforms.length === 0 || platforms.includes(asked.platform)) &&
      (!abTest || isIn(abTest)),
  );
}

/** One at most, by priority. A child is asked nothing. */
function callToAction(scope: Scope, survey: Survey | undefined, wishes: Wishes): Module[] {
  const signedOn = scope.visit.habits !== null;
  const candidates = {
    survey: survey && surveyCard(scope, survey),
    loginPromotion: !signedOn && promptCard(scope, 'login'),
    slurpPromotion: signedOn && promptCard(scope, 'slurp'),
    pushNotificationPermission: promptCard(scope, 'push'),
  };
  return Object.entries(candidates)
    .flatMap(([field, payload]) =>
      payload && wishes.has(field) && !scope.child ? { id: field, field, payload } : [],
    )
    .slice(0, 1);
}

/** The page as plain lists, for a client that asks for no modules. */
export async function startRows(scope: Scope): Promise<Row[]> {
  const recommended = recommendedRow(scope);
  const { item } = leadOf(scope, await scope.visit.notices(), recommended);
  const window = windowOf(recommended, item ? [item, ...recommended.items] : []);
  return [...filled([window, keepWatchingRow(scope)]), ...generalRows(scope)];
}

interface SelectionsArgs {
  include?: Ids;
  exclude?: Ids;
  includeById?: Ids;
  excludeById?: Ids;
  pagination?: Pagination;
}

export function startPage(scope: Scope, tests: (AbTestVariant | null)[]): View {
  const general = once(() => generalRows(scope));
  return {
    name: scope.visit.words.start,
    ...pageAnalytics('start'),

    async modules({ pagination }: { pagination?: Pagination }, _visit: unknown, info: GraphQLResolveInfo) {
      const wishes = wishesOf(info);
      const notices = await scope.visit.notices();
      const lists = general().map((row) => listed(scope, row));
      const all = [
        ...topModules(scope, notices, wishes),
        ...personalModules(scope, wishes),
        ...lists.slice(0, 1),
        ...callToAction(scope, surveyFor(notices, wishes, tests), wishes),
        ...lists.slice(1),
      ].filter(({ field }) => wishes.has(field));
      const page = paged(all, pagination);
      const items = page.items.map(({ id, field, payload }, at) => ({
        id,
        [field]: payload,
        analytics: analytics({
          moduleId: id,
          moduleType: field,
          modulePosition: page.numberOfItemsBefore + at,
        }),
      }));
      return { ...page, items };
    },

    async selections({ include, exclude, includeById, excludeById, pagination }: SelectionsArgs) {
      const rows = (await startRows(scope)).filter(
        ({ id, type }) => chosen(type, include, exclude) && chosen(id, includeById, excludeById),
      );
      return selections(scope, paged(rows, pagination).items);
    },
  };
}
