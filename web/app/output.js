// Files, the clipboard and the browser's store.

import { send } from "./engine.js";

/** Each tab remembers its own design; a new tab starts from the one that was last saved. */
const perTab = "lcdlab.current";

/** @param {string} name @param {Uint8Array<ArrayBuffer>} content */
export function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    send("problem", { value: "the browser would not copy: select the text and copy it yourself" });
  }
}

/** @param {string} key */
export function load(key) {
  try {
    return (key === perTab ? sessionStorage.getItem(key) : null) ?? localStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

/** Gives the reason if it fails. @param {string} key @param {string} value */
export function store(key, value) {
  try {
    if (value) localStorage.setItem(key, value);
    else localStorage.removeItem(key);
    if (key === perTab) sessionStorage.setItem(key, value);
    return "";
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? "its store is full" : "its store is blocked";
  }
}

export function keys() {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}
