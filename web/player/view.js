// The inside of an <lcd-panel>. Every part has its final size before the engine arrives, so nothing jumps.
import { style } from "./style.js";

/** @import { Description, Knob, Row, Session } from "./engine.js" */

/** @typedef {{turn(name: string, value: number): void, restore(): void, resize(): void, link(): void}} Actions */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string>} attributes @param {(Node | string)[]} children
 */
function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Leaves equal text alone, so that screen readers do not repeat it. @param {Element} element @param {string} text */
function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {unknown} error */
const reason = (error) => (error instanceof Error ? error.message : String(error));

class KnobView {
  #label;
  #input = make("input", { type: "range", disabled: "" });
  #text = make("span", { class: "value", "aria-hidden": "true" });
  /** @type {number[]} */
  #choices = [];
  #turned = false;

  /** @param {string} name @param {Actions} actions */
  constructor(name, actions) {
    this.#label = make("span", { class: "name" }, name);
    this.element = make("label", { class: "knob", part: "knob", "data-name": name }, this.#label, this.#input, this.#text);
    this.#input.addEventListener("input", () => {
      const { type, checked, valueAsNumber } = this.#input;
      this.#turned = true;
      actions.turn(name, type === "checkbox" ? Number(checked) : (this.#choices[valueAsNumber] ?? valueAsNumber));
    });
  }

  /** @param {Knob} knob */
  show(knob) {
    const input = this.#input;
    write(this.#label, knob.label);
    write(this.#text, knob.absent || knob.text);
    this.element.title = knob.absent;
    this.element.classList.toggle("absent", knob.absent !== "");
    input.disabled = knob.absent !== "";
    this.#choices = knob.choices;
    if (knob.toggle) {
      Object.assign(input, { type: "checkbox", checked: knob.value !== 0 });
      return;
    }
    const listed = knob.choices.length > 0;
    Object.assign(input, { type: "range" }, listed ? { min: 0, max: knob.choices.length - 1, step: 1 } : { min: knob.min, max: knob.max, step: knob.step });
    input.setAttribute("aria-valuetext", knob.text);
    // Registers are coarser than some sliders: pulling the thumb back to their value would trap the arrow keys.
    if (!this.#turned) input.valueAsNumber = listed ? Math.max(knob.choices.indexOf(knob.value), 0) : knob.value;
    this.#turned = false;
  }

  disable() {
    this.#input.disabled = true;
  }
}

export class View {
  #actions;
  #slot = make("slot");
  #canvas = make("canvas", { role: "img", part: "glass", hidden: "" });
  #error = make("p", { class: "error", role: "alert", tabindex: "0", hidden: "" });
  #room = make("div", { class: "room" }, this.#slot, this.#canvas);
  #stage = make("div", { class: "stage", part: "stage" }, this.#room, this.#error);
  #knobBox = make("div", { class: "knobs" });
  #listing = make("ol", { class: "listing", part: "listing", "aria-label": "Init sequence", tabindex: "0", hidden: "" });
  #status = make("p", { class: "status", role: "status" });
  #restore = make("button", { type: "button", disabled: "" }, "Restore");
  #link = make("a", { target: "_blank", rel: "noopener" }, "Open in lcdlab");
  /** @type {KnobView[]} */
  #knobs = [];
  /** @type {ImageData | undefined} */
  #pixels;
  #sizes = new ResizeObserver(() => this.#actions.resize());
  /** @type {AbortController | undefined} */
  #watching;

  /** @param {ShadowRoot} root @param {Actions} actions */
  constructor(root, actions) {
    this.#actions = actions;
    root.adoptedStyleSheets = [style];
    const footer = make("div", { class: "footer", part: "footer" }, this.#status, make("div", { class: "actions" }, this.#link, this.#restore));
    root.append(this.#stage, this.#knobBox, this.#listing, footer);
    this.#slot.addEventListener("slotchange", () => this.#findPoster());
    this.#restore.addEventListener("click", actions.restore);
    for (const reach of ["pointerenter", "pointerdown", "focus"]) this.#link.addEventListener(reach, actions.link);
  }

  #findPoster() {
    this.#stage.classList.toggle("poster", this.#slot.assignedElements().some((child) => child.localName !== "script"));
  }

  /** Follows the panel's size and the screen's density. */
  watch() {
    this.#findPoster();
    this.#sizes.observe(this.#room);
    this.#watching?.abort();
    this.#watching = new AbortController();
    const again = () => {
      this.watch();
      this.#actions.resize();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", again, { signal: this.#watching.signal });
  }

  unwatch() {
    this.#sizes.disconnect();
    this.#watching?.abort();
  }

  /** @param {string[]} controls @param {boolean} listing */
  arrange(controls, listing) {
    this.#knobs = controls.map((name) => new KnobView(name, this.#actions));
    this.#knobBox.replaceChildren(...this.#knobs.map((knob) => knob.element));
    this.#listing.hidden = !listing;
  }

  loading() {
    this.#say("", "Loading…");
  }

  /** Goes back to the poster. */
  clear() {
    this.#canvas.hidden = this.#error.hidden = this.#restore.disabled = true;
    this.#canvas.width = this.#canvas.height = 0;
    this.#pixels = undefined;
    this.#stage.classList.remove("live");
    this.#listing.replaceChildren();
    for (const knob of this.#knobs) knob.disable();
    this.linkTo("");
    this.#say("", "");
  }

  /** Shows an error in place of the glass. @param {unknown} error */
  fail(error) {
    this.clear();
    this.#error.hidden = false;
    this.#error.replaceChildren(make("strong", {}, "This panel cannot run"), reason(error));
  }

  /** Shows an error that left the panel as it was. @param {unknown} error */
  complain(error) {
    this.#say("error", reason(error));
  }

  /** @param {string} severity @param {string} text */
  #say(severity, text) {
    write(this.#status, text);
    this.#status.title = text;
    this.#status.dataset.severity = severity;
  }

  /** @param {string} url */
  linkTo(url) {
    if (url) this.#link.href = url;
    else this.#link.removeAttribute("href");
  }

  /** Draws the glass with one canvas pixel to each of the screen's. @param {Session} session */
  paint(session) {
    const canvas = this.#canvas;
    const density = devicePixelRatio;
    const room = { width: this.#room.clientWidth * density, height: this.#room.clientHeight * density };
    session.draw(Math.ceil(room.width + density / 2), Math.ceil(room.height + density / 2), (width, height) => {
      if (this.#pixels?.width !== width || this.#pixels.height !== height) {
        this.#pixels = new ImageData(width, height);
        Object.assign(canvas, { width, height });
      }
      return this.#pixels.data;
    });
    if (!this.#pixels) return;
    canvas.getContext("2d")?.putImageData(this.#pixels, 0, 0);
    // Only a glass with more dots than the room has pixels is shrunk.
    const shrink = Math.min(1, (room.width + 2 * density) / canvas.width, (room.height + 2 * density) / canvas.height);
    const [width, height] = [canvas.width * shrink, canvas.height * shrink];
    Object.assign(canvas.style, {
      width: `${width / density}px`,
      height: `${height / density}px`,
      left: `${Math.round((room.width - width) / 2) / density}px`,
      top: `${Math.round((room.height - height) / 2) / density}px`,
      imageRendering: shrink < 1 ? "auto" : "pixelated",
    });
    canvas.hidden = false;
    this.#stage.classList.add("live");
  }

  /** @param {Description} description @param {boolean} edited */
  show(description, edited) {
    this.#error.hidden = true;
    this.#canvas.setAttribute("aria-label", this.#slot.assignedElements().find((child) => child.hasAttribute("alt"))?.getAttribute("alt") || description.title);
    description.knobs.forEach((knob, i) => this.#knobs[i].show(knob));
    this.#list(description.rows);
    this.#say(description.severity, description.status);
    if (!edited && this.#restore.matches(":focus")) this.#link.focus();
    this.#restore.disabled = !edited;
  }

  /** @param {Row[]} rows */
  #list(rows) {
    const list = this.#listing;
    while (list.children.length > rows.length) list.lastChild?.remove();
    while (list.children.length < rows.length) list.append(make("li", {}, make("code"), make("span")));
    rows.forEach((row, i) => {
      const item = list.children[i];
      write(item.children[0], row.hex);
      write(item.children[1], row.text);
      item.classList.toggle("changed", row.changed);
    });
    const changed = list.querySelector(".changed");
    if (changed instanceof HTMLElement) {
      const top = changed.offsetTop - list.scrollTop;
      if (top < 0 || top + changed.offsetHeight > list.clientHeight) list.scrollTop = changed.offsetTop - list.clientHeight / 3;
    }
  }
}
