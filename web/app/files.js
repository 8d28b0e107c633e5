// Takes what the user drops, pastes or picks, and sends each kind its way.

import { send } from "./engine.js";

// These repeat internal/limits, so that a file is refused before it is read.
const mostImagePixels = 50e6;
const mostAssetBytes = 16 << 20;
/** A script up to this size is parsed on the page, and a larger one in the worker. */
const mostDirectBytes = 1 << 20;
/** The browser shrinks a photo to this; Go does the rest in linear light. */
const longestSide = 1280;

/** The files of the last import, which a correction reads again. @type {File[]} */
let given = [];
/** @type {Worker | undefined} */
let worker;
let working = false;

/** @param {string} text */
const complain = (text) => send("problem", { value: text });
/** @param {Blob} file */
const bytesOf = async (file) => new Uint8Array(await file.arrayBuffer());
/** @param {File} file */
const isImage = (file) => file.type.startsWith("image/") || /\.(png|jpe?g|gif|bmp|svg|webp)$/i.test(file.name);
/** @param {File} file */
const isFont = (file) => /\.(ttf|otf|ttc|woff2?)$/i.test(file.name);

/** @param {File} file */
async function takeImage(file) {
  if ((await file.slice(0, 4).text()) === "GIF8") return takeAsset("image", file);
  const image = new Image();
  image.src = URL.createObjectURL(/\.svg$/i.test(file.name) ? new Blob([file], { type: "image/svg+xml" }) : file);
  try {
    // The size is known at load, before the pixels are decoded.
    await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject }));
    const [width, height] = [image.naturalWidth || 640, image.naturalHeight || 480];
    if (width * height > mostImagePixels) return complain(`${file.name} has more than the limit of ${mostImagePixels / 1e6} million pixels`);
    const vector = file.type === "image/svg+xml" || /\.svg$/i.test(file.name);
    const scale = vector ? 640 / Math.max(width, height) : Math.min(1, longestSide / Math.max(width, height));
    const canvas = new OffscreenCanvas(Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale)));
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    send("image", { value: file.name, numbers: [canvas.width, canvas.height], bytes: context.getImageData(0, 0, canvas.width, canvas.height).data });
    showPictureSection();
  } catch {
    complain(`${file.name} is damaged, or is not a picture that this browser can read`);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** @param {string} action @param {File} file */
async function takeAsset(action, file) {
  if (file.size > mostAssetBytes) return complain(`${file.name} is larger than the limit of ${mostAssetBytes >> 20} MiB`);
  send(action, { value: file.name, bytes: await bytesOf(file) });
  showPictureSection();
}

function showPictureSection() {
  document.getElementById("picture-section")?.setAttribute("open", "");
}

/** @param {File[]} files */
async function take(files) {
  try {
    const texts = files.filter((file) => !isImage(file) && !isFont(file));
    if (texts.length > 0) {
      given = texts;
      const direct = texts.length === 1 && texts[0].size <= mostDirectBytes;
      send("files", { value: texts[0].name, bytes: direct ? await bytesOf(texts[0]) : undefined });
      return;
    }
    for (const file of files) await (isFont(file) ? takeAsset("font", file) : takeImage(file));
  } catch {
    complain(`${files[0].name} could not be read; if it is a folder, drop the files in it`);
  }
}

/** @param {string} text */
export function readText(text) {
  if (text.trim()) take([new File([text], "pasted")]);
  else complain("there is nothing to read: paste some code first");
}

/** @param {string} kind image, font or any */
export function pick(kind) {
  const input = /** @type {HTMLInputElement} */ (document.getElementById("file"));
  input.accept = { image: "image/*", font: ".ttf" }[kind] ?? "";
  input.click();
}

/** @param {Uint8Array} request */
export function startImport(request) {
  if (working) stopWorker();
  if (!worker) {
    worker = new Worker("app/import-worker.js");
    worker.onerror = () => failed("the importer could not be started");
    worker.onmessage = (/** @type {MessageEvent<{done?: number, reading?: Uint8Array, error?: string}>} */ { data }) => {
      if (data.error) return failed(data.error);
      if (!data.reading) return send("progress", { numbers: [data.done ?? 0] });
      working = false;
      if (data.reading.length > mostDirectBytes) stopWorker(); // wasm never gives memory back
      send("imported", { bytes: data.reading });
    };
  }
  working = true;
  worker.postMessage({ files: given, request });
}

/** @param {string} why */
function failed(why) {
  stopWorker();
  send("import-failed", { value: why });
}

function stopWorker() {
  worker?.terminate();
  [worker, working] = [undefined, false];
}

export function cancelImport() {
  stopWorker();
  send("cancel");
}

export function watchFiles() {
  const input = /** @type {HTMLInputElement} */ (document.getElementById("file"));
  const veil = /** @type {HTMLElement} */ (document.getElementById("drop"));
  input.addEventListener("change", () => {
    take([...(input.files ?? [])]);
    input.value = "";
  });
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    veil.hidden = false;
  });
  document.addEventListener("dragleave", (event) => (veil.hidden ||= !event.relatedTarget));
  document.addEventListener("drop", (event) => {
    veil.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  });
  document.addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    const typing = target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && ["text", "number"].includes(target.type));
    const text = clipboardData?.getData("text/plain") ?? "";
    if (!clipboardData || (typing && text)) return;
    event.preventDefault();
    // Word processors put a picture of the text beside the text.
    if (clipboardData.files.length > 0 && !text.includes("\n")) take([...clipboardData.files]);
    else if (text.trim()) readText(text);
  });
}
