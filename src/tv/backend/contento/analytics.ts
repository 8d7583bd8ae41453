/** The `mergeable` rule, and the call that reports its results. */
import type { AnalyticsData, AnalyticsEvent, WireAnalytics } from '../../../wire/contento';
import { isOutage } from '../limiter';
import { record } from '../read';
import type { Session } from '../session';

export type { AnalyticsData, AnalyticsEvent };

/** The head-end takes no more in one call. */
export const BATCH = 100;

const analyticsOf = (level: unknown): Partial<Record<keyof WireAnalytics, unknown>> =>
  record(record<object, 'analytics'>(level).analytics);

/** What goes with a level that is itself seen or chosen. Its own data always does, and wins a clash. */
export function dataAt(above: AnalyticsData, level: unknown): AnalyticsData {
  const data = { ...above };
  const { json } = analyticsOf(level);
  const own: Record<string, unknown> = Array.isArray(json) ? {} : record(json);
  for (const key of Object.keys(own)) {
    const value = own[key];
    // The head-end counts by plain values.
    if (value !== null) data[key] = typeof value === 'object' ? JSON.stringify(value) : (value as string);
  }
  return data;
}

/** What a level hands down. */
export function dataBelow(above: AnalyticsData, level: unknown): AnalyticsData {
  return analyticsOf(level).mergeable === true ? dataAt(above, level) : above;
}

/** Resolves to false where the events are worth sending again. */
export function report(session: Pick<Session, 'send'>, events: AnalyticsEvent[]): Promise<boolean> {
  return session.send('POST', '/contento/analytics', { events }).then(
    ({ status }) => !isOutage(status),
    () => false,
  );
}
