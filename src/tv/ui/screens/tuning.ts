import type { Channel, Film } from '../../../core/content';
import type { Fault } from '../../../core/faults';
import type { PlaybackState } from '../../playback/player';
import type { Services } from '../screen';
import { Zapper, type Step } from './zapper';

const NONE: readonly Channel[] = [];

/** What the viewer has chosen to watch, on whichever screen it shows, and the player's part in that. */
export class Tuning {
  /** While a channel key is held, or the box sleeps, it runs ahead of what plays. */
  private chosen: Channel | Film | null = null;
  private leftId = '';
  private readonly zapper: Zapper;

  constructor(private readonly services: Pick<Services, 'player' | 'lineup' | 'preferences' | 'rights'>) {
    this.zapper = new Zapper(services);
  }

  /** A channel is the line-up's record of it, which a correction may have replaced. */
  get content(): Channel | Film | null {
    const { chosen } = this;
    return (chosen?.kind === 'channel' && this.services.lineup.find(chosen.id)) || chosen;
  }

  get channel(): Channel | undefined {
    const { content } = this;
    return content?.kind === 'channel' ? content : undefined;
  }

  /** The channel watched before this one. */
  get previous(): Channel | undefined {
    return this.zapper.previous;
  }

  get state(): PlaybackState {
    return this.services.player.current?.state ?? 'loading';
  }

  get fault(): Fault | null {
    return this.services.player.current?.fault ?? null;
  }

  /** A channel that is playing already is left to play. */
  watch(content: Channel | Film): void {
    const { current } = this.services.player;
    if (content.kind === 'channel' && current?.content.id === content.id && !current.fault) return;
    this.zapper.arrive();
    this.start(content);
  }

  /** @param held the key is held, so the channel is only passed: `tend` starts the one that it stops on */
  step(step: Step, held: boolean): void {
    const next = this.channel && this.zapper.step(this.channel, step);
    if (!next) return;
    if (!held) return this.start(next);
    this.chosen = next;
    this.services.player.stop();
  }

  retry(): void {
    this.services.player.retry();
  }

  stop(): void {
    if (!this.chosen) return;
    this.chosen = null;
    this.leftId = '';
    this.services.player.expect(NONE);
    this.services.player.stop();
  }

  /** Stops the stream. Returns the function that takes it up again: a channel live, a film as it was. */
  suspend(): () => void {
    const { player } = this.services;
    player.suspend();
    return () => player.resume();
  }

  /**
   * Call it at each draw.
   * @param surfing the picture fills the screen, so a channel key may come
   * @param dialled the channel whose number is being typed
   */
  tend(surfing: boolean, held: boolean, dialled: Channel | undefined): void {
    const { player, preferences } = this.services;
    const { content, channel } = this;
    if (!content) return;
    if (!player.current && !held) this.start(content);
    if (!channel || !surfing || held || !preferences.isOn('loadAhead')) return player.expect(NONE);
    const likely = dialled && dialled !== channel ? [dialled] : this.zapper.likelyAfter(channel, this.leftId);
    player.expect(likely.filter((each) => !this.services.rights.locked(each, null)));
  }

  private start(content: Channel | Film): void {
    const { player, preferences } = this.services;
    if (content.kind === 'channel') {
      if (this.chosen?.kind === 'channel' && content.id !== preferences.lastChannel) {
        this.leftId = preferences.lastChannel;
      }
      preferences.watched(content.id);
    }
    this.chosen = content;
    player.play({ content, mode: content.kind === 'channel' ? 'live' : 'vod' });
  }
}
