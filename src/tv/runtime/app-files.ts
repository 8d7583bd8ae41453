/**
 * Has the service worker keep the files that this start loaded. It does nothing in a packaged app, which
 * has them already, nor on plain HTTP, where browsers allow no worker.
 */
export function keepAppFiles(): void {
  if (!('serviceWorker' in navigator) || !location.protocol.startsWith('http')) return;
  const workers = navigator.serviceWorker;
  if (workers.controller) return;
  const loaded = [location.href, ...performance.getEntriesByType('resource').map(({ name }) => name)];
  workers
    .register('service-worker.js')
    .then(() => workers.ready)
    .then(({ active }) => active?.postMessage(loaded))
    .catch(() => undefined);
}
