import { readMeta } from '../db/meta';
import type { Db } from '../db/open';
import { UserError } from '../errors';

export interface DemoSize {
  channels: number;
  /** The guide's whole span: half lies behind the present and half ahead. */
  days: number;
}

export const SIZE_KEY = 'demo.size';
const USUAL: DemoSize = { channels: 16, days: 14 };
export const LARGEST_DEMO: DemoSize = { channels: 9999, days: 60 };

/** What was asked for, else what this data folder had last time, else the usual size. */
export async function chooseSize(db: Db, asked: Partial<DemoSize>): Promise<DemoSize> {
  const stored = await readMeta(db, SIZE_KEY);
  const last: DemoSize = stored ? JSON.parse(stored) : USUAL;
  const size = { channels: asked.channels ?? last.channels, days: asked.days ?? last.days };
  for (const unit of ['channels', 'days'] as const) {
    if (!Number.isInteger(size[unit]) || size[unit] < 1 || size[unit] > LARGEST_DEMO[unit]) {
      throw new UserError(`The demo can have from 1 to ${LARGEST_DEMO[unit]} ${unit}, not ${size[unit]}`);
    }
  }
  return size;
}
