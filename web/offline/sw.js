// The service worker, which keeps one build of the site for when the network is gone. The build puts FILES
// and VERSION before it. It answers only for those files, so pages that share the folder are left alone.

/* global FILES, VERSION */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
/** Copies of the site in other folders of one host keep caches of their own. */
const PREFIX = `deltahat ${scope} `;
const CACHE = PREFIX + VERSION;
/** How long a network that neither answers nor fails is waited for, in milliseconds. */
const PATIENCE = 3000;

/** Keeps all of the build or none of it, so that a script never meets another build's module. */
async function keep() {
  const cache = await caches.open(CACHE);
  // The page has just fetched the largest files under these very names, so they need not travel again.
  const request = (/** @type {string} */ name) => new Request(`${scope}${name}?v=${FILES[name]}`, { cache: "force-cache" });
  await cache.addAll(Object.keys(FILES).map(request));
  await worker.skipWaiting();
}

async function dropOlderBuilds() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * A file asked for by its version never changes. Any other comes from the network if it can, so that a new
 * build shows at the next visit.
 * @param {Request} request
 * @param {string} name
 * @param {string | null} version
 */
async function answer(request, name, version) {
  const found = await caches.match(`${scope}${name}?v=${FILES[name]}`, { cacheName: CACHE, ignoreVary: true });
  if (!found) return fetch(request);
  // A copy, since browsers refuse to navigate to a response that was redirected, as index.html may be.
  const kept = new Response(found.body, found);
  if (version === FILES[name]) return kept;
  const fresh = fetch(request).then((response) => (response.status >= 500 ? kept : response), () => kept);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE, kept))]);
}

worker.addEventListener("install", (event) => event.waitUntil(keep()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderBuilds()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname, searchParams } = new URL(event.request.url);
  const address = origin + pathname;
  const name = address.slice(scope.length).replace(/(^|\/)$/, "$1index.html");
  const version = searchParams.get("v");
  const isOurs = event.request.method === "GET" && address.startsWith(scope) && Object.hasOwn(FILES, name);
  const isOtherBuild = version !== null && version !== FILES[name] && event.request.mode !== "navigate";
  if (isOurs && !isOtherBuild) event.respondWith(answer(event.request, name, version));
});
