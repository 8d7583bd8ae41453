/** Signing on by a code that is approved on a phone (DSRA). */
import { Fault } from '../../core/faults';
import { MINUTE, SECOND } from '../../core/time';
import type { Activation, RegistrationCode } from '../../wire/ias';
import { badAnswer } from './platform';
import { numeric, record, text } from './read';
import { accepted } from './refusals';
import type { Session } from './session';

/** The vendor's `expiresAfterMillis` is in seconds by its description. No code lasts this many of those. */
const MOST_SECONDS = 50_000;

export interface Registration {
  code: string;
  /** The phone page, to be typed, and with the code filled in. '' where the platform names none. */
  address: string;
  link: string;
  lifetimeMs: number;
  periodMs: number;
  token: string;
}

export async function requestCode({ platform }: Session): Promise<Registration> {
  const answer = await platform.call('/dsra/v1/user/deviceRegistrationCode', '');
  const wire = record<RegistrationCode>(accepted(answer));
  const [code, token] = [text(wire.deviceRegistrationCode), text(wire.dsraToken)];
  if (!code || !token) throw badAnswer(answer);
  const lifetime = numeric(wire.expiresAfterMillis) ?? 0;
  return {
    code,
    token,
    address: text(wire.activationUrl),
    link: text(wire.activationUrlComplete, wire.activationUrl),
    lifetimeMs: (lifetime > MOST_SECONDS ? lifetime : lifetime * SECOND) || 10 * MINUTE,
    periodMs: Math.max(1, numeric(wire.pollingPeriodSeconds) ?? 5) * SECOND,
  };
}

/** Signs the box on if its code has been approved, and says whether it had. */
export async function claimCode(session: Session, { token }: Registration): Promise<boolean> {
  const { platform, signOn } = session;
  const path = '/dsra/v1/user/signOnActivationToken';
  const answer = await signOn.named((naming) => platform.send('PUT', path, token, naming));
  if (answer.status === 204) return false;
  if (answer.status === 401) throw new Fault('code-expired');
  const activation = text(record<Activation>(accepted(answer)).signOnActivationToken);
  await session.adopt(() => signOn.byActivation(activation));
  return true;
}
