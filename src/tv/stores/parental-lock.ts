import { ageOf, isAdult, pinVerdict, type Standing } from '../../core/access';
import type { Channel, Film, Programme } from '../../core/content';
import type { Asset } from '../../core/playback';
import { covers } from '../../core/schedule';
import { MINUTE } from '../../core/time';
import type { Guide } from './guide';

/** So that the next programme's rating is known before it starts. */
const LOOK_AHEAD_MS = 10 * MINUTE;

type Subject = Channel | Programme | Film;

/** Why nothing may be shown. With `checking`, the rating is on its way; with `unrated`, it could not be had. */
export interface Lock {
  reason: 'age' | 'adult' | 'checking' | 'unrated';
  item: Subject;
  age: number;
}

/** What one PIN has opened: that item, and the rest of its series or locked channel up to the same rating. */
interface Grant extends Lock {
  scope: string;
}

/** Finds what needs the PIN in a stretch of a channel, or in a title, and remembers what the PIN has opened. */
export class ParentalLock {
  private grants: Grant[] = [];

  constructor(
    private readonly guide: Pick<Guide, 'want' | 'status' | 'slotAt'>,
    private readonly standing: Pick<Standing, 'ageLimit'>,
  ) {}

  /** The first lock between two times of day, which mean nothing for a title or a catch-up. */
  find(asset: Asset, from: number, to: number): Lock | null {
    const { content, mode, programme } = asset;
    if (content.kind === 'film') return this.lockOn(content);
    if (mode === 'catchup' && programme) return this.lockOn(programme, content);
    const { guide } = this;
    const chosen = mode === 'restart' ? programme : undefined;
    guide.want(content.id, from, to + LOOK_AHEAD_MS);
    for (let time = Math.max(from, chosen?.start ?? from); time <= to;) {
      const slot = guide.slotAt(content.id, time);
      const on = chosen && covers(chosen, time) ? chosen : slot.programme;
      const status = on ? 'loaded' : guide.status(content.id, time);
      // With no age limit, a channel is not held up for the sake of a programme that may prove adult.
      const unknown = status !== 'loaded' && this.standing.ageLimit < Infinity;
      if (unknown && status === 'loading') return { reason: 'checking', item: content, age: 0 };
      const lock = this.lockOn(on ?? content, content, unknown);
      if (lock) return lock;
      time = on && on === chosen ? on.end : slot.end;
    }
    return null;
  }

  /** The PIN has been given for this lock. */
  open(lock: Lock, { content }: Asset): void {
    const whole = content.kind === 'channel' && pinVerdict(content, undefined, this.standing.ageLimit);
    const scope = whole || content.kind === 'film' ? scopeOf(content) : '';
    this.grants.push({ ...lock, scope });
  }

  /** Forgets every PIN, but one for the series or channel that the viewer stays with. */
  close(staying?: Channel | Film): void {
    const scope = staying && scopeOf(staying);
    this.grants = this.grants.filter((grant) => grant.scope === scope);
  }

  private lockOn(item: Subject, channel?: Channel, unknown = false): Lock | null {
    const verdict = pinVerdict(item, channel, this.standing.ageLimit);
    if (!verdict && !unknown) return null;
    const age = ageOf(item, channel);
    const adult = isAdult(item, channel);
    const scope = scopeOf(channel ?? item);
    const opens = (grant: Grant): boolean =>
      grant.item.id === item.id ||
      (grant.scope === scope && (grant.reason === 'adult' || (!adult && age <= grant.age)));
    return this.grants.some(opens)
      ? null
      : { reason: adult ? 'adult' : verdict ? 'age' : 'unrated', item, age };
  }
}

function scopeOf(item: Subject): string {
  return (item.kind === 'film' && item.seriesId) || item.id;
}
