/** What a viewing turns to when what it was of is no longer there. */
import type { Fault } from '../../core/faults';
import type { Asset } from '../../core/playback';

export const onChannel = ({ content }: Asset): Asset => ({ content, mode: 'live' });
export const mainPicture = (asset: Asset): Asset => ({ ...asset, viewId: undefined });

export const isWithdrawn = ({ kind }: Fault): boolean =>
  kind === 'not-offered' || kind === 'no-stream' || kind === 'not-found';

/**
 * How a restart or a chosen event that has been playing can carry on past this refusal, if it can.
 * @param at the viewer's time of day in it; undefined at the live edge
 */
export function carryOn(asset: Asset, fault: Fault, at: number | undefined, now: number): Asset | null {
  const { mode, programme } = asset;
  if (!programme) return null;
  if (mode === 'live') return isWithdrawn(fault) ? onChannel(asset) : null;
  // A restart reaches to the live edge, so a later programme that is locked closes it too.
  if (mode !== 'restart' || !(isWithdrawn(fault) || fault.kind === 'not-entitled')) return null;
  const inside = at !== undefined && at < programme.end && programme.end <= now;
  return inside ? { ...asset, mode: 'catchup' } : onChannel(asset);
}
