import { Refusal } from '../../errors';

/** `reason` goes to the viewer, so it never holds any part of the source's address or of its answer. */
export function sourceUnavailable(reason: string): Refusal {
  return new Refusal(502, 'source-unavailable', `The stream's source ${reason}.`);
}

export function unsupportedStream(protocol: string): Refusal {
  return new Refusal(422, 'unsupported-stream', `A browser cannot play this ${protocol} stream.`, {
    protocol,
  });
}
