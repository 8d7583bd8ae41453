import { BlockList, isIP, SocketAddress } from 'node:net';

export interface Network {
  /** Counted as in IPv6, so that ranges of both kinds compare. */
  bits: number;
  holds(address: SocketAddress): boolean;
}

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 4 ? 'ipv4' : 'ipv6');

/** None where it is no address, as when a proxy passes on whatever its client wrote. */
export function readAddress(address = ''): SocketAddress | undefined {
  return isIP(address) ? new SocketAddress({ address, family: familyOf(address) }) : undefined;
}

/** A CIDR range, or one address. None where it is neither. */
export function readNetwork(text: string): Network | undefined {
  const [, address = '', length] = /^([\da-f:.]+)(?:\/(\d{1,3}))?$/i.exec(text) ?? [];
  const most = familyOf(address) === 'ipv4' ? 32 : 128;
  const prefix = Number(length ?? most);
  if (!isIP(address) || prefix > most) return undefined;
  const list = new BlockList();
  list.addSubnet(address, prefix, familyOf(address));
  return { bits: prefix + 128 - most, holds: (other) => list.check(other) };
}
