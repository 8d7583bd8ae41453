import type * as Dash from 'dashjs';
import { keySystemOf } from './media-keys';
import type { Requests } from './requests';
import type { Transfer } from './transfer';

interface LicenceOutcome {
  data: { messageType: string; sessionToken: { getSessionId(): string } };
  error: { message: string } | null;
}

/** dash.js gives a licence server's status only in its message. */
export const statusIn = (message = ''): number | undefined =>
  Number(/" \((\d+)\)/.exec(message)?.[1]) || undefined;

/** Has a player ask for licences as the stream's protection says at the time. Call it after `initialize`. */
export function licenseDash(player: Dash.MediaPlayerClass, requests: Requests): void {
  const system = keySystemOf(requests.protection);
  if (!system) return;
  const transfers = new Map<string, Transfer | undefined>();
  player.setProtectionData({ [system]: { serverURL: requests.protection!.licenceUrl, priority: 0 } });
  player.registerLicenseRequestFilter(async (request) => {
    request.url = requests.licenceUrl(request.url);
    Object.assign(request.headers, requests.protection?.headers);
    const drm = request.messageType === 'individualization-request' ? 'provision_request' : 'key_request';
    transfers.set(
      request.messageType + (request.sessionId ?? ''),
      requests.begin('DRM_DL', request.url, drm),
    );
  });
  player.on('public_licenseRequestComplete', (event) => {
    const { data, error } = event as unknown as LicenceOutcome;
    const transfer = transfers.get(data.messageType + (data.sessionToken.getSessionId() || ''));
    const status = error ? (statusIn(error.message) ?? 0) : 200;
    if (error && status === 200) transfer?.fail('not a licence');
    else transfer?.end(status);
  });
}
