import { Fault, toFault, type FaultKind } from '../../../core/faults';
import type { Authoriser } from '../../backend/authoriser';
import type { LiveSource } from '../../backend/live-source';
import { HomeSource } from './home-source';

/** The head-end cannot deliver the channel. None of these is a refusal. */
const UNDELIVERED: FaultKind[] = ['unreachable', 'no-stream', 'unsupported-stream', 'stream-unavailable'];

function isUndelivered({ kind, status = 0 }: Fault): boolean {
  return UNDELIVERED.includes(kind) || (kind === 'bad-answer' && status >= 500);
}

/**
 * The server's channels are asked of the head-end even where the home has them too, since only the head-end
 * enforces rights. The home's stream stands in for a free channel that the head-end cannot deliver.
 */
export function withLocalFallback(authoriser: Authoriser, source: LiveSource): Authoriser {
  if (!(source instanceof HomeSource)) return authoriser;
  return {
    ...authoriser,
    async authorise(asset, wish) {
      const { content, mode, viewId } = asset;
      // One with a stream is played without asking. The head-end would call this one withdrawn.
      if (source.isOwn(content.id)) throw new Fault('no-stream');
      try {
        return await authoriser.authorise(asset, wish);
      } catch (error) {
        const stream =
          content.kind === 'channel' &&
          mode === 'live' &&
          !viewId &&
          isUndelivered(toFault(error)) &&
          source.freeStream(content);
        if (stream) return { ...stream, local: true };
        throw error;
      }
    },
  };
}
