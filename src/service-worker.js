/* global self, caches */
// Lets a browser open the app while its server is down. The network is always asked first, so a new build
// arrives at the next start.
'use strict';

const ROOT = self.registration.scope;
const CACHE = 'tenfoot-app ' + ROOT;
/** What a start needs. The players are of no use without a server. */
const APP_FILE = /^(|index\.html|js\/.+|static\/(?!vendor\/).+)$/;

/** Null for any other address. */
function keyOf(url) {
  const address = url.replace(/[?#].*/, '');
  return address.indexOf(ROOT) === 0 && APP_FILE.test(address.slice(ROOT.length)) ? address : null;
}

const ignore = () => undefined;
const find = (key) => caches.match(key, { cacheName: CACHE, ignoreVary: true }).catch(ignore);

function keep(key, response) {
  if (response.status !== 200 || response.redirected) return Promise.resolve();
  const copy = response.clone();
  const tag = copy.headers.get('ETag');
  return find(key)
    .then(
      (kept) =>
        (tag && kept && kept.headers.get('ETag') === tag) ||
        caches.open(CACHE).then((cache) => cache.put(key, copy)),
    )
    .catch(ignore);
}

self.addEventListener('install', () => self.skipWaiting());

// The page that installs the worker has loaded without it, and says what it loaded.
self.addEventListener('message', (event) => {
  const keys = event.data.map(keyOf).filter(Boolean);
  const fetched = keys.map((key) => fetch(key).then((response) => keep(key, response), ignore));
  if (event.waitUntil) event.waitUntil(Promise.all(fetched));
});

self.addEventListener('fetch', (event) => {
  const key = event.request.method === 'GET' && keyOf(event.request.url);
  if (!key) return;
  const answer = fetch(event.request).then(
    (response) => {
      keep(key, response);
      return response.status < 500 ? response : find(key).then((kept) => kept || response);
    },
    () => find(key).then((kept) => kept || Response.error()),
  );
  event.respondWith(answer);
});
