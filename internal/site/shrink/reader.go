package shrink

import (
	"bytes"
	"encoding/binary"
)

// reader reads the WebAssembly binary format. It reads nothing more after its first error.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) fail() { r.rest, r.err = nil, errUnknownWasm }

func (r *reader) expect(text string) {
	var found bool
	if r.rest, found = bytes.CutPrefix(r.rest, []byte(text)); !found {
		r.fail()
	}
}

func (r *reader) number() int {
	value, length := binary.Uvarint(r.rest)
	if length <= 0 || value >= 1<<32 {
		r.fail()
		return 0
	}
	r.rest = r.rest[length:]
	return int(value)
}

func (r *reader) signed() (value int64) {
	const more, sign = 0x80, 0x40
	for shift := 0; r.err == nil; shift += 7 {
		b := r.byte()
		if value |= int64(b&^more) << shift; b&more == 0 {
			if b&sign != 0 {
				value |= -1 << (shift + 7)
			}
			break
		}
	}
	return value
}

func (r *reader) byte() byte {
	if data := r.take(1); data != nil {
		return data[0]
	}
	return 0
}

func (r *reader) take(length int) (data []byte) {
	if length > len(r.rest) {
		r.fail()
		return nil
	}
	data, r.rest = r.rest[:length], r.rest[length:]
	return data
}

// sized reads a length, and then so many bytes.
func (r *reader) sized() []byte { return r.take(r.number()) }

func appendSigned(out []byte, value int64) []byte {
	for value < -0x40 || value >= 0x40 {
		out, value = append(out, byte(value)|0x80), value>>7
	}
	return append(out, byte(value)&0x7F)
}
