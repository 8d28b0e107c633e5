// The one WebAssembly instance that all panels share. wasm/player is its other side.

/** @import { Finding } from "../lcdlab.d.ts" */

/**
 * @typedef {{text: Uint8Array, link: string, panel: string, set: string}} Source
 * @typedef {{label: string, text: string, absent: string, toggle: boolean, value: number,
 *   min: number, max: number, step: number, choices: number[]}} Knob
 * @typedef {{hex: string, text: string, changed: boolean}} Row
 * @typedef {{title: string, severity: string, status: string, knobs: Knob[], rows: Row[]}} Description
 * @typedef {(method: string, ...args: unknown[]) => {value?: unknown, error?: string}} Call
 * @typedef {{importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} GoRuntime
 */

/** @type {Promise<Call> | undefined} */
let engine;
/** @type {Map<string, Promise<Uint8Array>>} */
const pictures = new Map();

/** @param {URL} url */
export async function download(url) {
  const response = await fetch(url).catch(() => {
    throw new Error(`could not load ${url}: its server is unreachable or does not allow this page`);
  });
  if (!response.ok) throw new Error(`could not load ${url}: the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** @param {URL} site @returns {Promise<Call>} */
async function start(site) {
  // Compiling from bytes works whatever media type the server gives.
  const [bytes, { install }] = await Promise.all([download(new URL("player.wasm", site)), import(new URL("player/go.js", site).href)]);
  // Go sees this in place of the page's globals, and leaves those alone.
  /** @type {{Go?: new () => GoRuntime, call?: Call} & Record<string, unknown>} */
  const scope = { Object, Array, Uint8Array, Date, TextEncoder, TextDecoder, crypto, performance };
  install(scope);
  if (!scope.Go) throw new Error("player/go.js is damaged");
  const go = new scope.Go();
  const { instance } = await WebAssembly.instantiate(bytes, go.importObject);
  // If Go ever exits, the next panel to open gets a new instance.
  go.run(instance).finally(() => (engine = undefined));
  if (!scope.call) throw new Error("the player did not start");
  return scope.call;
}

/** @param {URL} url */
function downloadPictures(url) {
  const pending = pictures.get(url.href) ?? download(url);
  pictures.set(url.href, pending);
  pending.catch(() => pictures.delete(url.href));
  return pending;
}

/** @param {Call} call @param {string} method @param {unknown[]} args */
function ask(call, method, ...args) {
  const { value, error } = call(method, ...args) ?? { error: "the player has stopped" };
  if (error) throw new Error(error);
  return value;
}

/** Replays a script on a new panel. @param {URL} site @param {Source} source */
export async function open(site, source) {
  engine ??= start(site).catch((error) => {
    engine = undefined;
    throw error;
  });
  const call = await engine;
  const wanted = /** @type {string} */ (ask(call, "wants", source));
  const stock = wanted ? await downloadPictures(new URL(wanted, site)) : new Uint8Array();
  return new Session(call, /** @type {number} */ (ask(call, "open", source, stock)));
}

/** The number of panels that the engine holds. */
export async function held() {
  return engine ? /** @type {number} */ (ask(await engine, "held")) : 0;
}

/** Frees the panels of elements that were started, never put on the page, and dropped. */
const dropped = new FinalizationRegistry((/** @type {() => void} */ close) => close());

/** @param {Call} call @param {number} id */
const closer = (call, id) => () => {
  try {
    call("close", id);
  } catch {
    // An engine that has stopped holds nothing.
  }
};

/** One panel in the engine. */
export class Session {
  #call;
  #id;

  /** @param {Call} call @param {number} id */
  constructor(call, id) {
    this.#call = call;
    this.#id = id;
    this.close = closer(call, id);
    dropped.register(this, this.close);
  }

  /** @param {string} method @param {unknown[]} args */
  #ask(method, ...args) {
    return ask(this.#call, method, this.#id, ...args);
  }

  /** @param {"reset" | "command" | "data"} kind @param {Uint8Array} bytes */
  send(kind, bytes) {
    this.#ask(kind, bytes);
  }

  /** @param {string} name @param {string} value */
  set(name, value) {
    this.#ask("set", name, value);
  }

  restore() {
    this.#ask("restore");
  }

  /**
   * Draws the glass as large as fits so many pixels, into the buffer that `pixels` gives for its size.
   * @param {number} width @param {number} height @param {(width: number, height: number) => Uint8ClampedArray} pixels
   */
  draw(width, height, pixels) {
    this.#ask("draw", width, height, pixels);
  }

  /** @param {string[]} controls @param {boolean} listing */
  describe(controls, listing) {
    return /** @type {Description} */ (this.#ask("describe", controls.join(" "), listing));
  }

  findings() {
    return /** @type {Finding[]} */ (this.#ask("findings"));
  }

  script() {
    return /** @type {string} */ (this.#ask("script"));
  }

  /** The fragment of a share link, or "" if the sequence is too large for one. */
  link() {
    return /** @type {string} */ (this.#ask("link"));
  }
}
