package shrink

import (
	"bytes"
	"encoding/binary"
)

// A data segment is segmentStart, its address, addressEnd, its length and its bytes.
const (
	segmentStart = "\x00\x41"
	addressEnd   = "\x0b"
)

// readMemory gives the memory that a data section starts a program with, up to the end of its last segment.
func readMemory(section []byte) (memory []byte, err error) {
	r := reader{rest: section}
	for n := r.number(); n > 0 && r.err == nil; n-- {
		r.expect(segmentStart)
		address := int(r.signed())
		r.expect(addressEnd)
		data := r.sized()
		if address < 0 {
			return nil, errUnknownWasm
		}
		memory = append(memory, make([]byte, max(address+len(data)-len(memory), 0))...)
		copy(memory[address:], data)
	}
	return memory, r.err
}

// encodeMemory leaves out only long runs of zeros. Go's linker ends a segment at every few zeros,
// and the addresses of so many segments compress far worse than the zeros do.
func encodeMemory(memory []byte) []byte {
	gap := make([]byte, 256)
	var segments []byte
	count := 0
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		data, after, _ := bytes.Cut(rest, gap)
		segments = appendSigned(append(segments, segmentStart...), int64(len(memory)-len(rest)))
		segments = appendSized(append(segments, addressEnd...), data)
		rest = bytes.TrimLeft(after, "\x00")
	}
	return append(binary.AppendUvarint(nil, uint64(count)), segments...)
}
