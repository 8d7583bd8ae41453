import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { registerAcl } from './acl-routes';

export function registerCommerce(api: Api, headend: Headend): void {
  registerAcl(api, headend);
}
