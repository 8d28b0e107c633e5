// Keeps the site for offline use. Each page is tied to the release that it was loaded from and gets all
// its files from that one, so a new release never mixes with an old page. The build fills in the next two lines.
const RELEASE = "";
const FILES = /** @type {Record<string, string>} */ ({});

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const root = worker.registration.scope;
// Several copies of the site may share an origin.
const prefix = `lcdlab ${root} `;
// Ties are stored, because the browser stops an idle worker.
const ties = `${prefix}ties`;

worker.addEventListener("install", (event) => event.waitUntil(store().then(() => worker.skipWaiting())));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  const path = (url.origin + url.pathname).slice(root.length).replace(/(^|\/)$/, "$1index.html");
  if (event.request.method === "GET" && url.href.startsWith(root)) event.respondWith(answer(event, path));
});

/** Stores the whole release or fails. The hashes refuse a host that is halfway through an upload. */
async function store() {
  const files = await Promise.all(
    Object.entries(FILES).map(async ([path, integrity]) => {
      const response = await fetch(root + path, { cache: "no-cache", integrity });
      const body = await response.blob();
      const headers = { "Content-Type": response.headers.get("Content-Type") ?? "", "X-Size": String(body.size) };
      return { path, response: new Response(body, { headers }) };
    }),
  );
  const cache = await caches.open(prefix + RELEASE);
  await Promise.all(files.map(({ path, response }) => cache.put(root + path, response)));
}

async function takeOver() {
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll({ type: "all" })) {
    if (!(await releaseOf(client.id))) await tie(client.id, RELEASE);
  }
  await sweep();
}

/** @param {FetchEvent} event @param {string} path */
async function answer(event, path) {
  const { request } = event;
  const opensPage = request.mode === "navigate";
  const release = (opensPage ? await published() : await releaseOf(event.clientId)) || RELEASE;
  if (event.resultingClientId) await tie(event.resultingClientId, release);
  if (opensPage) event.waitUntil(sweep());
  const stored = await caches.match(root + path, { cacheName: prefix + release });
  if (stored) return stored;
  // The host has a release that is not stored yet, and the browser's own cache may hold files of the old one.
  return fetch(request, path in FILES ? { cache: "no-cache" } : {});
}

/** The release that the host has now, or "" if it does not say in time. */
async function published() {
  try {
    const response = await fetch(`${root}release.txt`, { cache: "no-store", signal: AbortSignal.timeout(2000) });
    return /^[0-9a-f]{16}$/.exec((await response.text()).trim())?.[0] ?? "";
  } catch {
    return "";
  }
}

/** @param {string} client @param {string} release */
async function tie(client, release) {
  await (await caches.open(ties)).put(root + client, new Response(release));
}

/** @param {string} client */
async function releaseOf(client) {
  return (await caches.match(root + client, { cacheName: ties }))?.text();
}

/** Forgets the pages that have closed, and the releases that no page uses. */
async function sweep() {
  const kept = new Set([ties, prefix + RELEASE]);
  const names = await caches.keys();
  const tied = await caches.open(ties);
  for (const key of await tied.keys()) {
    const client = key.url.slice(root.length);
    if (await worker.clients.get(client)) kept.add(prefix + (await releaseOf(client)));
    else await tied.delete(key);
  }
  // Caches are listed oldest first. Those after this worker's own belong to its successor.
  for (const name of names.slice(0, Math.max(names.indexOf(prefix + RELEASE), 0))) {
    if (name.startsWith(prefix) && !kept.has(name)) await caches.delete(name);
  }
}
