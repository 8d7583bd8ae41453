/** The operator's own networks, where a box's number is proof enough. */
import { readMeta, writeMeta } from '../../db/meta';
import { inTransaction, type Db } from '../../db/open';
import { readAddress, readNetwork } from '../../events/networks';
import { badRequest } from '../fields';

const KEY = 'box-networks';

export async function readBoxNetworks(db: Db): Promise<string[]> {
  return JSON.parse((await readMeta(db, KEY)) ?? '[]');
}

export async function setBoxNetworks(db: Db, networks: string[]): Promise<void> {
  const wrong = networks.find((network) => !readNetwork(network));
  if (wrong) throw badRequest(`"${wrong}" is neither an address nor a range such as 10.0.0.0/8.`);
  await inTransaction(db, (tx) => writeMeta(tx, KEY, JSON.stringify(networks)));
}

export async function isOnBoxNetwork(db: Db, address: string | undefined): Promise<boolean> {
  const socket = readAddress(address);
  return (
    socket !== undefined && (await readBoxNetworks(db)).some((network) => readNetwork(network)?.holds(socket))
  );
}
