package shrink

import (
	"bytes"
	"encoding/binary"
	"go/version"
)

// linesLayout is the release of Go whose runtime.pcHeader and runtime._func the offsets below describe.
const linesLayout = "go1.26"

const (
	headerStart = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	headerFunctions = 8
	headerUnits     = 40
	headerTables    = 56
	headerIndex     = 64

	funcStack     = 16
	funcFile      = 20
	funcLine      = 24
	funcDataCount = 28
	funcUnit      = 32
	funcStartLine = 36
	funcData      = 44
)

// dropLines clears the tables that give each instruction's file and line, which are a tenth of a gzipped program.
// Only a stack trace reads them; it still names its functions. A program from another release of Go keeps them.
func dropLines(memory []byte, goVersion string) {
	start := bytes.Index(memory, []byte(headerStart))
	if version.Lang(goVersion) != linesLayout || start < 0 || start != bytes.LastIndex(memory, []byte(headerStart)) {
		return
	}
	le, header := binary.LittleEndian, memory[start:]
	field := func(at int) int { return int(le.Uint64(header[at:])) }
	tables, index := header[field(headerTables):field(headerIndex)], header[field(headerIndex):]

	// Offset 0 means no table. Functions share the tables that are alike.
	kept, moved := []byte{0}, map[uint32]uint32{0: 0}
	keep := func(reference []byte) {
		from := le.Uint32(reference)
		if _, known := moved[from]; !known {
			moved[from], kept = uint32(len(kept)), append(kept, firstTable(tables[from:])...)
		}
		le.PutUint32(reference, moved[from])
	}
	for i := range field(headerFunctions) {
		f := index[le.Uint32(index[8*i+4:]):]
		for _, at := range []int{funcFile, funcLine, funcUnit, funcStartLine} {
			le.PutUint32(f[at:], 0)
		}
		keep(f[funcStack:])
		for table := range le.Uint32(f[funcDataCount:]) {
			keep(f[funcData+4*table:])
		}
	}
	clear(header[field(headerUnits):field(headerIndex)])
	copy(tables, kept)
}

// firstTable cuts tables after the first: pairs of a change of value and a length, ended by a change of 0 in any pair but the first.
func firstTable(tables []byte) []byte {
	r := reader{rest: tables}
	for r.number(); r.err == nil; {
		if r.number(); r.number() == 0 {
			break
		}
	}
	return tables[:len(tables)-len(r.rest)]
}
