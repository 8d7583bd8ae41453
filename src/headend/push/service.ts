import type { ChangeNotification } from '../../wire/changes';

/** A way to reach boxes unasked. A message may be lost or late, so it only ever says where to look. */
export interface PushService {
  /** About how many boxes a message to all would reach. */
  audience(): number;
  /** Sends to every box, or to one household's. */
  send(message: ChangeNotification, accountUid?: number): Promise<void>;
}
