/** Copies of what the service sent, for the next start. Neither call rejects, and any copy may be gone. */
export class OfflineCache {
  /** Resolves to undefined where there is no sound copy. */
  read<T>(_key: string): Promise<T | undefined> {
    return Promise.resolve(undefined);
  }

  /** @param value what JSON can hold */
  write(_key: string, _value: unknown): Promise<void> {
    return Promise.resolve();
  }
}
