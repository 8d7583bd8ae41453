const PARAMETER = /([?&])([^?&=#]+)=[^&#]*/g;

/**
 * Keeps a stream's addresses signed. A manifest passes on the token that fetched it, and an engine goes on using
 * those addresses for as long as it plays.
 */
export class Credentials {
  /** Each `name=value` that the stream's own address has ever had. Any other is not ours to change. */
  private readonly known = new Set<string>();
  private readonly latest = new Map<string, string>();

  /** Takes the stream's newest address. */
  adopt(url: string): void {
    (url.match(PARAMETER) ?? []).forEach((parameter) => {
      const pair = parameter.slice(1);
      this.known.add(pair);
      this.latest.set(pair.split('=')[0]!, pair);
    });
  }

  sign(url: string): string {
    if (this.known.size === this.latest.size) return url;
    return url.replace(PARAMETER, (parameter, mark: string, name: string) =>
      this.known.has(parameter.slice(1)) ? mark + this.latest.get(name) : parameter,
    );
  }
}
