import type { Channel, Film, Programme } from '../../../core/content';
import type { Fault } from '../../../core/faults';
import type { Asset, StartOptions } from '../../../core/playback';
import { replayOffer } from '../../../core/replay';
import type { PlaybackState } from '../../playback/player';
import type { Services } from '../screen';
import { SecondPicture } from './second-picture';
import { Zapper, type Step } from './zapper';

const NONE: readonly Channel[] = [];

/** What the viewer has chosen to watch, on whichever screen it shows, and the players' part in that. */
export class Tuning {
  readonly second: SecondPicture;
  /** While a channel key is held it runs ahead of what plays. */
  private chosen: Asset | null = null;
  private leftId = '';
  private readonly zapper: Zapper;

  constructor(private readonly services: Services) {
    this.zapper = new Zapper(services);
    this.second = new SecondPicture(services.secondPlayer);
  }

  /** The player's own, where it has one: it leaves a camera by itself when that goes off the air. */
  get asset(): Asset | null {
    return this.chosen && (this.services.player.current?.asset ?? this.chosen);
  }

  /** A channel is the line-up's record of it, which a correction may have replaced. */
  get content(): Channel | Film | null {
    const { chosen } = this;
    const listed = chosen?.content.kind === 'channel' && this.services.lineup.find(chosen.content.id);
    if (listed && listed !== chosen.content) this.chosen = { ...chosen, content: listed };
    return this.chosen?.content ?? null;
  }

  get channel(): Channel | undefined {
    const { content } = this;
    return content?.kind === 'channel' ? content : undefined;
  }

  /** The channel last watched on this box, else the first. */
  get last(): Channel | undefined {
    const { lineup, preferences } = this.services;
    return lineup.find(preferences.lastChannel) ?? lineup.channels[0];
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

  /** The picture is a 360° one. */
  get panoramic(): boolean {
    const { current } = this.services.player;
    return current?.views.some(({ id, kind }) => kind === '360' && id === current.asset.viewId) === true;
  }

  /** A channel that is playing live already is left to play. */
  watch(asset: Asset, options?: StartOptions): void {
    const playing = this.services.player.current;
    const same = playing?.content.id === asset.content.id && playing.asset.viewId === asset.viewId;
    if (same && asset.mode === 'live' && playing.asset.mode === 'live' && !playing.fault) return;
    this.zapper.arrive();
    this.start(asset, options);
  }

  /**
   * Plays a programme as a restart or a catch-up. Returns whether either is on offer.
   * @param from a time of day; its start unless given
   */
  replay(programme: Programme, from = programme.start): boolean {
    const channel = this.services.lineup.find(programme.channelId);
    const mode = channel && replayOffer(channel, programme, this.services.clock.now());
    if (channel && mode) this.watch({ content: channel, mode, programme }, { startAtEpochMs: from });
    return Boolean(mode);
  }

  /** @param held the key is held, so the channel is only passed: `tend` starts the one that it stops on */
  step(step: Step, held: boolean): void {
    const next = this.channel && this.zapper.step(this.channel, step);
    if (!next) return;
    this.chosen = { content: next, mode: 'live' };
    if (held) this.services.player.stop();
    else this.start(this.chosen);
  }

  swap(): void {
    const { channel, second } = this;
    const other = second.channel;
    if (!channel || !other) return;
    this.watch({ content: other, mode: 'live' });
    second.open(channel);
  }

  stop(): void {
    if (!this.chosen) return;
    this.chosen = null;
    this.leftId = '';
    this.services.player.stop();
  }

  /** The app is closing, so the streams are given back in a way that outlives it. */
  leave(): void {
    this.second.player?.leave();
    this.services.player.leave();
  }

  /** Lets go of the streams. Returns the function that takes the main one up again. */
  suspend(): () => void {
    const { player } = this.services;
    this.second.close();
    player.suspend();
    return () => player.resume();
  }

  /**
   * Call it at each draw.
   * @param surfing the picture fills the screen, so a channel key may come
   * @param dialled the channel whose number is being typed
   */
  tend(surfing: boolean, held: boolean, dialled: Channel | undefined): void {
    const { player, preferences, rights, guide, clock } = this.services;
    const { chosen, channel } = this;
    if (!surfing || !channel) this.second.close();
    player.controls.tracks.prefer(preferences.tracks.audio, preferences.tracks.subtitles);
    if (!chosen) return;
    if (!player.current && !held) this.start(chosen);
    if (channel && this.state === 'playing') preferences.played();
    const live = channel && surfing && chosen.mode === 'live';
    if (!live || held || !preferences.isOn('loadAhead')) return player.expect(NONE);
    const likely = dialled && dialled !== channel ? [dialled] : this.zapper.likelyAfter(channel, this.leftId);
    // So that the bar is whole in the frame that answers the key.
    if (!player.starting) likely.forEach(({ id }) => guide.want(id, clock.now(), clock.now() + 1));
    player.expect(likely.filter((each) => !rights.locked(each, null)));
  }

  private start(asset: Asset, options?: StartOptions): void {
    const { player, preferences } = this.services;
    const { content } = asset;
    if (content.kind === 'channel') {
      if (this.channel && content.id !== preferences.lastChannel) this.leftId = preferences.lastChannel;
      preferences.watched(content.id);
    }
    this.chosen = asset;
    player.play(asset, options);
  }
}
