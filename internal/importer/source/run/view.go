package run

import "slices"

// A cast can make bytes of 16-bit words, or words of bytes. The host is little-endian.

// view is what a list of another width lies over.
type view struct {
	of *object
	// narrow: its elements are the bytes of the other's.
	narrow bool
}

// viewed is a list as elements of so many bits.
func (m *machine) viewed(list Value, bits uint8) Value {
	base := list.object
	if len(list.Elements()) == 0 || base.class != "" || m.wideSPI && base.isScope {
		return list
	}
	own := list.Elements()[0].Bits
	narrow := own == 16 && bits == 8
	if !narrow && (own != 8 || bits != 16 || list.N%2 != 0 || len(list.Elements()) < 2) || list.Elements()[0].Kind == Ref {
		return list
	}
	m.frame.spoiled = true
	if base.isScope { // one variable
		variable := place{base, int(list.N)}
		base = m.list([]Value{m.load(variable)}).object
		base.mirror, list.N = []place{variable}, 0
	}
	length, at := int64(len(base.cells))/2, list.N/2
	if narrow {
		length, at = int64(len(base.cells))*2, list.N*2
	}
	if base.over != nil {
		return Value{head: list.head, object: base.over.of, N: at}
	}
	if m.views[base] == nil || int64(len(m.views[base].cells)) != length {
		m.views[base] = m.pad(m.list(nil), length, func() Value { return Value{head: head{Bits: bits, flags: typed}} }).object
		m.views[base].over, m.views[base].name = &view{base, narrow}, base.name
	}
	return Value{head: list.head, object: m.views[base], N: at}
}

// inWidth is the elements of a list as memcpy leaves them in one of so many bits.
func (m *machine) inWidth(list Value, bits uint8) []Value {
	if len(list.Elements()) > 0 && list.Elements()[0].IsList() && bits != 0 {
		list = m.flat(list)
	}
	if own := list.Elements(); len(own) == 0 || own[0].Bits == 0 || bits == 0 || own[0].Bits == bits {
		return own
	}
	seen := m.viewed(list, bits)
	if m.refresh(seen); seen.Elements()[0].Bits != bits {
		return slices.Repeat([]Value{m.unknown("memcpy()")}, int(min(m.size(list, 0), longestBuffer)))
	}
	return seen.Elements()
}

// underlying is the present value of an element that stands for some other place. It is not ok for a plain one.
func (m *machine) underlying(p place) (Value, bool) {
	o := p.object
	switch {
	case p.at < len(o.mirror) && o.mirror[p.at].exists():
		return m.load(o.mirror[p.at]), true
	case o.over == nil:
		return Value{}, false
	case o.over.narrow:
		return typedAs(m.byteOf(m.load(place{o.over.of, p.at / 2}), Integer(int64(p.at%2))), 8), true
	}
	upper := m.operate("<<", m.load(place{o.over.of, 2*p.at + 1}).cut(16, false), Integer(8))
	return typedAs(m.operate("|", upper, m.load(place{o.over.of, 2 * p.at})), 16), true
}

func typedAs(v Value, bits uint8) Value {
	v = v.cut(bits, false)
	v.flags |= typed
	return v
}

// writeThrough passes a store to a view on to what it lies over.
func (m *machine) writeThrough(p place, v Value) {
	over := p.object.over
	if !over.narrow {
		for i, b := range m.bytesOf(v, 2, false) {
			m.store(place{over.of, 2*p.at + i}, b)
		}
		return
	}
	word := place{over.of, p.at / 2}
	halves := m.bytesOf(m.load(word), 2, false)
	halves[p.at%2] = v
	m.store(word, m.operate("|", m.operate("<<", halves[1].cut(16, false), Integer(8)), halves[0]))
}

// refresh brings a view or a mirror up to date, before its elements are read all at once.
func (m *machine) refresh(list Value) {
	o := list.object
	if o.over == nil && o.mirror == nil || list.N < 0 {
		return
	}
	m.spend(len(list.Elements()) / 8)
	for at := int(list.N); at < len(o.cells); at++ {
		if v, ok := m.underlying(place{o, at}); ok && v != o.cells[at] {
			if o.shared {
				m.unshare(o)
			}
			o.cells[at] = v
		}
	}
}

// onTheWire is a list as a bus sends it: in words if the bus is that wide, and else in bytes if it is counted in bytes.
func (m *machine) onTheWire(list Value, countedInBytes bool) Value {
	const widestNinthBit, mostCommands = 0x1FF, 32 // of words with a ninth bit, only commands fit in a byte
	items := list.Elements()
	above := func(n int64) bool { return slices.ContainsFunc(items, func(v Value) bool { return v.N > n }) }
	switch {
	case !list.IsList():
	case m.wideSPI && list.object.over != nil && list.object.over.narrow:
		return m.viewed(list, 16)
	case !m.wideSPI && countedInBytes && (len(items) <= 2 || above(widestNinthBit) || len(items) > mostCommands && !above(0xFF)):
		return m.viewed(list, 8)
	}
	return list
}
