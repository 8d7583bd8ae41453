import { SECOND } from '../../core/time';
import type { Session } from '../backend/session';
import { NO_MEMBERSHIP } from '../backend/sign-on-memory';
import { Vault } from '../backend/vault';
import type { OfflineCache } from '../runtime/offline-cache';
import type { Runtime } from '../runtime/runtime';
import type { Settings } from '../runtime/settings';
import type { Storage } from '../runtime/storage';
import { Admission } from './admission';
import { Household } from './household';
import { KeptList } from './kept-list';
import { Management } from './management';
import { Preferences } from './preferences';

/** Storage that has stopped answering must not keep a box signed on. */
const ERASE_PATIENCE_MS = 10 * SECOND;

export interface ViewersParts {
  runtime: Runtime;
  settings: Settings;
  session: Session;
  storage: Storage;
  cache: OfflineCache;
  /** What has been fetched was in another language, or for another household, or was refused. */
  onOutdated(): void;
  restart(): void;
}

/** The household, and what is each profile's own. */
export interface Viewers {
  household: Household;
  admission: Admission;
  management: Management;
  preferences: Preferences;
  reminderList: KeptList;
  channelList: KeptList;
  /** Sends the profile's unsent changes. Call it before standby. */
  flush(): Promise<unknown>;
}

export function openViewers({
  runtime,
  settings,
  session,
  storage,
  cache,
  onOutdated,
  restart,
}: ViewersParts): Viewers {
  const household = new Household(runtime, session);
  const parts = { runtime, storage, vault: new Vault(session) };
  const channels = new KeptList(parts, 'channels');
  const choices = new KeptList(parts, 'choices');
  const reminderList = new KeptList(parts, 'reminders');
  const lists = [channels, choices, reminderList];
  const flush = (): Promise<unknown> => Promise.all(lists.map((list) => list.flush()));

  let accountId = '';
  household.onProfile(() => {
    const now = household.account?.id ?? '';
    if (accountId && now !== accountId) void storage.erase();
    accountId = now;
    lists.forEach((list) => list.open(household.profile.id));
  });
  /** The household that was last served; null after a refusal. */
  let served: string | null | undefined;
  household.onAccount(() => {
    const now = session.refusal ? null : session.accessToken ? session.ids.account : served;
    const another = served !== undefined && now !== null && now !== served;
    served = now;
    if (session.platform.speak(household.profile.language) || another) onOutdated();
    if (session.accessToken) lists.forEach((list) => list.refresh());
    // It has been signed out from elsewhere.
    if (session.refusal?.kind === 'box-removed') {
      void storage.erase();
      void session.signOn.memory.keep({ account: null });
    }
  });

  /** Starting afresh is the one sure way to leave nothing in memory, pictures included. */
  async function leave(): Promise<void> {
    await session.close();
    const forgotten = session.signOn.memory.keep({ ...NO_MEMBERSHIP, signedOut: true });
    const erased = Promise.all([forgotten, storage.erase(), cache.clear()]);
    storage.close();
    cache.close();
    await runtime.scheduler.atMost(ERASE_PATIENCE_MS, erased);
    restart();
  }

  const viewer = { profile: () => household.profile, recall: household.recall, channels, choices };
  return {
    household,
    admission: new Admission(runtime, session, settings.deployment !== 'tuner'),
    management: new Management({ runtime, session, household, flush, leave }),
    preferences: new Preferences(runtime, storage, settings, viewer),
    reminderList,
    channelList: channels,
    flush,
  };
}
