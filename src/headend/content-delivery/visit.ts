/** Who is asking for pages, and so which of them they get. */
import type { FastifyRequest } from 'fastify';
import { toUnixSeconds } from '../../core/time';
import { standingOf } from '../accounts/standing';
import { preferredLocale } from '../catalogue/locale';
import type { Headend } from '../headend';
import type { View } from '../metadata/description';
import type { Viewer } from '../server/api';
import { baseUrl } from '../server/base-url';
import type { Targeted } from './format/fields';
import { segmentsOf } from './segments';
import { siteOf, type Site, type Template } from './site';

/** The request headers that choose an answer, besides the token. */
export const CHOOSING_HEADERS = ['Accept-Language', 'Nagra-Target', 'Nagra-Device-Type'];

export interface Visit extends View, Pick<Headend, 'db' | 'clock'> {
  site: Site;
  viewer: Viewer;
  /** Unix seconds. */
  now: number;
  /** Nothing rated above it is listed. */
  ageLimit: number;
  /** In lower case. */
  devices: Set<string>;
  segments: Set<string>;
  /** When the passing of time alone changes what has been read so far. */
  changesAt: number;
  /** Whether any of that follows what the profile watches, keeps or buys. */
  personal: boolean;
}

export async function visitOf({ db, clock }: Headend, request: FastifyRequest): Promise<Visit> {
  const { viewer, headers } = request;
  const { child, ageLimit } = await standingOf(db, viewer);
  const { parental = Infinity } = request.query as { parental?: number };
  const devices = `${headers['nagra-target'] || 'tv'},${headers['nagra-device-type'] ?? ''}`;
  return {
    db,
    clock,
    viewer,
    site: await siteOf(db),
    locale: preferredLocale(headers['accept-language']),
    base: baseUrl(request),
    now: toUnixSeconds(clock.now()),
    ageLimit: Math.min(parental, (child ? ageLimit : null) ?? Infinity),
    devices: new Set(devices.split(',').map((name) => name.trim().toLowerCase())),
    segments: await segmentsOf(db, viewer.accountUid, child),
    changesAt: Infinity,
    personal: false,
  };
}

/** Notes moments at which the answer may change. Those that have passed do not count. */
export function changesAt(visit: Visit, ...moments: (number | undefined)[]): void {
  for (const moment of moments) {
    if (moment !== undefined && moment > visit.now) visit.changesAt = Math.min(visit.changesAt, moment);
  }
}

/** Each list of `only` must name the visit, and no list of `except` may. */
export function isFor(visit: Visit, { only, except }: Targeted): boolean {
  return (['devices', 'segments'] as const).every((trait) => {
    const names = (list: string[]): boolean => list.some((name) => visit[trait].has(name.toLowerCase()));
    return (!only?.[trait] || names(only[trait])) && !names(except?.[trait] ?? []);
  });
}

/** A page is hidden with the one that holds it. */
export function mayOpen(visit: Visit, template: Template | undefined): template is Template {
  return !!template && isFor(visit, template) && (!template.parent || mayOpen(visit, template.parent));
}
