package site

import (
	"fmt"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/player"
)

// addElement adds what the element loads besides its own scripts and the player.
func addElement(files Files) error {
	// wasm_exec.js adds Go, fs, path and process to the global object. On other people's pages it gets one of its own.
	files["player/go.js"] = fmt.Appendf(nil, `export function install(globalThis) {
const fs = { writeSync: (fd, bytes) => globalThis.fs.writeSync(fd, bytes) };
%s}
`, files[goRuntime])
	stock, err := player.DrawStock(draw.Paint)
	for name, content := range stock {
		files[name] = content
	}
	return err
}
