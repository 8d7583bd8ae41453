import type { Headend } from '../headend';
import type { Api } from '../server/api';

export async function registerOrigin(_api: Api, _headend: Headend): Promise<void> {}
