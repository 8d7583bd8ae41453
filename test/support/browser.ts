import { chromium } from 'playwright-core';
import { provideBrowser } from '../../scripts/browser';

export const LOOPBACK_ONLY = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
];

/** A real Chromium that can reach nothing but loopback. */
export function launchBrowser() {
  const { executablePath, env } = provideBrowser();
  return chromium.launch({
    executablePath,
    env: { ...process.env, ...env },
    args: LOOPBACK_ONLY,
  });
}
