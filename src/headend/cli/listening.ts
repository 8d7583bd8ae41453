import { once } from 'node:events';
import { createServer, isIPv6, type AddressInfo } from 'node:net';
import ipaddr from 'ipaddr.js';
import { messageOf, UserError } from '../errors';

export interface Endpoint {
  host: string;
  port: number;
}

export function listenFailure(error: unknown, { host, port }: Endpoint): UserError {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return new UserError(`Port ${port} is already in use on ${host}. Choose another with --port.`);
    case 'EACCES':
      return new UserError(`This user may not listen on port ${port}. Choose another with --port.`);
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new UserError(`${host} is not an address of this machine. Check --host.`);
    default:
      return new UserError(`Cannot listen on ${host}, port ${port}: ${messageOf(error)}`);
  }
}

/** Listens for a moment, so that a taken port is reported before a long first start rather than after it. */
export async function tryEndpoint(endpoint: Endpoint): Promise<{ loopback: boolean }> {
  const server = createServer((socket) => socket.destroy()).listen(endpoint.port, endpoint.host);
  await once(server, 'listening').catch((error: unknown) => {
    throw listenFailure(error, endpoint);
  });
  const { address } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return { loopback: ipaddr.process(address).range() === 'loopback' };
}

export function urlOf({ host, port }: Endpoint): string {
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`;
}
