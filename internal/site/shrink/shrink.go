// Package shrink makes the wasm that Go's linker writes smaller and faster, without changing what it does.
package shrink

import (
	"encoding/binary"
	"errors"
)

const (
	wasmHeader  = "\x00asm\x01\x00\x00\x00"
	codeSection = 10
	dataSection = 11
)

var errUnknownWasm = errors.New("the compiled program is not laid out as expected")

// Program shrinks a program that the given release of Go, such as "go1.26.8", has built.
func Program(program []byte, goVersion string) ([]byte, error) {
	r, out := reader{rest: program}, []byte(wasmHeader)
	r.expect(wasmHeader)
	for len(r.rest) > 0 {
		id := r.number()
		section := r.sized()
		var err error
		switch id {
		case codeSection:
			section, err = shrinkCode(section)
		case dataSection:
			section, err = shrinkData(section, goVersion)
		}
		if err != nil {
			return nil, err
		}
		out = appendSized(append(out, byte(id)), section)
	}
	return out, r.err
}

func shrinkCode(section []byte) ([]byte, error) {
	r := reader{rest: section}
	count := r.number()
	out := binary.AppendUvarint(nil, uint64(count))
	for ; count > 0 && r.err == nil; count-- {
		body := r.sized()
		// A function with an instruction that Go did not use when this was written stays as it is.
		if f, err := readFunction(body); err == nil {
			f.code = peephole(directUnwinds(directJumps(f.code)))
			body = f.encode()
		}
		out = appendSized(out, body)
	}
	return out, r.err
}

func shrinkData(section []byte, goVersion string) ([]byte, error) {
	memory, err := readMemory(section)
	if err != nil {
		return nil, err
	}
	dropLines(memory, goVersion)
	return encodeMemory(memory), nil
}

func appendSized(out, data []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(data))), data...)
}
