package shrink

import "encoding/binary"

type opcode byte

const (
	nop          opcode = 0x01
	block        opcode = 0x02
	loop         opcode = 0x03
	ifThen       opcode = 0x04
	orElse       opcode = 0x05
	end          opcode = 0x0B
	br           opcode = 0x0C
	brIf         opcode = 0x0D
	brTable      opcode = 0x0E
	ret          opcode = 0x0F
	call         opcode = 0x10
	callIndirect opcode = 0x11
	drop         opcode = 0x1A
	choose       opcode = 0x1B
	localGet     opcode = 0x20
	localSet     opcode = 0x21
	globalSet    opcode = 0x24
	firstLoad    opcode = 0x28
	lastStore    opcode = 0x3E
	memorySize   opcode = 0x3F
	memoryGrow   opcode = 0x40
	i32Const     opcode = 0x41
	i64Const     opcode = 0x42
	f32Const     opcode = 0x43
	f64Const     opcode = 0x44
	i32Eqz       opcode = 0x45
	i32Add       opcode = 0x6A
	i64Add       opcode = 0x7C
	wrap         opcode = 0xA7
	extend       opcode = 0xAD
	lastNumeric  opcode = 0xC4
	prefixed     opcode = 0xFC
)

// noResult is the type of a block that leaves nothing on the stack.
const noResult = 0x40

// instruction has its operand in value if that is one integer, and otherwise in raw, still encoded.
type instruction struct {
	op    opcode
	value int64
	raw   []byte
}

func (in instruction) is(op opcode, value int64) bool { return in.op == op && in.value == value }

type function struct {
	locals []byte
	code   []instruction
}

func (op opcode) opens() bool  { return op >= block && op <= ifThen }
func (op opcode) signed() bool { return op == i32Const || op == i64Const }

func (op opcode) unsigned() bool {
	return op.opens() || op == br || op == brIf || op == call || op >= localGet && op <= globalSet || op == memorySize || op == memoryGrow
}

func readFunction(body []byte) (function, error) {
	r := reader{rest: body}
	for n := r.number(); n > 0 && r.err == nil; n-- {
		r.number()
		r.byte()
	}
	f := function{locals: body[:len(body)-len(r.rest)]}
	for len(r.rest) > 0 {
		f.code = append(f.code, r.instruction())
	}
	return f, r.err
}

func (r *reader) instruction() instruction {
	op := opcode(r.byte())
	switch {
	case op.signed():
		return instruction{op: op, value: r.signed()}
	case op.unsigned():
		return instruction{op: op, value: int64(r.number())}
	}
	start := r.rest
	r.skipOperands(op)
	return instruction{op: op, raw: start[:len(start)-len(r.rest)]}
}

func (r *reader) skipOperands(op opcode) {
	const lastTruncation, memoryCopy, memoryFill = 7, 10, 11
	switch {
	case op == brTable:
		r.targets()
	case op == callIndirect, op >= firstLoad && op <= lastStore:
		r.number()
		r.number()
	case op == f32Const:
		r.take(4)
	case op == f64Const:
		r.take(8)
	case op == prefixed:
		switch which := r.number(); {
		case which == memoryCopy:
			r.take(2)
		case which == memoryFill:
			r.take(1)
		case which > lastTruncation:
			r.fail()
		}
	case op <= nop, op == orElse, op == end, op == ret, op == drop, op == choose, op >= i32Eqz && op <= lastNumeric:
	default:
		r.fail()
	}
}

// targets reads the depths of a br_table. The last is for every larger index too.
func (r *reader) targets() (depths []int) {
	for n := r.number(); n >= 0 && r.err == nil; n-- {
		depths = append(depths, r.number())
	}
	return depths
}

func (f function) encode() []byte {
	out := append([]byte{}, f.locals...)
	for _, in := range f.code {
		switch out = append(out, byte(in.op)); {
		case in.op.signed():
			out = appendSigned(out, in.value)
		case in.op.unsigned():
			out = binary.AppendUvarint(out, uint64(in.value))
		default:
			out = append(out, in.raw...)
		}
	}
	return out
}
