package shrink

import "slices"

// peephole replaces short runs of instructions with ones that do the same and compress better.
func peephole(code []instruction) (out []instruction) {
	endsWith := func(ops ...opcode) bool {
		return len(out) >= len(ops) && slices.EqualFunc(out[len(out)-len(ops):], ops, func(in instruction, op opcode) bool { return in.op == op })
	}
	for _, in := range code {
		out = append(out, in)
		switch n := len(out); {
		case in.op == nop:
			out = out[:n-1]
		case endsWith(ifThen, br, end) && out[n-2].value > 0:
			out = append(out[:n-3], instruction{op: brIf, value: out[n-2].value - 1})
		case endsWith(extend, i64Const, i64Add, wrap):
			out = append(out[:n-4], instruction{op: i32Const, value: int64(int32(out[n-3].value))}, instruction{op: i32Add})
		}
	}
	return out
}
