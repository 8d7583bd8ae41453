import { sizeText } from '../limits';
import { SourceFault } from '../problems';

export type Bytes = AsyncIterable<Buffer>;

/** Reads at least `length` ahead, if there is that much. `all` still gives every chunk, and closes the input. */
export async function peek<T extends { length: number }>(
  chunks: AsyncIterable<T>,
  length: number,
): Promise<{ head: T[]; all: AsyncIterable<T> }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const head: T[] = [];
  for (let size = 0; size < length; size += head.at(-1)!.length) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
  }
  async function* all(): AsyncGenerator<T> {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, all: all() };
}

export function tooLarge(what: string, limit: number): SourceFault {
  return new SourceFault(`${what} is over the limit of ${sizeText(limit)}`);
}

export async function* limited<T extends { length: number }>(
  chunks: AsyncIterable<T>,
  limit: number,
  what: string,
): AsyncGenerator<T> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw tooLarge(what, limit);
    yield chunk;
  }
}
