// Runs wasm/importer off the page's thread. The page cancels it by ending the worker.

/** @typedef {(files: File[], request: Uint8Array) => Uint8Array} Read */

importScripts("../wasm_exec.js");

/** @type {Promise<Read>} */
const engine = new Promise((ready, reject) => {
  /** Reads part of a file, and reports how far that is. @param {File} file @param {number} from @param {number} to */
  function slice(file, from, to) {
    postMessage({ done: from / file.size });
    try {
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(from, to)));
    } catch {
      return null; // the file has changed or gone
    }
  }
  Object.assign(globalThis, { lcdlabWorker: { ready, slice } });
  const go = new Go();
  fetch("../importer.wasm")
    .then((response) => response.arrayBuffer())
    .then((bytes) => WebAssembly.instantiate(bytes, go.importObject))
    .then(({ instance }) => go.run(instance))
    .catch(reject);
});

onmessage = async (/** @type {MessageEvent<{files: File[], request: Uint8Array}>} */ { data }) => {
  try {
    const reading = (await engine)(data.files, data.request);
    if (!reading) throw new Error("the importer ran out of memory");
    postMessage({ reading }, { transfer: [reading.buffer] });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
