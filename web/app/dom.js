// Puts Go's views on the page.

const template = document.createElement("template");
/** The control that the user is dragging or typing in, whose value is theirs until they let go. @type {EventTarget | null} */
let held = null;

/** @param {EventTarget | null} control */
export function hold(control) {
  held = control;
}

/** @param {EventTarget} control */
export const isHeld = (control) => control === held;

/** Makes an element hold some HTML. It changes the nodes that are there, so focus, scrolling and canvases stay. @param {string} id @param {string} html */
export function show(id, html) {
  const target = document.getElementById(id);
  if (!target) return;
  if (id === "listing" && patchRows(target, html)) return;
  const hadFocus = target.contains(document.activeElement);
  template.innerHTML = html;
  patchChildren(target, template.content);
  if (id === "dialog-body") {
    const dialog = /** @type {HTMLDialogElement} */ (target.parentElement);
    if (html && !dialog.open) dialog.showModal();
    else if (!html) dialog.close();
  } else if (hadFocus && !target.contains(document.activeElement)) {
    // The focused control has gone, as a Fix button does: keep the keyboard near it.
    if (!target.hasAttribute("tabindex")) target.tabIndex = -1;
    target.focus({ preventScroll: true });
  }
}

/** The listing as it was last shown, cut before each row. @type {string[]} */
let shownRows = [];

/** Parses only the rows that differ, which under a knob are one or two. It gives false if more has changed. @param {HTMLElement} listing @param {string} html */
function patchRows(listing, html) {
  const [before, now, rows] = [shownRows, html.split(/(?=<li )|(?=<\/ol>)/), listing.querySelectorAll("li")];
  shownRows = now;
  if (now.length !== before.length || now.length !== rows.length + 2 || now[0] !== before[0] || now.at(-1) !== before.at(-1)) return false;
  rows.forEach((row, i) => {
    if (now[i + 1] === before[i + 1]) return;
    template.innerHTML = now[i + 1];
    patch(row, /** @type {Node} */ (template.content.firstChild));
  });
  return true;
}

/** @param {Node} old @param {Node} fresh */
function patchChildren(old, fresh) {
  let here = old.firstChild;
  for (const wanted of [...fresh.childNodes]) {
    const next = here?.nextSibling ?? null;
    if (!here) old.appendChild(wanted);
    else if (same(here, wanted)) patch(here, wanted);
    else here.replaceWith(wanted);
    here = next;
  }
  while (here) {
    const next = here.nextSibling;
    here.remove();
    here = next;
  }
}

/** @param {Node} a @param {Node} b */
function same(a, b) {
  if (!(a instanceof Element && b instanceof Element)) return a.nodeName === b.nodeName;
  return a.nodeName === b.nodeName && a.id === b.id && a.getAttribute("type") === b.getAttribute("type") && a.getAttribute("data-on") === b.getAttribute("data-on");
}

/** Attributes that the user or the painting owns. */
const notOurs = new Set(["open", "width", "height"]);

/** @param {Node} old @param {Node} fresh */
function patch(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const chosen = fresh instanceof HTMLSelectElement ? fresh.value : "";
  for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name) && !notOurs.has(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  if (old instanceof HTMLTextAreaElement) {
    const text = fresh.textContent ?? "";
    if (old !== held && !("keep" in old.dataset) && old.value !== text) old.value = text;
    return;
  }
  patchChildren(old, fresh);
  if (old instanceof HTMLSelectElement) old.value = chosen;
  if (old instanceof HTMLInputElement && old !== held) {
    old.checked = old.defaultChecked;
    if (old.type !== "checkbox" && old.value !== old.defaultValue) old.value = old.defaultValue;
  }
}

/** @param {string} id @param {ImageData} image */
export function paint(id, image) {
  const canvas = document.getElementById(id);
  if (!(canvas instanceof HTMLCanvasElement)) return;
  if (canvas.width !== image.width) canvas.width = image.width;
  if (canvas.height !== image.height) canvas.height = image.height;
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/** Scrolls once the event's views are in place. @param {string} id @param {number} top */
export function reveal(id, top) {
  queueMicrotask(() => document.getElementById(id)?.scrollTo({ top }));
}
