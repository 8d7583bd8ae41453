import type { Channel, Film, Programme } from '../../../core/content';
import type { Fault } from '../../../core/faults';
import type { Asset, StartOptions } from '../../../core/playback';
import { replayOffer } from '../../../core/replay';
import type { PlaybackState } from '../../playback/player';
import type { Services } from '../screen';
import { Gatekeeper } from './gatekeeper';
import { SecondPicture } from './second-picture';
import { Zapper, type Step } from './zapper';

const NONE: readonly Channel[] = [];

/** What the viewer has chosen to watch, on whichever screen it shows, and the players' part in that. */
export class Tuning {
  readonly second: SecondPicture;
  readonly gate: Gatekeeper;
  /** While a channel key is held it runs ahead of what plays. */
  private chosen: Asset | null = null;
  private leftId = '';
  private readonly zapper: Zapper;

  constructor(private readonly services: Services) {
    this.zapper = new Zapper(services);
    this.second = new SecondPicture(services.secondPlayer);
    this.gate = new Gatekeeper(services);
    services.household.onProfile(() => this.gate.relock());
    // Nothing is drawn while a channel starts. The player may be in the middle of a step, hence the promise.
    services.changes.subscribe(() => services.player.starting && Promise.resolve().then(() => this.guard()));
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
    if (asset.content.id !== this.chosen?.content.id) this.gate.relock(asset);
    this.start(asset, options);
  }

  /** The PIN has been given. */
  unlock(): void {
    if (this.chosen) this.gate.unlock(this.chosen);
  }

  /** Asks the head-end afresh, from where the viewer is. */
  reload(): void {
    if (this.asset) this.start(this.asset, this.gate.place);
  }

  /** Stops the stream where it needs the PIN. Call it after anything that may have moved the playhead. */
  guard(): void {
    const { player } = this.services;
    const { asset } = this;
    if (!asset || !player.current || this.gate.follow(asset)) return;
    this.chosen = asset;
    player.stop();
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
    this.gate.relock();
    this.gate.place = {};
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
    this.gate.relock();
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
    this.gate.relock();
    return () => {
      player.resume();
      this.guard();
    };
  }

  /**
   * Call it at each draw.
   * @param surfing the picture fills the screen, so a channel key may come
   * @param dialled the channel whose number is being typed
   */
  tend(surfing: boolean, held: boolean, dialled: Channel | undefined): void {
    const { player, preferences, access, guide, clock } = this.services;
    const { chosen, channel } = this;
    const beside = this.second.playback?.asset;
    if (!surfing || !channel || (beside && !this.gate.allows(beside))) this.second.close();
    player.controls.tracks.prefer(preferences.tracks.audio, preferences.tracks.subtitles);
    if (!chosen) return;
    this.guard();
    if (!player.current && !held) this.start(this.chosen!, this.gate.place);
    if (player.current) this.gate.reconcile(player.current.asset);
    if (channel && this.state === 'playing') preferences.played();
    const live = channel && surfing && chosen.mode === 'live';
    if (!live || held || !preferences.isOn('loadAhead')) return player.expect(NONE);
    const likely = dialled && dialled !== channel ? [dialled] : this.zapper.likelyAfter(channel, this.leftId);
    // So that the bar is whole in the frame that answers the key.
    if (!player.starting) likely.forEach(({ id }) => guide.want(id, clock.now(), clock.now() + 1));
    player.expect(likely.filter((each) => access.decide(each).action === 'watch'));
  }

  private start(asset: Asset, options: StartOptions = {}): void {
    const { player, preferences } = this.services;
    const { content } = asset;
    if (content.kind === 'channel') {
      if (this.channel && content.id !== preferences.lastChannel) this.leftId = preferences.lastChannel;
      preferences.watched(content.id);
    }
    this.chosen = asset;
    if (this.gate.admit(asset, options)) player.play(asset, options);
    else if (player.current) player.stop();
  }
}
