/** OpenTV sign-on (IAS). */

export interface DeviceInformation {
  deviceType: 'OPEN';
  playoutDeviceClass?: string;
  device?: {
    screen?: { width: number; height: number };
    hardware?: { manufacturer?: string; model?: string; type?: string };
    OS?: { type?: string; version?: string };
  };
}

/** A guest's answer has no refresh token, client or account. Lifetimes are in seconds. */
export interface TokenAnswer {
  access_token: string;
  token_type: string;
  expires_in: number;
  refresh_token?: string;
  refresh_expires_in?: number;
  fixed_refresh_expires_in?: number;
  client_id?: string;
  accountId?: string;
}

/** A refusal. `code` is OpenTV's number where it has one (20002: suspended), else a name of Tenfoot's. */
export interface ErrorAnswer {
  code: number | string;
  message: string;
}
