// Turns what the user does into events. A control names its own in data-on, as action:key.

import { hold, isHeld } from "./dom.js";
import { send } from "./engine.js";
import { cancelImport, pick, readText } from "./files.js";
import { store } from "./output.js";

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;
let typingTimer = 0;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : systemDark.matches);

/** What needs the browser and not Go. @type {Record<string, (key: string) => void>} */
const local = {
  pick,
  "read-pasted": () => readText(/** @type {HTMLTextAreaElement} */ (byId("pasted")).value),
  cancel: cancelImport,
  theme() {
    root.dataset.theme = isDark() ? "light" : "dark";
    store("lcdlab.theme", root.dataset.theme);
    measure();
  },
};

/** @param {HTMLElement} control @param {string} value @param {boolean} live */
function fire(control, value, live = false) {
  const [action, ...rest] = (control.dataset.on ?? "").split(":");
  const key = rest.join(":");
  if (Object.hasOwn(local, action)) local[action](key);
  else send(action, { key, value, live });
}

/** @param {Event} event */
function fieldOf({ target }) {
  const isField = target instanceof HTMLInputElement || target instanceof HTMLSelectElement || target instanceof HTMLTextAreaElement;
  return isField && target.dataset.on ? target : undefined;
}

/** @param {MouseEvent} event */
function clicked({ target }) {
  if (target === byId("dialog")) return; // its backdrop: a slip there must not lose pasted text
  const control = target instanceof Element && target.closest("button[data-on], li[data-on]");
  if (!(control instanceof HTMLElement) || control.ariaDisabled === "true") return;
  if (!control.dataset.confirm || confirm(control.dataset.confirm)) fire(control, control.dataset.value ?? "");
}

/** @param {Event} event */
function edited(event) {
  const field = fieldOf(event);
  if (!field || field instanceof HTMLSelectElement || field.type === "checkbox") return;
  hold(field);
  if (field instanceof HTMLTextAreaElement) {
    clearTimeout(typingTimer);
    typingTimer = setTimeout(() => fire(field, field.value, true), 200);
  } else if (["range", "color", "number"].includes(field.type) || "live" in field.dataset) {
    fire(field, field.value, true);
  }
}

/** @param {Event} event */
function committed(event) {
  const field = fieldOf(event);
  if (!field) return;
  clearTimeout(typingTimer);
  hold(null);
  fire(field, field instanceof HTMLInputElement && field.type === "checkbox" ? (field.checked ? "on" : "off") : field.value);
}

/** @type {Record<string, [number, number] | undefined>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {KeyboardEvent} event */
function pressed(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  const typing = target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type === "text");
  const arrow = arrows[event.key];
  const letter = event.key.toLowerCase();
  const hasOwnUndo = target instanceof HTMLTextAreaElement || (typing && isHeld(target));
  if ((event.ctrlKey || event.metaKey) && !hasOwnUndo && (letter === "z" || letter === "y")) {
    send(letter === "y" || event.shiftKey ? "redo" : "undo");
  } else if (event.ctrlKey || event.metaKey || event.altKey) {
    return;
  } else if (arrow && target.dataset.nudge && (!typing || arrow[0] === 0)) {
    hold(null);
    send("nudge", { key: target.dataset.nudge, numbers: [arrow[0] - arrow[1]] });
  } else if (arrow && target.id === "glass") {
    send("cursor", { numbers: arrow.map((step) => (event.shiftKey ? 8 * step : step)) });
  } else if (target.id === "glass" && ["+", "=", "-", "0"].includes(event.key)) {
    send("zoom", { key: event.key === "-" ? "out" : event.key === "0" ? "fit" : "in" });
  } else {
    return;
  }
  event.preventDefault();
}

/** @param {string} key @returns {(event: PointerEvent) => void} */
const pointed = (key) => (event) => {
  const canvas = event.target;
  if (!(canvas instanceof HTMLCanvasElement) || (key === "down" && event.button !== 0)) return;
  if (key === "down") canvas.setPointerCapture(event.pointerId);
  const { left, top } = canvas.getBoundingClientRect();
  const numbers = [event.clientX - left, event.clientY - top];
  // A finger leaves as it lifts, and the dot that it tapped should stay described.
  if (canvas.id === "glass" && (key !== "leave" || event.pointerType !== "touch")) send("pointer", { key, numbers });
  else if (canvas.dataset.slot && (event.buttons || key === "up")) send("plot-pointer", { key, value: canvas.dataset.slot, numbers });
};

/** @param {WheelEvent} event */
function wheeled(event) {
  if (!event.ctrlKey || !(event.target instanceof HTMLCanvasElement)) return;
  event.preventDefault();
  send("zoom", { key: event.deltaY < 0 ? "in" : "out" });
}

/** @param {Event} event */
function scrolled({ target }) {
  if (!(target instanceof HTMLElement)) return;
  if (target.id === "listing-scroll") send("scrolled", { numbers: [target.scrollTop] });
  if (target.id === "script") byId("gutter").scrollTop = target.scrollTop;
}

/** @param {Event} event */
function toggled({ target }) {
  if (target instanceof HTMLDetailsElement && target.dataset.on) fire(target, target.open ? "on" : "off");
}

export function watchControls() {
  document.addEventListener("click", clicked);
  document.addEventListener("input", edited);
  document.addEventListener("change", committed);
  document.addEventListener("focusout", () => hold(null));
  document.addEventListener("keydown", pressed);
  for (const key of ["down", "move", "up"]) document.addEventListener(/** @type {"pointerup"} */ (`pointer${key}`), pointed(key));
  document.addEventListener("pointercancel", pointed("up"));
  document.addEventListener("pointerout", pointed("leave"));
  byId("stage").addEventListener("wheel", wheeled, { passive: false });
  // These two do not bubble.
  document.addEventListener("scroll", scrolled, true);
  document.addEventListener("toggle", toggled, true);
  for (const section of document.querySelectorAll("details[data-on][open]")) fire(/** @type {HTMLElement} */ (section), "on");
  byId("dialog").addEventListener("close", () => /** @type {HTMLDialogElement} */ (byId("dialog")).open || send("dialog"));
  // Text that is still waiting for a pause in the typing must not be lost to a reload.
  addEventListener("beforeunload", () => document.activeElement instanceof HTMLElement && document.activeElement.blur());
}

function measure() {
  const [stage, plot, listing] = ["panes", "plot-0", "listing-scroll"].map(byId);
  const numbers = [stage.clientWidth, stage.clientHeight, devicePixelRatio, plot.clientWidth, plot.clientHeight, listing.clientHeight];
  send("layout", { numbers, value: isDark() ? "dark" : "light" });
}

export function watchLayout() {
  const observer = new ResizeObserver(measure);
  for (const id of ["panes", "plots", "listing-scroll"]) observer.observe(byId(id));
  systemDark.addEventListener("change", measure);
  addEventListener("resize", measure);
  const watchDensity = () =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => (measure(), watchDensity()), { once: true });
  watchDensity();
  measure();
}
