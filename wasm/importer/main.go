//go:build js && wasm

// The importer runs in a worker, off the page's thread. web/app/import-worker.js is its other side.
package main

import (
	"io"
	"syscall/js"

	"github.com/lcdlab/lcdlab/internal/handoff"
	"github.com/lcdlab/lcdlab/internal/importer"
)

func main() {
	worker := js.Global().Get("lcdlabWorker")
	worker.Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		answer := read(worker, args[0], args[1]).Encode()
		array := js.Global().Get("Uint8Array").New(len(answer))
		js.CopyBytesToJS(array, answer)
		return array
	}))
	select {}
}

func read(worker, list, encoded js.Value) handoff.Reading {
	raw := make([]byte, encoded.Length())
	js.CopyBytesToGo(raw, encoded)
	request, err := handoff.DecodeRequest(raw)
	if err != nil {
		return handoff.Reading{Error: err.Error()}
	}
	var files []importer.File
	for i := range list.Length() {
		file := list.Index(i)
		size := int64(file.Get("size").Float())
		files = append(files, importer.File{Name: file.Get("name").String(), Size: size, Reader: &fileReader{worker: worker, file: file, size: size}})
	}
	return importer.Answer(files, request, nil)
}

// fileReader reads a browser File a piece at a time, so that a capture is never in memory whole.
type fileReader struct {
	worker, file js.Value
	size, offset int64
	buffer, held []byte
}

func (r *fileReader) Read(p []byte) (int, error) {
	const piece = 4 << 20
	if len(r.held) == 0 {
		if r.offset >= r.size {
			return 0, io.EOF
		}
		if r.buffer == nil {
			r.buffer = make([]byte, min(piece, r.size))
		}
		end := min(r.offset+piece, r.size)
		bytes := r.worker.Call("slice", r.file, float64(r.offset), float64(end))
		if !bytes.Truthy() {
			return 0, io.ErrUnexpectedEOF
		}
		r.held, r.offset = r.buffer[:js.CopyBytesToGo(r.buffer, bytes)], end
	}
	n := copy(p, r.held)
	r.held = r.held[n:]
	return n, nil
}
