import { toMajorUnits } from '../../core/money';
import { toUnixSeconds } from '../../core/time';
import type {
  MdsContent,
  MdsProduct,
  MdsProgramme,
  MdsProtection,
  MdsRecord,
  MdsReplay,
  MdsSeries,
  MdsService,
} from '../../wire/mds';
import { localeServed, localise } from '../catalogue/locale';
import type {
  Channel,
  Description,
  DvbTriplet,
  Localised,
  ProductDetails,
  Programme,
  Stream,
} from '../catalogue/model';
import { replayableOf, replayTerms, replayTermsByChannel, type ReplayTerms } from '../catalogue/replay';
import { recurrenceOf } from '../commerce/products';
import type { Db } from '../db/open';
import { networkLocation } from '../playback/locations';
import { describe, describeChannel, type View } from './description';

export const PROVIDER = 'GLOBAL';

/** What every record starts with, then the fields that it shares with others, then its own. */
export function record<Own extends object, Shared extends object>(
  id: string,
  { title }: { title: Localised },
  { locale }: View,
  shared: Shared,
  own: Own,
): MdsRecord & Shared & Own {
  return Object.assign({ _id: id, id, provider: PROVIDER, locale: localeServed(title, locale) }, shared, own);
}

/** The vendor leaves the sum to each operator. This one is the three numbers side by side, 16 bits each. */
const carryingNetwork = ({ onid, tsid, sid }: DvbTriplet): string =>
  String(onid * 2 ** 32 + tsid * 2 ** 16 + sid);

export function periodOf(start: number, stop: number): MdsProgramme['period'] {
  return { start, end: stop, duration: stop - start, providerId: PROVIDER };
}

/** A programme's record depends on its channel too. */
export interface GuideView extends View {
  replay: ReadonlyMap<string, ReplayTerms>;
}

export async function guideView(db: Db, view: View): Promise<GuideView> {
  return { ...view, replay: await replayTermsByChannel(db) };
}

export function protectionOf(id: string, stream: Stream | null): MdsProtection {
  if (stream?.kind !== 'origin' || !stream.protection) return {};
  return { drmId: id, drmInstanceName: `tenfoot-${stream.protection}` };
}

export function serviceRecord(channel: Channel, view: View): MdsService {
  const { id, number, details } = channel;
  const { catchUp, startOver } = replayTerms(channel);
  return record(id, details, view, describeChannel(details, view), {
    active: true,
    tvChannel: number,
    longName: localise(details.title),
    CarryingNetwork: details.dvb?.map(carryingNetwork) ?? [],
    catchUpSupport: catchUp,
    startOverSupport: startOver,
    productRefs: details.productIds ?? [],
    NetworkLocation: networkLocation(view.base, channel),
    ...protectionOf(id, channel.stream),
    isRadio: details.radio,
    type: 'BTV' as const,
    xml: 'editorial' as const,
  });
}

/** All are absent where neither restart nor catch-up is on offer. */
export function replayFields(programme: Programme, terms: ReplayTerms | undefined): MdsReplay {
  const replay = terms && replayableOf(programme, terms);
  const offered = replay?.catchUp || replay?.startOver ? replay : undefined;
  return {
    isCatchUp: offered?.catchUp,
    isStartOver: offered?.startOver,
    CUStartDate: offered && toUnixSeconds(offered.replayFrom),
    CUEndDate: offered && toUnixSeconds(offered.replayUntil),
  };
}

export function programmeRecord(programme: Programme, view: GuideView): MdsProgramme {
  const { id, start, stop, details } = programme;
  return record(id, details, view, describe(details, view), {
    // The reference has it as text here, and as a number on contents and series.
    Year: details.year?.toString(),
    serviceRef: programme.channelId,
    contentRef: programme.contentId,
    seriesRef: programme.seriesId ?? undefined,
    period: periodOf(start, stop),
    eventId: details.eventId,
    productRefs: details.productIds ?? [],
    ...replayFields(programme, view.replay.get(programme.channelId)),
    type: 'btv' as const,
    xml: 'Programme' as const,
  });
}

/** A content, as one of its showings describes it. */
export function contentRecord(
  { contentId, seriesId, start, stop, details }: Programme,
  view: View,
): MdsContent {
  const own = { seriesRef: seriesId ?? undefined, duration: stop - start };
  return record(contentId, details, view, describe(details, view), own);
}

export function seriesRecord(id: string, details: Description, view: View): MdsSeries {
  return record(id, details, view, describe(details, view), {});
}

/** @param packs those that bundle it, from `packsByMember` */
export function productRecord(id: string, details: ProductDetails, view: View, packs?: string[]): MdsProduct {
  const { price, cas, startPurchase, endPurchase, startValidity, endValidity } = details;
  const onSale = { startPurchase, endPurchase };
  return record(id, details, view, onSale, {
    title: localise(details.title),
    TitleForProduct: localise(details.title, view.locale),
    Description: localise(details.description, view.locale) || undefined,
    Terms: localise(details.terms, view.locale) || undefined,
    Images: describe(details, view).Images,
    type: details.type,
    price: price && { value: toMajorUnits(price), currency: price.currency, providerId: PROVIDER, ...onSale },
    recurrence: recurrenceOf(details),
    rentalDurationSecs: details.rentalSeconds,
    consumptionWindowSecs: details.consumptionWindowSeconds,
    viewingNumber: details.viewings,
    businessProductRefs: packs,
    bundledProductRefs: details.bundles,
    businessProductType: cas?.productType,
    casId: cas?.id,
    casInstanceName: cas?.instanceName,
    casMopId: cas?.mopId,
    PrivateMetadata: details.privateMetadata,
    ProfileName: details.profileName,
    isSOCU: details.coversReplay ?? true,
    providerId: PROVIDER,
    impulsive: true,
    ordering: false,
    startValidity,
    endValidity,
    xml: 'Product' as const,
  });
}
