import type { Lightning } from '@lightningjs/sdk';
import type { Player } from '../playback/player';
import type { Timeline } from '../playback/timeline';
import type { App } from './app';
import { SCREEN } from './theme';

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const FAINTEST = 0.05;

/** The part of an element that lies within `clip`, or null where none does. */
function visiblePart(element: Lightning.Element, clip: Box): Box | null {
  // `getAbsoluteCoords` stops at an ancestor that is drawn to a texture.
  const world = (element.core as unknown as { _worldContext: Record<'px' | 'py' | 'ta' | 'td', number> })
    ._worldContext;
  const { px: left, py: top } = world;
  const [right, bottom] = [left + world.ta * element.renderWidth, top + world.td * element.renderHeight];
  const box = {
    left: Math.max(left, clip.left),
    top: Math.max(top, clip.top),
    right: Math.min(right, clip.right),
    bottom: Math.min(bottom, clip.bottom),
  };
  return box.left < box.right && box.top < box.bottom ? box : null;
}

function collectTexts(element: Lightning.Element, clip: Box, alpha: number, texts: string[]): string[] {
  const opacity = element.visible ? alpha * element.alpha : 0;
  const within = element.clipping ? visiblePart(element, clip) : clip;
  if (opacity < FAINTEST || !within) return texts;
  const text = element.text?.text;
  // Lightning does not update the position of what is off screen, and calls it inactive.
  if (text && element.active && visiblePart(element, within)) texts.push(text);
  element.children.forEach((child) => collectTexts(child as Lightning.Element, within, opacity, texts));
  return texts;
}

/** Adds the read-only `window.tenfoot`, since a canvas hides its contents from test tools. */
export function exposeAutomation(app: () => App | undefined, player: Player, timeline: Timeline): void {
  const state = (): object => {
    const root = app();
    const { current } = player;
    return {
      screen: root?.screenName ?? 'sign-on',
      focus: root?.focus() ?? null,
      texts: root ? collectTexts(root, { left: 0, top: 0, right: SCREEN.w, bottom: SCREEN.h }, 1, []) : [],
      playback: current && {
        state: current.state,
        mode: current.asset.mode,
        contentId: current.content.id,
        engine: current.engine,
      },
    };
  };
  timeline.enabled = true;
  const value = Object.freeze({
    state,
    timeline: () => JSON.parse(JSON.stringify(timeline.events())) as unknown,
  });
  Object.defineProperty(window, 'tenfoot', { value });
}
