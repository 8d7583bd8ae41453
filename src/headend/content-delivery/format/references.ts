/** What a schema cannot check: that the names in a file are unique, and lead somewhere. */
import { Value } from '@sinclair/typebox/value';
import { DEFAULT_LOCALE, parseLocale } from '../../catalogue/locale';
import { Refusal } from '../../errors';
import { instancesOf, PREDEFINED } from '../blueprints';
import { queryOf } from '../feeds/chosen';
import { MENU_ROOT } from '../site';
import { ID, type Settings, type Text } from './fields';
import { everyPage, named, type Collection, type Page, type PagesFile, type Rail } from './file';
import { priceOf } from './packs';
import { pathOf, suggestion, type Finding, type Place } from './problems';
import type { Section } from './sections';
import { shapeFindings } from './shape';

/** A name that only the catalogue or the app can settle. */
export interface Mention {
  at: Place;
  of: 'picture' | 'item' | 'channel' | 'product' | 'group' | 'category' | 'icon';
  id: string;
}

type Worded = Partial<Record<(typeof TEXTS)[number], Text>>;

const TEXTS = ['title', 'subtitle', 'name', 'description', 'terms', 'purchaseText'] as const;
const PACK_FIELDS = ['title', 'description', 'terms', 'picture', 'price', 'recurrence'] as const;

/** Walks a file of the right shape. */
export class References {
  readonly findings: Finding[] = [];
  readonly mentions: Mention[] = [];
  private readonly firstUses = new Map<string, Place>();
  private readonly names: Record<'page' | 'collection' | 'ad slot' | 'blueprint instance', Set<string>>;
  private readonly instances: ReturnType<typeof instancesOf>;

  constructor(private readonly file: PagesFile) {
    const { pages, collections = [], ads = {} } = file;
    this.instances = instancesOf(file);
    this.names = {
      page: new Set(everyPage(pages).map(({ id }) => id)),
      collection: new Set(collections.map(({ id }) => id)),
      'ad slot': new Set(Object.keys(ads)),
      'blueprint instance': new Set(this.instances.keys()),
    };
    pages.forEach((page, index) => this.page(page, ['pages', index]));
    if (!pages.some(({ menu = true, opens = 'page' }) => menu && opens === 'page'))
      this.fault(['pages'], 'the menu needs a page of rails, to be the home page');
    collections.forEach((collection, index) => this.collection(collection, ['collections', index]));
    for (const [slot, adverts] of Object.entries(ads)) {
      if (!Value.Check(ID, slot)) this.fault(['ads', slot], `a slot's name must be ${ID.description}`);
      adverts.forEach((advert, index) => this.banner(advert, ['ads', slot, index]));
    }
    this.blueprints();
  }

  private fault(at: Place, message: string): void {
    this.findings.push({ at, message });
  }

  private unique(among: string, id: string, at: Place): void {
    const first = this.firstUses.get(`${among} ${id}`);
    if (first) this.fault(at, `${JSON.stringify(id)} is already used at ${pathOf(first)}`);
    else this.firstUses.set(`${among} ${id}`, at);
  }

  private known(noun: keyof References['names'], name: string | null | undefined, at: Place): void {
    if (typeof name !== 'string' || this.names[noun].has(name)) return;
    this.fault(at, `there is no ${noun} ${JSON.stringify(name)}${suggestion(name, this.names[noun])}`);
  }

  private mention(of: Mention['of'], ids: string | string[] | undefined, at: Place): void {
    if (Array.isArray(ids)) ids.forEach((id, index) => this.mention(of, id, [...at, index]));
    else if (ids !== undefined) this.mentions.push({ of, id: ids, at });
  }

  /** The texts and the picture of any part. */
  private common(part: (Worded & { picture?: string }) | undefined, at: Place): void {
    this.mention('picture', part?.picture, [...at, 'picture']);
    for (const field of TEXTS) {
      const text = part?.[field];
      for (const locale of typeof text === 'object' ? Object.keys(text) : []) {
        if (locale !== '' && !(/^[a-z]{2,3}(?![a-z])/i.test(locale) && parseLocale(locale)))
          this.fault([...at, field, locale], 'it is not a locale, such as en or sv_SE');
      }
    }
  }

  private oneOf(part: object, fields: [string, string], at: Place): void {
    if (fields.filter((field) => field in part).length !== 1)
      this.fault(at, `it needs one of ${fields.join(' and ')}, and not both`);
  }

  private settings(type: string | undefined, settings: Settings = {}, at: Place): void {
    const predefined = named(PREDEFINED, type ?? '');
    if (predefined) this.findings.push(...shapeFindings(predefined.keys, settings, at));
  }

  private blueprints(): void {
    const taken = Object.values(PREDEFINED).flatMap(({ instances }) => Object.keys(instances));
    for (const [type, { settings, instances }] of Object.entries(this.file.blueprints ?? {})) {
      const at = ['blueprints', type];
      if (type === 'header' || type === 'buttonContainer')
        this.fault(at, 'that type is kept for pack collections');
      this.settings(type, settings, [...at, 'settings']);
      for (const [name, own] of Object.entries(instances)) {
        const place = [...at, 'instances', name];
        if (taken.includes(name)) this.fault(place, 'a predefined instance has that name');
        this.unique('instance', name, place);
        this.settings(type, own, place);
      }
    }
  }

  private page(page: Page, at: Place): void {
    if (page.id === MENU_ROOT) this.fault([...at, 'id'], 'that id is kept for the menu itself');
    this.unique('page', page.id, [...at, 'id']);
    this.common(page, at);
    this.mention('icon', page.icon, [...at, 'icon']);
    if (page.menu === false && at.length > 2)
      this.fault([...at, 'menu'], 'only a page at the top can leave the menu');
    if (page.rails?.length && (page.opens ?? 'page') !== 'page')
      this.fault([...at, 'rails'], `an entry that opens "${page.opens}" shows no rails`);
    page.rails?.forEach((rail, index) => this.rail(rail, [...at, 'rails', index]));
    page.pages?.forEach((child, index) => this.page(child, [...at, 'pages', index]));
  }

  private rail(rail: Rail, at: Place): void {
    const { blueprint, settings, sections = [] } = rail;
    this.unique(pathOf(at.slice(0, -1)), rail.id, [...at, 'id']);
    this.common(rail, at);
    this.common(rail.branding, [...at, 'branding']);
    this.common(rail.contentLogo, [...at, 'contentLogo']);
    this.mention('picture', rail.logo, [...at, 'logo']);
    this.known('blueprint instance', blueprint, [...at, 'blueprint']);
    if (blueprint === null && settings)
      this.fault([...at, 'settings'], 'a rail with no blueprint takes properties instead');
    else
      this.settings(blueprint ? this.instances.get(blueprint)?.type : 'standard_strip', settings, [
        ...at,
        'settings',
      ]);
    if (sections.length === 0 && !rail.androidChannels)
      this.fault([...at, 'sections'], 'a rail needs a section');
    sections.forEach((section, index) => this.section(section, [...at, 'sections', index]));
  }

  private banner(banner: Worded & { page?: string }, at: Place): void {
    this.common(banner, at);
    this.oneOf(banner, ['page', 'url'], at);
    this.known('page', banner.page, [...at, 'page']);
  }

  private section(section: Section, at: Place): void {
    this.common(section.contentLogo, [...at, 'contentLogo']);
    if (section.kind === 'banner') return this.banner(section, at);
    this.common(section as Worded, at);
    if ('items' in section) this.mention('item', section.items, [...at, 'items']);
    if ('channels' in section) this.mention('channel', section.channels, [...at, 'channels']);
    if ('product' in section) this.mention('product', section.product, [...at, 'product']);
    if ('group' in section) this.mention('group', section.group, [...at, 'group']);
    if (section.kind === 'on-demand') this.mention('category', section.category, [...at, 'category']);
    if (section.kind === 'collection') this.known('collection', section.collection, [...at, 'collection']);
    if (section.kind === 'ad') {
      this.oneOf(section, ['slot', 'server'], at);
      this.known('ad slot', section.slot, [...at, 'slot']);
    }
    if (section.kind !== 'query') return;
    for (const field of ['filter', 'sort'] as const) {
      try {
        queryOf({ kind: 'query', [field]: section[field] }, DEFAULT_LOCALE);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.fault([...at, field], error.message.replace(/^filter: |\.$/g, ''));
      }
    }
  }

  private collection(collection: Collection, at: Place): void {
    this.unique('collection', collection.id, [...at, 'id']);
    this.common(collection, at);
    this.mention('picture', collection.backdrop, [...at, 'backdrop']);
    collection.rails?.forEach((rail, index) => this.rail(rail, [...at, 'rails', index]));
    const currency = collection.packs.map(priceOf).find(Boolean)?.currency;
    for (const [index, pack] of collection.packs.entries()) {
      const place = [...at, 'packs', index];
      this.unique(pathOf(at), pack.id, [...place, 'id']);
      this.known('page', pack.page, [...place, 'page']);
      if (!pack.products) {
        this.mention('product', pack.id, [...place, 'id']);
        const stray = PACK_FIELDS.find((field) => field in pack);
        if (stray) this.fault([...place, stray], 'only a pack that lists its products is described here');
        continue;
      }
      this.unique('defined pack', pack.id, [...place, 'id']);
      this.common(pack, place);
      this.mention('product', pack.products, [...place, 'products']);
      for (const field of ['title', 'price'] as const)
        if (!pack[field]) this.fault([...place, field], 'it is missing');
      const price = priceOf(pack);
      if (pack.price && !price) this.fault([...place, 'price'], 'it has more decimals than its currency');
      if (price && price.currency !== currency)
        this.fault([...place, 'price'], `the collection's other prices are in ${currency}`);
    }
  }
}
