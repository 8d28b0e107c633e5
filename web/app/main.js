// Starts the configurator. Package app, in Go, holds all state and makes all views; these files only carry them.

import { paint, reveal, show } from "./dom.js";
import { connect, send, wake } from "./engine.js";
import { startImport, watchFiles } from "./files.js";
import { watchControls, watchLayout } from "./input.js";
import { copy, download, keys, load, store } from "./output.js";

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** Fetches the wasm, moving the loading bar as it comes. It does not depend on the media type that the server gives. */
async function fetchEngine() {
  const response = await fetch("configurator.wasm");
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const { headers } = response;
  const size = Number(headers.get("X-Size") ?? (headers.has("Content-Encoding") ? 0 : headers.get("Content-Length")));
  const bar = /** @type {HTMLProgressElement} */ (byId("loading-bar"));
  let received = 0;
  const counted = response.body.pipeThrough(
    new TransformStream({
      transform(/** @type {Uint8Array} */ chunk, next) {
        received += chunk.length;
        if (size) bar.value = received / size;
        byId("loading-text").textContent = `Loading the simulator… ${(received / 1e6).toFixed(1)} MB`;
        next.enqueue(chunk);
      },
    }),
  );
  return new Response(counted, { headers: { "Content-Type": "application/wasm" } });
}

/** Takes a share link out of the address, so that a reload keeps later edits. */
function takeLink() {
  const fragment = location.hash.slice(1);
  if (fragment) history.replaceState(null, "", location.pathname + location.search);
  return fragment;
}

/** @param {import("./engine.js").Handler} handle */
function ready(handle) {
  connect(handle);
  // Go is still inside its call to us, and can take no event until that returns.
  queueMicrotask(() => {
    watchControls();
    watchFiles();
    send("start", { value: takeLink() });
    watchLayout();
    addEventListener("hashchange", () => location.hash && send("link", { value: takeLink() }));
    for (const waiting of document.querySelectorAll("[inert]")) waiting.removeAttribute("inert");
    byId("loading").hidden = true;
    document.documentElement.dataset.ready = "";
  });
}

/** @param {string} text */
function fail(text) {
  byId("loading").hidden = false;
  byId("loading-bar").hidden = true;
  byId("loading-text").textContent = text;
}

async function start() {
  const site = location.origin + location.pathname.replace(/index\.html$/, "");
  const go = new Go();
  const { instance } = await WebAssembly.instantiateStreaming(fetchEngine(), go.importObject);
  const memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
  /** @param {string} id @param {number} address @param {number} width @param {number} height */
  const paintFrom = (id, address, width, height) =>
    paint(id, new ImageData(new Uint8ClampedArray(memory.buffer, address, 4 * width * height), width, height));
  Object.assign(globalThis, { lcdlabBrowser: { site, ready, show, paint: paintFrom, reveal, wake, startImport, download, copy, load, store, keys } });
  await go.run(instance).catch(() => {});
  connect(() => {});
  fail("The simulator has stopped, most likely for lack of memory. Your design is saved in this browser as it was a moment ago: reload the page to go on.");
}

document.documentElement.dataset.theme = load("lcdlab.theme");
start().catch((/** @type {Error} */ error) => fail(`The simulator did not load: ${error.message}. Reload the page to try again.`));
// The page works without it, only not offline.
addEventListener("load", () => navigator.serviceWorker?.register("sw.js").catch(() => {}));
