/** The runtime that Go's wasm_exec.js puts on the global object. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
