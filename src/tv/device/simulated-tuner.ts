import { SECOND } from '../../core/time';
import type { Http } from '../runtime/http';
import type { Job, Scheduler } from '../runtime/scheduler';
import type { Triplet, Tuner, TunerChange, TunerEvent, TunerService } from './tuner';

/** A receiver sees a new table when it next comes round. */
const REPEAT_MS = 30 * SECOND;

/** Receives the demo's simulated broadcast over HTTP. */
export class SimulatedTuner implements Tuner {
  private readonly listeners: ((change: TunerChange) => void)[] = [];
  private seen: { services: string; eventsVersion: string } | undefined;
  private readonly repeat: Job;

  constructor(
    private readonly http: Http,
    scheduler: Scheduler,
    private readonly address: string,
  ) {
    this.repeat = scheduler.job(() => void this.services().catch(() => undefined));
  }

  async services(): Promise<TunerService[]> {
    this.repeat.after(REPEAT_MS);
    const table = await this.receive<{ services: TunerService[]; eventsVersion: string }>('services');
    const before = this.seen;
    this.seen = { ...table, services: JSON.stringify(table.services) };
    if (before && before.services !== this.seen.services) this.announce({ of: 'services' });
    if (before && before.eventsVersion !== table.eventsVersion) this.announce({ of: 'events' });
    return table.services;
  }

  async events({ onid, tsid, sid }: Triplet, from: number, to: number): Promise<TunerEvent[]> {
    const query = `onid=${onid}&tsid=${tsid}&sid=${sid}&from=${from}&to=${to}`;
    return (await this.receive<{ events: TunerEvent[] }>(`events?${query}`)).events;
  }

  onChange(listener: (change: TunerChange) => void): void {
    this.listeners.push(listener);
  }

  private announce(change: TunerChange): void {
    this.listeners.forEach((listener) => listener(change));
  }

  private async receive<Table>(path: string): Promise<Table> {
    const { status, body } = await this.http.send({
      method: 'GET',
      url: `${this.address}/${path}`,
      headers: {},
    });
    if (status !== 200 || !body) throw new Error('No signal');
    return body as Table;
  }
}
