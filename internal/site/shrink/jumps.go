package shrink

import "slices"

// directJumps makes each forward jump a plain branch. Go compiles a function as
//
//	loop  block block ... block  local.get 0  br_table  end CODE  end CODE ...
//
// and every jump as "i32.const N, local.set 0, br to the loop", so that it passes through the table.
// A jump forward ends up after a block that is still open, and can branch out of that block itself.
func directJumps(code []instruction) []instruction {
	head, table := dispatcher(code)
	if table < 0 {
		return code
	}
	var (
		out []instruction
		// open holds where each enclosing block starts, and landings the block that each index of the table leaves.
		open, landings []int
	)
	depthOf := func(start int) (int64, bool) {
		at, found := slices.BinarySearch(open, start)
		return int64(len(open) - 1 - at), found
	}
	for i, in := range code {
		switch {
		case in.op.opens():
			open = append(open, i)
		case in.op == end && len(open) > 0:
			open = open[:len(open)-1]
		case i == table:
			for _, depth := range (&reader{rest: in.raw}).targets() {
				if depth >= table-head-2 {
					return code
				}
				landings = append(landings, open[len(open)-1-depth])
			}
		case in.op == br && i > table+2 && code[i-2].op == i32Const && code[i-1].is(localSet, 0):
			toLoop, inLoop := depthOf(head)
			forward, ahead := depthOf(landings[min(int(uint32(code[i-2].value)), len(landings)-1)])
			if inLoop && in.value == toLoop && ahead {
				out, in.value = out[:len(out)-2], forward
			}
		}
		out = append(out, in)
	}
	return out
}

// dispatcher finds the loop and the br_table of that shape. It gives -1 if there is none, or if anything else reads local 0.
func dispatcher(code []instruction) (head, table int) {
	head = slices.IndexFunc(code, func(in instruction) bool { return in.op == loop })
	read := head + 1
	for read < len(code) && code[read].is(block, noResult) {
		read++
	}
	readsZero := func(in instruction) bool { return in.is(localGet, 0) }
	if head < 0 || read+1 >= len(code) || code[read+1].op != brTable ||
		slices.IndexFunc(code, readsZero) != read || slices.ContainsFunc(code[read+1:], readsZero) {
		return -1, -1
	}
	return head, read + 1
}

// directUnwinds returns on the spot where Go, after each call, branches to a "return 1" at the function's end.
// That is longer, but the same everywhere, whereas the depth of each branch differs.
func directUnwinds(code []instruction) (out []instruction) {
	last := len(code) - 3
	if last < 0 || code[last].op != end || !code[last+1].is(i32Const, 1) {
		return code
	}
	var open []opcode
	for _, in := range code[:last] {
		switch {
		case in.op.opens():
			open = append(open, in.op)
		case in.op == end && len(open) <= 1: // another block ends at the top level
			return code
		case in.op == end:
			open = open[:len(open)-1]
		case len(open) > 0 && open[0] == block && in.is(brIf, int64(len(open)-1)):
			out = append(out, instruction{op: ifThen, value: noResult}, code[last+1], instruction{op: ret}, instruction{op: end})
			continue
		}
		out = append(out, in)
	}
	return append(out, code[last:]...)
}
