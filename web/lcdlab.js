// <lcd-panel>: a live LCD module on any page. lcdlab.d.ts describes it.
import { View } from "./player/view.js";

/** @import { Session, Source } from "./player/engine.js" */
/** @import { Finding, LcdPanelElement, Transfers } from "./lcdlab.d.ts" */

const site = new URL("./", import.meta.url);

/** @type {WeakMap<Element, (inView: boolean) => void>} */
const onView = new WeakMap();
const inView = new IntersectionObserver((entries) => {
  for (const entry of entries) onView.get(entry.target)?.(entry.isIntersecting);
});

/** @implements {LcdPanelElement} */
class LcdPanel extends HTMLElement {
  static observedAttributes = ["panel", "src", "link", "set", "controls", "listing"];

  #view = new View(this.attachShadow({ mode: "open" }), {
    turn: (name, value) => this.#turn(name, value),
    restore: () => this.#shown(() => this.restore()),
    resize: () => this.#schedule(),
    link: () => this.#showLink(),
  });
  /** @type {Session | undefined} */
  #session;
  /** @type {Promise<void> | undefined} */
  #opening;
  /** Counts the closings, so that a script that arrives after one is dropped. */
  #closed = 0;
  #inView = false;
  #frame = 0;
  #stale = false;
  #edited = false;
  #linkTimer = 0;

  connectedCallback() {
    onView.set(this, (now) => {
      this.#inView = now;
      if (now) this.#open();
      if (now && this.#stale) this.#schedule();
    });
    inView.observe(this);
    this.#view.watch();
  }

  disconnectedCallback() {
    // A move is a removal and an insertion in one task, and keeps the state.
    queueMicrotask(() => {
      if (this.isConnected) return;
      inView.unobserve(this);
      this.#inView = false;
      this.#view.unwatch();
      this.#close();
    });
  }

  /** @param {string} name @param {string | null} before @param {string | null} now */
  attributeChangedCallback(name, before, now) {
    if (before === now) return;
    if (name === "controls" || name === "listing") {
      this.#view.arrange(this.#controls, this.hasAttribute("listing"));
      this.#schedule();
    } else {
      this.#close();
      if (this.#inView) this.#open();
    }
  }

  get ready() {
    return this.#open();
  }

  /** @returns {Finding[]} */
  get findings() {
    return this.#session?.findings() ?? [];
  }

  get script() {
    return this.#live.script();
  }

  reset() {
    this.#live.send("reset", new Uint8Array());
    this.#changed(null);
  }

  /** @param {Transfers} bytes */
  command(bytes) {
    this.#live.send("command", toBytes(bytes));
    this.#changed(null);
  }

  /** @param {Transfers} bytes */
  data(bytes) {
    this.#live.send("data", toBytes(bytes));
    this.#changed(null);
  }

  /** @param {string} name @param {string | number | boolean} value */
  set(name, value) {
    this.#live.set(String(name), String(typeof value === "boolean" ? Number(value) : value));
    this.#changed({ name, value });
  }

  restore() {
    this.#live.restore();
    this.#changed(null, false);
  }

  get #controls() {
    return this.getAttribute("controls")?.toLowerCase().match(/[^\s,]+/g) ?? [];
  }

  get #live() {
    if (!this.#session) throw new Error("the panel is not running: await its ready first");
    return this.#session;
  }

  #open() {
    if (!this.#opening) {
      this.#opening = this.#start();
      this.#opening.catch(() => {}); // the panel shows the error, whether or not anyone awaits it
    }
    return this.#opening;
  }

  /** @returns {Promise<void>} */
  async #start() {
    const closed = this.#closed;
    this.#view.loading();
    try {
      const [{ open }, source] = await Promise.all([import("./player/engine.js"), this.#source()]);
      const session = await open(site, source);
      if (closed === this.#closed) this.#session = session;
      else session.close();
    } catch (error) {
      if (closed === this.#closed) {
        this.#view.fail(error);
        throw error;
      }
    }
    if (closed === this.#closed) {
      this.#stale = true;
      this.#showLink();
      if (this.#inView) this.#draw();
    } else if (this.isConnected) {
      await this.#open();
    } else {
      throw new Error("the panel was removed from the page");
    }
  }

  /** @returns {Promise<Source>} */
  async #source() {
    if (document.readyState === "loading") {
      await new Promise((parsed) => document.addEventListener("readystatechange", parsed, { once: true }));
    }
    const source = { panel: this.getAttribute("panel") ?? "", link: this.getAttribute("link") ?? "", set: this.getAttribute("set") ?? "" };
    const src = this.getAttribute("src");
    if (src) {
      const { download } = await import("./player/engine.js");
      return { ...source, text: await download(new URL(src, this.baseURI)) };
    }
    // The line break after the opening tag is not line 1.
    const inline = this.querySelector(':scope > script[type="text/lcd" i]')?.textContent?.replace(/^\n/, "");
    return { ...source, text: new TextEncoder().encode(inline ?? "") };
  }

  #close() {
    this.#closed++;
    this.#session?.close();
    this.#session = this.#opening = undefined;
    this.#edited = false;
    clearTimeout(this.#linkTimer);
    this.#view.clear();
  }

  /** @param {string} name @param {number} value */
  #turn(name, value) {
    try {
      this.set(name, value);
    } catch (error) {
      this.#view.complain(error);
    }
  }

  /** @param {{name: string, value: string | number | boolean} | null} detail */
  #changed(detail, edited = true) {
    this.#edited = edited;
    this.#schedule();
    this.dispatchEvent(new CustomEvent("change", { bubbles: true, detail }));
  }

  #schedule() {
    this.#stale = true;
    if (!this.#session || !this.#inView || this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#inView && this.#stale) this.#draw();
    });
  }

  #draw() {
    this.#stale = false;
    this.#shown((session) => {
      this.#view.paint(session);
      this.#view.show(session.describe(this.#controls, this.hasAttribute("listing")), this.#edited);
      // Packing the link is slow beside a frame, so it waits for a pause, or for the user to reach for it.
      clearTimeout(this.#linkTimer);
      this.#linkTimer = setTimeout(() => this.#showLink(), 250);
    });
  }

  #showLink() {
    this.#shown((session) => {
      const link = session.link();
      this.#view.linkTo(link && `${site.href}#${link}`);
    });
  }

  /** Does work whose failure has no caller to go to. @param {(session: Session) => void} work */
  #shown(work) {
    try {
      if (this.#session) work(this.#session);
    } catch (error) {
      this.#view.fail(error);
    }
  }
}

/** @param {Transfers} transfers */
function toBytes(transfers) {
  if (transfers instanceof Uint8Array) return transfers;
  if (transfers instanceof ArrayBuffer) return new Uint8Array(transfers);
  if (transfers instanceof Uint16Array) {
    return Uint8Array.from({ length: 2 * transfers.length }, (_, i) => transfers[i >> 1] >> (i & 1 ? 0 : 8));
  }
  return Uint8Array.from(typeof transfers === "number" ? [transfers] : transfers, (value) => {
    if (value !== (value & 255)) throw new RangeError(`${JSON.stringify(value)} is not a byte; give 16-bit transfers as a Uint16Array`);
    return value;
  });
}

if (!customElements.get("lcd-panel")) customElements.define("lcd-panel", LcdPanel);
