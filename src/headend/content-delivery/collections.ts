/** Pack collections: the tile, and the sections of the header template. */
import { toMajorUnits } from '../../core/money';
import type { PackCollectionDetails, PackProductsAnswer, PackSection } from '../../wire/content-delivery';
import { DEFAULT_LOCALE, localeServed } from '../catalogue/locale';
import type { ProductDetails } from '../catalogue/model';
import { catalogueVersion } from '../catalogue/version';
import { isOnSale, recurrenceOf } from '../commerce/products';
import { missing } from '../events/desk/ledger';
import { productRecord } from '../metadata/records';
import { localised, say, type Collection } from './format/file';
import { group, image } from './groups';
import { headerTemplateId, packTemplateId, type PackRail } from './site';
import { changesAt, isFor, type Visit } from './visit';

const PURCHASE_TEXT = { en: 'Subscribe from', sv: 'Prenumerera från' };

function collectionFor(visit: Visit, id: string): Collection | undefined {
  return visit.site.file.collections?.find((collection) => collection.id === id && isFor(visit, collection));
}

/** Prices in different currencies cannot be compared, so the first pack on sale sets the currency. */
function cheapest(visit: Visit, { packs }: Collection): ProductDetails | undefined {
  const onSale = packs
    .flatMap(({ id }) => visit.site.packs.get(id) ?? [])
    .filter((pack) => {
      changesAt(visit, pack.startPurchase, pack.endPurchase, pack.endValidity);
      return isOnSale(pack, visit.now);
    });
  return onSale
    .filter(({ price }) => price!.currency === onSale[0]!.price!.currency)
    .sort((a, b) => a.price!.minorUnits - b.price!.minorUnits)[0];
}

function detailsOf(visit: Visit, collection: Collection): PackCollectionDetails[] {
  const { title, description, purchaseText = PURCHASE_TEXT } = collection;
  const pack = cheapest(visit, collection);
  const price = pack?.price;
  const texts = { ...localised(purchaseText), ...localised(description ?? ''), ...localised(title) };
  const locales = [
    localeServed(texts, visit.locale),
    ...Object.keys(texts).map((each) => each || DEFAULT_LOCALE),
  ];
  const languages = locales.map((locale) => locale.toLowerCase().split(/[_-]/)[0]);
  // One for each language, the viewer's first.
  return locales
    .filter((_, at) => languages.indexOf(languages[at]) === at)
    .map((locale) => ({
      locale,
      Title: say(title, locale),
      Description: say(description, locale),
      purchaseText: say(purchaseText, locale),
      purchasePrice: price && toMajorUnits(price),
      currency: price?.currency,
      recurrence: pack && recurrenceOf(pack),
    }));
}

function packSection(
  visit: Visit,
  collection: Collection,
  type: PackSection['configurationProperties']['type'],
  templateId?: string,
): PackSection {
  const name = say(collection.title);
  const picture =
    type === 'packCollection' ? collection.picture : (collection.backdrop ?? collection.picture);
  return {
    type: 'PackCollectionItem',
    name,
    properties: {},
    collectionId: collection.id,
    contents: detailsOf(visit, collection),
    includeTrailers: false,
    trailerCount: 0,
    configurationProperties: { type, instance: name, template_id: templateId },
    extendedAttributes: [
      ...image(visit, picture, 'background', say(collection.title, visit.locale)),
      ...(templateId ? [group('template_link', name, { template_id: templateId })] : []),
    ],
  };
}

export function collectionTile(visit: Visit, id: string): PackSection | undefined {
  const collection = collectionFor(visit, id);
  return collection && packSection(visit, collection, 'packCollection', headerTemplateId(id));
}

export function packRailSections(visit: Visit, { part, collection }: PackRail): PackSection[] {
  const button = packSection(visit, collection, 'packCollectionBuyButton');
  if (part === 'buttonContainer') return [button];
  const placeholders = collection.packs
    .filter(({ id }) => visit.site.packs.has(id))
    .map((pack) => ({
      ...packSection(visit, collection, 'packCollectionDetails', packTemplateId(collection, pack)),
      packId: pack.id,
    }));
  return collection.buyButton === 'rail' ? placeholders : [...placeholders, button];
}

export async function packProducts(visit: Visit, id: string): Promise<PackProductsAnswer> {
  const collection = collectionFor(visit, id);
  if (!collection) throw missing('pack collection', id);
  const products = collection.packs.flatMap((pack) => {
    const details = visit.site.packs.get(pack.id);
    return details
      ? { ...productRecord(pack.id, details, visit), template_id: packTemplateId(collection, pack) }
      : [];
  });
  return { version: await catalogueVersion(visit.db), total_records: products.length, products };
}
