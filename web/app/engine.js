// The way in to Go.

/**
 * @typedef {{key?: string, value?: string, live?: boolean, numbers?: number[], bytes?: Uint8Array | Uint8ClampedArray}} Detail
 * @typedef {(event: Detail & {action: string}) => void} Handler
 */

/** @type {Handler} */
let handle = () => {};
let handling = false;
let frameWanted = false;
let saveTimer = 0;

/** @param {Handler} handler */
export function connect(handler) {
  handle = handler;
}

/** @param {string} action @param {Detail} detail */
export function send(action, detail = {}) {
  // Changing the page can make the browser fire an event, such as a change on blur, while Go is still at work.
  if (handling) return queueMicrotask(() => send(action, detail));
  handling = true;
  try {
    handle({ action, key: "", value: "", live: false, numbers: [], ...detail });
  } finally {
    handling = false;
  }
  if (["frame", "save", "pointer", "scrolled", "layout"].includes(action) && detail.key !== "up") return;
  clearTimeout(saveTimer);
  saveTimer = setTimeout(() => send("save"), 400);
}

/** Asks for one frame. An idle page asks for none. */
export function wake() {
  if (frameWanted) return;
  frameWanted = true;
  requestAnimationFrame((now) => {
    frameWanted = false;
    send("frame", { numbers: [now] });
  });
}

addEventListener("pagehide", () => send("save"));
document.addEventListener("visibilitychange", () => document.hidden && send("save"));
