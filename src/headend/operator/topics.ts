import { CAS } from '../cas/operations';
import { ACCOUNT_PROFILES, ACCOUNTS, BOX_NETWORKS } from './accounts';
import { DEVICES, USERS } from './members';

export const TOPICS = [ACCOUNTS, ACCOUNT_PROFILES, USERS, DEVICES, BOX_NETWORKS, CAS];
