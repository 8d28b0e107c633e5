package site

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
)

// The parts of the WebAssembly binary format that joinSegments reads.
const (
	wasmHeader  = "\x00asm\x01\x00\x00\x00"
	dataSection = 11
	// A segment for memory 0 is segmentStart, its address, addressEnd, its length and its bytes.
	segmentStart = "\x00\x41"
	addressEnd   = "\x0b"
)

var errUnknownWasm = errors.New("the compiled program is not laid out as expected")

// segment is bytes that the browser copies into a program's zeroed memory before it starts.
type segment struct {
	address int
	data    []byte
}

// joinSegments gives a program that starts with the same memory, but is 7 % smaller gzipped. Go's linker
// ends a segment at every few zeros, and the addresses of so many segments compress far worse than the zeros do.
func joinSegments(program []byte) ([]byte, error) {
	r, out := wasmReader{rest: program}, []byte(wasmHeader)
	r.expect(wasmHeader)
	for len(r.rest) > 0 {
		id := r.number()
		section := r.sized()
		if id == dataSection {
			segments, err := readSegments(section)
			if err != nil {
				return nil, err
			}
			section = encodeSegments(joinNear(segments))
		}
		out = appendSized(append(out, byte(id)), section)
	}
	return out, r.err
}

// readSegments gives the segments of a data section, by rising address.
func readSegments(section []byte) ([]segment, error) {
	var segments []segment
	r := wasmReader{rest: section}
	for n := r.number(); n > 0 && r.err == nil; n-- {
		r.expect(segmentStart)
		address := r.number()
		r.expect(addressEnd)
		segments = append(segments, segment{address, r.sized()})
	}
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	for i := 1; i < len(segments); i++ {
		if segments[i].address < segments[i-1].end() {
			r.fail()
		}
	}
	return segments, r.err
}

func (s segment) end() int { return s.address + len(s.data) }

func joinNear(segments []segment) (joined []segment) {
	const widestGap = 256
	for _, s := range segments {
		if len(joined) == 0 || s.address-joined[len(joined)-1].end() > widestGap {
			joined = append(joined, segment{address: s.address})
		}
		last := &joined[len(joined)-1]
		last.data = append(last.data, make([]byte, s.address-last.end())...)
		last.data = append(last.data, s.data...)
	}
	return joined
}

func encodeSegments(segments []segment) []byte {
	section := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		section = binary.AppendUvarint(append(section, segmentStart...), uint64(s.address))
		// An address is signed, and bit 6 of its last byte is the sign.
		if last := &section[len(section)-1]; *last&0x40 != 0 {
			*last |= 0x80
			section = append(section, 0)
		}
		section = appendSized(append(section, addressEnd...), s.data)
	}
	return section
}

func appendSized(out, data []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(data))), data...)
}

// wasmReader reads nothing more after its first error.
type wasmReader struct {
	rest []byte
	err  error
}

func (r *wasmReader) fail() { r.rest, r.err = nil, errUnknownWasm }

func (r *wasmReader) expect(text string) {
	var found bool
	if r.rest, found = bytes.CutPrefix(r.rest, []byte(text)); !found {
		r.fail()
	}
}

func (r *wasmReader) number() int {
	value, length := binary.Uvarint(r.rest)
	if length <= 0 || value >= 1<<31 {
		r.fail()
		return 0
	}
	r.rest = r.rest[length:]
	return int(value)
}

// sized reads a length, and then so many bytes.
func (r *wasmReader) sized() (data []byte) {
	length := r.number()
	if length > len(r.rest) {
		r.fail()
		return nil
	}
	data, r.rest = r.rest[:length], r.rest[length:]
	return data
}
