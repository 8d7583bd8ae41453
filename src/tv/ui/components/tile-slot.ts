import type { Offer } from '../../../core/offers';
import type { Tile, TileLogo } from '../../../core/pages';
import { MINUTE } from '../../../core/time';
import type { Resource } from '../../stores/resource';
import type { Box } from '../focus/rail-geometry';
import { frames } from '../frames';
import { glide, snap } from '../motion';
import type { Services } from '../screen';
import { faceOf, isLive } from '../tile-words';
import { Picture } from './picture';
import { TileView } from './tile';

/** A focused tile grows by this share, but by no more pixels than fit between it and the next. */
const GROWTH = { share: 0.07, most: 32 };

/** What every tile of one draw is bound with. */
export interface Scene {
  services: Services;
  now: number;
  /** Changes whenever a tile's face may have. */
  stamp: string;
}

export function sceneOf(services: Services): Scene {
  const { clock, access, history, lineup } = services;
  const now = clock.now();
  const minute = Math.floor(now / MINUTE);
  const stamp = [
    minute,
    access.revision,
    history.revision,
    lineup.revision,
    Picture.attempt,
    services.locale(),
  ];
  return { services, now, stamp: stamp.join() };
}

/** A tile that knows what it last showed, and does nothing in a draw that changes none of it. */
export class TileSlot extends TileView {
  private tile: Tile | undefined;
  private logo: TileLogo | undefined;
  private place: Box | null = null;
  /** '' while some of it has been put off. */
  private stamp = '';
  private live = false;
  private worded = false;
  private offers: Resource<Offer[]> | null = null;
  private offered: Offer[] | undefined;
  private focused = false;
  private faded = false;

  bind(
    scene: Scene,
    tile: Tile | undefined,
    box: Box,
    logo: TileLogo | undefined,
    inView: boolean,
    worded: boolean,
  ): void {
    const { services, now, stamp } = scene;
    const live = tile !== undefined && isLive(tile.subject, now);
    const same = tile === this.tile && box === this.place && logo === this.logo && live === this.live;
    if (same) this.offers?.want();
    const current = stamp === this.stamp && this.offers?.value === this.offered && (this.worded || !worded);
    if (same && current && !this.outdated) return;

    const { refusals } = frames;
    const subject = tile?.subject;
    const channel = subject && subject.kind !== 'link' ? services.lineup.channelOf(subject) : undefined;
    const face = tile && faceOf(services, tile, channel, now);
    this.worded = worded || (same && this.worded);
    this.resize(box);
    this.show(tile && face ? { tile, face, channel, logo } : null, inView, this.worded);
    this.tile = tile;
    this.place = box;
    this.logo = logo;
    this.live = live;
    this.offers = face?.selling ? services.shop.offers(face.selling) : null;
    this.offered = this.offers?.value;
    this.stamp = frames.flying || frames.refusals !== refusals ? '' : stamp;
  }

  /**
   * @param faded it has gone under the menu
   * @param fresh it has only just been given this tile, so nothing glides
   */
  pose(focused: boolean, faded: boolean, fresh: boolean): void {
    const move = fresh ? snap : glide;
    const growth = Math.min(GROWTH.share, GROWTH.most / Math.max(this.w, this.h));
    if (focused !== this.focused || (fresh && this.scale !== 1))
      move(this, 'scale', focused ? 1 + growth : 1);
    if (faded !== this.faded || (fresh && this.alpha !== 1)) move(this, 'alpha', faded ? 0 : 1);
    if (focused || this.focused) this.ring(focused);
    this.focused = focused;
    this.faded = faded;
  }
}
