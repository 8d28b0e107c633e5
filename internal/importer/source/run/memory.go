package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// allocation carries out malloc and its relatives, where they make a buffer of known size.
func (m *machine) allocation(name string, args []Arg) (Value, bool) {
	name = strings.ToLower(name)
	if !strings.HasSuffix(name, "alloc") || strings.HasSuffix(name, "realloc") || strings.Contains(name, "framebuffer") {
		return Value{}, false
	}
	size, sized := int64(1), false
	for _, a := range args {
		if syntax.Contains(a.Node, func(n *syntax.Node) bool {
			return n.Kind == syntax.SizeOf && (n.Type == nil && m.eval(n).N > 4 || n.Type == nil && n == a.Node || n.Type != nil && n.Type.Bits == 0)
		}) {
			if a.Node.Type != nil && m.Classes[a.Node.Type.Name] != nil && !slices.ContainsFunc(args, isSeveral) {
				made := m.instance(a.Node.Type.Name, clears(name))
				m.allocated[a.Node.Type.Name], m.frame.spoiled = made, true
				return made, true
			}
			return m.unknown(name + "()"), true
		}
		if a.Kind == Int && (!sized || strings.HasSuffix(name, "calloc")) {
			size, sized = size*min(max(a.N, 0), longestBuffer+1), true
			size = min(size, longestBuffer+1)
		} else if a.Kind != Int && a.flags&symbol == 0 && !sized && len(args) < 3 {
			break
		}
	}
	if !sized || size > longestBuffer {
		return m.opaque("buffer"), true
	}
	content := m.unknown("buffer")
	if clears(name) {
		content = Integer(0)
	}
	return m.pad(m.list(nil), size, func() Value { return content.cut(8, false) }), true
}

func clears(allocator string) bool {
	return strings.HasSuffix(allocator, "calloc") || strings.HasSuffix(allocator, "zalloc")
}

func isSeveral(a Arg) bool {
	return a.Kind == Int && a.N > 1 && a.Node != nil && a.Node.Kind != syntax.SizeOf
}

// longestBuffer holds a frame of any of the displays.
const longestBuffer = 320 * 240 * 4

// fill is memset if repeat, and else memcpy.
func (m *machine) fill(repeat bool, args []Arg) {
	if len(args) != 3 || args[0].Kind != Ref {
		return
	}
	target, size := args[0].Value, args[2]
	m.frame.spoiled = true
	if o := target.object; repeat && o.open && o.class == "" && len(o.names) == 0 && !o.plain && size.Kind == Int && size.N <= longestBuffer {
		o.open = false // a buffer from elsewhere, which is now known
		m.pad(target, size.N, func() Value { return Integer(0).cut(8, false) })
	}
	if all := target.Elements(); repeat && (target.object.describes || len(all) > 0 && all[0].Kind == Ref && all[0].object.describes) {
		m.blankTransfers(target, args[0].Node)
		return
	}
	if repeat && target.IsList() && (args[1].Kind != Int || args[1].N != 0) {
		target = m.flat(target)
	}
	room := target.Elements()
	switch {
	case !repeat && (target.object.class != "" || target.object.open && args[1].Kind == Ref && args[1].object.class != ""):
		m.copyRecord(target, args[1].Value)
	case repeat && args[1].Kind == Int && args[1].N == 0 && (target.object.class != "" || len(room) > 0 && room[0].Kind == Ref):
		m.wipe(target, 0)
	case !repeat && target.object.open && args[1].IsList() && size.Kind == Int && size.N <= mostOverlaid: // a small buffer from elsewhere
		for i, v := range args[1].Elements()[:min(max(size.N, 0), int64(len(args[1].Elements())))] {
			m.store(m.item(target, Integer(int64(i))), v)
		}
	case len(room) == 0 || !target.IsList():
	case size.Kind != Int:
		m.setAll(target, doubtful(size.Value, size.Value))
	default:
		count := min(max(size.N, 0)/max(m.size(room[0], 0), 1), int64(len(room)))
		source := args[1].Elements()
		if !repeat && args[1].IsList() {
			source = m.inWidth(args[1].Value, room[0].Bits)
		}
		if repeat {
			source = slices.Repeat([]Value{spread(args[1].Value, room[0].Bits)}, int(count))
		} else if !args[1].IsList() {
			source = slices.Repeat([]Value{doubtful(args[1].Value, args[1].Value)}, int(count))
		}
		if !repeat || room[0].Kind != Ref {
			m.copyInto(target, source[:min(count, int64(len(source)))])
		}
	}
}

// blankTransfers is memset for one of an SDK's transfers, or for an array of them. ESP-IDF's have room for four bytes.
func (m *machine) blankTransfers(target Value, written *syntax.Node) {
	all := []Value{target}
	if target.IsList() {
		if all = target.Elements(); written != nil && written.Text == "&" {
			all = all[:1]
		}
	}
	for _, transfer := range all {
		if o := transfer.object; transfer.Kind == Ref && o.describes {
			o.names, o.cells = nil, nil
			o.add("tx_data", m.pad(m.list(nil), 4, func() Value { return typedAs(Integer(0), 8) }))
		}
	}
}

// copyRecord copies a struct, which may be one of an array.
func (m *machine) copyRecord(target, source Value) {
	if source.IsList() {
		source = m.through(source, Integer(0))
	}
	if source.Kind != Ref || source.object.open {
		for i := range target.object.names {
			m.store(place{target.object, i}, doubtful(source, source))
		}
	}
	for i := range source.Elements() {
		if source.Kind == Ref && i < len(source.object.names) {
			if to := m.field(target, source.object.names[i], true); to.exists() {
				m.copyCell(to, place{source.object, i})
			}
		}
	}
	m.frame.spoiled = true
}

// fillRange is C++'s fill and fill_n. It reports whether the arguments suit them.
func (m *machine) fillRange(args []Arg) bool {
	if len(args) != 3 || !args[0].IsList() || m.frame.fn.Lang != syntax.C {
		return false
	}
	count := args[1].Value
	if count.Kind == Ref {
		count = m.operate("-", count, args[0].Value)
	}
	m.copyInto(args[0].Value, slices.Repeat([]Value{args[2].Value}, int(min(max(count.N, 0), int64(len(args[0].Elements()))))))
	return count.Kind == Int
}

// flat is an array of rows as one run of elements. What is stored in it reaches the rows too.
func (m *machine) flat(rows Value) Value {
	var cells []Value
	var mirror []place
	for _, row := range rows.Elements() {
		if !row.IsList() || row.flags&pointer != 0 || row.N != 0 {
			return rows
		}
		m.allocate(int64(len(row.object.cells)))
		for i, v := range row.object.cells {
			cells, mirror = append(cells, v), append(mirror, place{row.object, i})
		}
	}
	if cells == nil {
		return rows
	}
	m.frame.spoiled = true
	all := ref(m.newObject(cells))
	all.object.mirror, all.object.name, all.flags = mirror, rows.Name(), rows.flags&passed
	return all
}

// asBytes is a struct seen through a pointer to bytes. The order within a wider field is the host's, so such a struct is unknown.
func (m *machine) asBytes(record Value) Value {
	o := record.object
	m.frame.spoiled = true
	var fields []place
	for i := range o.cells {
		fields = leaves(place{o, i}, fields, 0)
	}
	if o.union != nil || len(fields) >= mostOverlaid || slices.ContainsFunc(fields, func(p place) bool { v := m.load(p); return v.Kind == Ref || v.Bits != 8 }) {
		return m.list(slices.Repeat([]Value{m.unknown(o.class).cut(8, false)}, int(min(m.size(record, 0), mostArguments))))
	}
	bytes := m.pad(m.list(nil), int64(len(fields)), func() Value { return Value{} })
	for i, p := range fields {
		bytes.object.cells[i] = m.load(p)
	}
	bytes.object.mirror, bytes.object.name, bytes.flags = fields, o.name, record.flags&passed
	return bytes
}

// spread is what memset leaves in an element of so many bits.
func spread(b Value, bits uint8) Value {
	if b.N &= 0xFF; bits == 16 {
		b.N *= 0x101
	}
	return b
}

// wipe zeroes the numbers in a struct or in an array of arrays.
func (m *machine) wipe(v Value, depth int) {
	m.spend(len(v.Elements()))
	for i, e := range v.Elements() {
		switch {
		case e.Kind != Ref && e.Bits != 0, e.Kind == Ref && e.object.plain && len(e.object.cells) == 0 && v.IsList():
			m.store(place{v.object, int(v.N) + i}, Integer(0))
		case e.Kind == Ref && e.flags&pointer == 0 && depth < 4:
			m.wipe(e, depth+1)
		}
	}
}

// receive forgets the content of the buffer that an outside call reads into.
func (m *machine) receive(name string, args []Arg) {
	name = strings.ToLower(name)
	for _, a := range args { // a handle that the call makes
		if a.Node != nil && a.Node.Text == "&" && a.Node.Kind == syntax.Unary && isVariable(a.Node.Kids[0]) && !m.shapeOf(a.Node).acts && m.eval(a.Node.Kids[0]).IsNothing() {
			m.assign(a.Node.Kids[0], m.opaque(path(a.Node)), false)
		}
	}
	buffers := slices.DeleteFunc(slices.Clone(args), func(a Arg) bool { return !a.IsList() || a.IsText() || a.Transfer })
	reads := containsAny(name, "read", "recv", "receive", "get") && !containsAny(name, "write", "send", "transmit", "ready", "thread")
	exchanges := len(buffers) == 2 && (buffers[0].object != buffers[1].object || buffers[0].N != buffers[1].N) && containsAny(name, "trans", "xfer", "read", "exchange", "tx", "recv")
	if len(buffers) > 0 && (reads || exchanges) {
		last := buffers[len(buffers)-1]
		m.copyInto(last.Value, slices.Repeat([]Value{m.unknown(name + "()")}, min(len(last.Elements()), mostArguments)))
	}
}

// mostOverlaid is the size in bits of the largest union whose members are kept in step.
const mostOverlaid = 256

// unite marks everything within a union as part of it.
func (m *machine) unite(o, union *object, depth int) {
	o.union = union
	m.spend(min(len(o.cells), mostOverlaid) / 4)
	for _, v := range o.cells[:min(len(o.cells), mostOverlaid)] {
		if v.Kind == Ref && v.flags&pointer == 0 && !v.object.open && depth < 4 {
			m.unite(v.object, union, depth+1)
		}
	}
}

// leaves are the numbers that make up a member of a union, from its lowest bits up.
func leaves(p place, into []place, depth int) []place {
	v := p.object.cells[p.at]
	if v.Kind != Ref || v.flags&pointer != 0 || v.object.open || depth > 4 {
		return append(into, p)
	}
	for i := 0; i < len(v.object.cells) && len(into) < mostOverlaid; i++ {
		into = leaves(place{v.object, i}, into, depth+1)
	}
	return into
}

// overlay shows a change to one member of a union in the others. The host is little-endian, unless the code is Keil C51's.
func (m *machine) overlay(changed place) {
	union := changed.object.union
	m.unite(union, union, 0)
	members := make([][]place, len(union.cells))
	var bits []Value
	for i := range members {
		members[i] = leaves(place{union, i}, nil, 0)
		if m.spend(len(members[i])); m.bigEndian && len(members[i]) > 0 && !members[i][0].packed() {
			slices.Reverse(members[i])
		}
		if changed == (place{union, i}) || slices.Contains(members[i], changed) {
			bits, members[i] = m.bitsOf(members[i]), nil
		}
	}
	for _, member := range members {
		m.setBits(member, bits)
	}
}

// bitsOf gives a value for each bit. A field that is no bit field starts on a byte.
func (m *machine) bitsOf(fields []place) (bits []Value) {
	for _, p := range fields {
		v := m.load(p)
		if v.Kind == Ref || v.Bits == 0 || len(bits) > mostOverlaid {
			break
		}
		for !p.packed() && len(bits)%8 != 0 {
			bits = append(bits, Integer(0))
		}
		for range v.Bits {
			bits = append(bits, v)
			v.N >>= 1
		}
	}
	return bits
}

func (m *machine) setBits(fields []place, bits []Value) {
	at := 0
	for _, p := range fields {
		old := m.load(p)
		if !p.packed() {
			at = (at + 7) &^ 7
		}
		if old.Kind == Ref || old.Bits == 0 || at >= len(bits) {
			return
		}
		v := Integer(old.N)
		for i, bit := range bits[at:min(at+int(old.Bits), len(bits))] {
			v = derived(v, bit, v)
			if v.N = v.N&^(1<<i) | bit.N&1<<i; bit.Kind != Int {
				v.Kind, v.object = Unknown, bit.object
			}
		}
		v = v.cut(old.Bits, old.flags&signed != 0)
		v.flags |= old.flags & typed
		m.overwrite(p, v)
		at += int(old.Bits)
	}
}

func (p place) packed() bool { return p.declared() != nil && p.declared().Packed }

// declared is the type of a struct's field, or nil.
func (p place) declared() *syntax.Type {
	if !p.exists() || p.at >= len(p.object.types) {
		return nil
	}
	return p.object.types[p.at]
}
