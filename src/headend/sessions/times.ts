import { HOUR, MINUTE, SECOND } from '../../core/time';
import type { Headend } from '../headend';

/** As `tenfoot serve` was given them. */
export interface SessionTimes {
  /** SRM's `timeout`, in seconds. 0 asks for no keep-alive. */
  sessionTimeout?: number;
  /** 0 asks for no heartbeat. */
  heartbeatMs?: number;
}

export const DEFAULT_SESSION_TIMEOUT = 60;
export const LONGEST_SESSION_TIMEOUT = HOUR / SECOND;
export const DEFAULT_HEARTBEAT_MS = MINUTE;
export const LONGEST_HEARTBEAT_MS = 10 * MINUTE;

/** The life of an SRM session that has no `timeout`, so that a box that was unplugged frees its place at last. */
export const UNTIMED_LIFE_MS = 12 * HOUR;
/** Of every token made here. An ended session is remembered for as long, so that none can bring it back. */
export const TOKEN_LIFE_MS = 2 * HOUR;

export const sessionTimeout = ({ sessionTimes }: Headend): number =>
  sessionTimes?.sessionTimeout ?? DEFAULT_SESSION_TIMEOUT;

export const heartbeatMs = ({ sessionTimes }: Headend): number =>
  sessionTimes?.heartbeatMs ?? DEFAULT_HEARTBEAT_MS;

/** A box plays on through two failed beats, so its place must last until the third has had time to arrive. */
export const heartbeatLifeMs = (periodMs: number): number => 3 * periodMs + 5 * SECOND;
