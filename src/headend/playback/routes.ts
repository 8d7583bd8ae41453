import type { Headend } from '../headend';
import type { Api } from '../server/api';

export async function registerPlayback(_api: Api, _headend: Headend): Promise<void> {}
