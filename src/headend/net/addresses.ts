import ipaddr from 'ipaddr.js';

/** Whether an IP address is anything but an ordinary public one: loopback, link-local, private, reserved. */
export function isPrivateAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return true;
  const parsed = ipaddr.process(address);
  // On an IPv6-only network every IPv4 host has a NAT64 address, which ends in the real one.
  const real = parsed.range() === 'rfc6052' ? ipaddr.fromByteArray(parsed.toByteArray().slice(12)) : parsed;
  return real.range() !== 'unicast';
}
