import { keepDelivering } from '../cas/deliver';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import type { Gate } from './gate';
import { registerDevices } from './household/devices';
import { registerPins } from './household/pins';
import { registerProfiles } from './household/profiles';
import { registerSummary } from './household/summary';
import { registerSignOn } from './sign-on/routes';
import { keepAccountsSwept } from './sweep';

export function registerAccounts(api: Api, headend: Headend, gate: Gate): void {
  registerSignOn(api, headend, gate);
  registerSummary(api, headend);
  registerProfiles(api, headend);
  registerPins(api, headend);
  registerDevices(api, headend);

  const stopSweeping = keepAccountsSwept(headend, (err) =>
    api.log.error({ err }, 'Old sign-ons could not be removed'),
  );
  const stopDelivering = keepDelivering(headend, (message) => api.log.warn(message));
  api.addHook('onClose', async () => {
    stopSweeping();
    await stopDelivering();
  });
}
