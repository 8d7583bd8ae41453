import type { IncomingHttpHeaders } from 'node:http';
import { secretKey } from '../db/meta';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { anyAccountExists } from './households';
import { checkStanding } from './standing';
import { Tokens, viewerOf } from './tokens';

/** Decides who is let in. */
export interface Gate {
  tokens: Tokens;
  admitsGuests(headers: IncomingHttpHeaders): Promise<boolean>;
  /** Refuses a bad token, and a good one whose holder has since been shut out. */
  admit(accessToken: string, headers: IncomingHttpHeaders): Promise<Viewer>;
  /** The same, for a viewer whom a session's token names. */
  readmit(viewer: Viewer, headers: IncomingHttpHeaders): Promise<Viewer>;
}

const FORWARDING_HEADER = /^(via|forwarded|x-forwarded(-.+)?|.+-(real|client|connecting)-ip)$/;

export function isForwarded(headers: IncomingHttpHeaders): boolean {
  return Object.keys(headers).some((name) => FORWARDING_HEADER.test(name));
}

export async function openGate(
  { db, clock }: Headend,
  policy: { guests?: boolean; loopback?: boolean },
): Promise<Gate> {
  const tokens = new Tokens(await secretKey(db, 'sign-on'), clock);

  async function admitsGuests(headers: IncomingHttpHeaders): Promise<boolean> {
    if (policy.guests) return true;
    return policy.loopback === true && !isForwarded(headers) && !(await anyAccountExists(db));
  }

  async function readmit(viewer: Viewer, headers: IncomingHttpHeaders): Promise<Viewer> {
    if (viewer.accountUid !== null) await checkStanding(db, viewer.accountUid, viewer);
    else if (!(await admitsGuests(headers))) {
      throw new Refusal(401, 'token-invalid', "A guest's token is not accepted here. Sign on.");
    }
    return viewer;
  }

  async function admit(accessToken: string, headers: IncomingHttpHeaders): Promise<Viewer> {
    return readmit(viewerOf(await tokens.read('access', accessToken)), headers);
  }

  return { tokens, admitsGuests, admit, readmit };
}
