import { bygone } from './bygone';
import { farway } from './farway';
import { guffaw } from './guffaw';
import { halcyon } from './halcyon';
import { kazoo } from './kazoo';
import { lantern } from './lantern';
import { motive } from './motive';
import { offbeat } from './offbeat';
import { outpace } from './outpace';
import { parallax } from './parallax';
import { pipkin } from './pipkin';
import { sorrel } from './sorrel';
import { stride } from './stride';
import { vantage } from './vantage';
import { vesper } from './vesper';
import { wildmark } from './wildmark';
import type { Station } from './station';

/** In channel order. */
export const STATIONS: readonly Station[] = [
  halcyon,
  vantage,
  stride,
  lantern,
  wildmark,
  pipkin,
  sorrel,
  farway,
  offbeat,
  parallax,
  bygone,
  motive,
  guffaw,
  vesper,
  outpace,
  kazoo,
];
