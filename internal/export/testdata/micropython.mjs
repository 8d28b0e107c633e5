// Runs a MicroPython export as the main script. Arguments: MicroPython's module, the recorder and the export.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [runtime, recorder, exported] = process.argv.slice(2);
const { loadMicroPython } = await import(pathToFileURL(runtime).href);
const lines = [];
const python = await loadMicroPython({ stdout: (line) => lines.push(line), heapsize: 16 << 20 });
python.FS.writeFile("/machine.py", readFileSync(recorder));
python.runPython("import sys\nsys.path.append('/')\nimport machine\nmachine.record(globals())");
python.runPython(readFileSync(exported, "utf8"));
console.log(lines.join("\n"));
