package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// A store to what may be a port or a pin is reported, with as much as can be said of it.

func (m *machine) mayBeHardware(target *syntax.Node, p place) bool {
	if !p.exists() {
		return true
	}
	old := p.object.cells[p.at]
	if p.object.plain {
		return false
	}
	return old.flags&port != 0 || !ref(p.object).isBuffer() && (p.object.open && target.Kind != syntax.Index || old.Kind == Ref && old.object.open)
}

// isPin reports whether a variable is hardware, which does not read back what was stored.
func (m *machine) isPin(target *syntax.Node, p place) bool {
	old := p.object.cells[p.at]
	return old.flags&port != 0 && old.Bits == 0 && target.Kind == syntax.Name && len(target.Text) > 1 &&
		(strings.ToUpper(target.Text) == target.Text || m.Program.globals[target.Text] != nil && old.flags&pointer == 0)
}

// isOutput reports whether a type is one of mbed's, which a number drives and does not replace.
func isOutput(typ *syntax.Type) bool {
	return typ != nil && !typ.Pointer && typ.Bits == 0 && strings.HasSuffix(typ.Name, "Out")
}

type storeKey struct {
	site             *syntax.Node
	written          *syntax.Node
	value, keep, put Value
	address          int64
}

func (m *machine) reportStore(n *syntax.Node, value Value) {
	if value.Kind == Ref {
		if !value.object.open && (value.object.class == "" || n.Kids[0].Kind != syntax.Unary) { // an object may convert itself
			return
		}
		value = Value{head: head{flags: value.flags}, object: value.object}
	}
	key, merged := storeKey{site: n, written: m.armOf(n.Kids[1]), value: value, address: m.addressOf(n.Kids[0])}, m.mergedParts(n)
	if merged != nil {
		key.keep, key.put = merged[0].Value, merged[1].Value
	}
	if e := m.stores[key]; e != nil {
		m.repeat(e)
		return
	}
	if len(m.stores) == mostRecordings {
		clear(m.stores)
	}
	written := *key.written
	written.Names = n.Kids[1].Names
	m.stores[key] = &Event{Kind: Store, Name: path(wholeRegister(n.Kids[0])), Site: n, Address: key.address, Args: append([]Arg{{Value: value, Node: &written}}, merged...)}
	m.emit(m.stores[key])
}

// armOf is the side of a choice that holds, since how a mask is written says what it does. Any other value stays as it is.
func (m *machine) armOf(value *syntax.Node) *syntax.Node {
	if value.Kind != syntax.Choose {
		return value
	}
	if condition := m.peek(value.Kids[0]); condition.Kind == Int {
		return value.Kids[2-syntax.Truth(condition.N != 0)]
	}
	return value
}

// addressOf is where a store through a pointer goes, if that is a number. An index counts as bytes, which is enough to tell places apart.
func (m *machine) addressOf(target *syntax.Node) (address int64) {
	if target.Kind != syntax.Index && (target.Kind != syntax.Unary || target.Text != "*") || m.shapeOf(target).acts {
		return 0
	}
	for _, n := range target.Kids {
		part := m.eval(n)
		if part.Kind != Int {
			return 0
		}
		address += part.N
	}
	return address
}

// mergedParts are keep and put in port = (port & keep) | put, and nil for any other store.
func (m *machine) mergedParts(store *syntax.Node) []Arg {
	both := store.Kids[1]
	if store.Text != "=" || both.Kind != syntax.Binary || both.Text != "|" {
		return nil
	}
	kept := both.Kids[0]
	if kept.Kind != syntax.Binary || kept.Text != "&" || kept.Kids[0].Kind != store.Kids[0].Kind || path(kept.Kids[0]) != path(store.Kids[0]) {
		return nil
	}
	if syntax.Contains(both, func(n *syntax.Node) bool { return n.Kind == syntax.Call && m.funcs[n.Kids[0].Text] != nil }) || m.shapeOf(both).assigns || m.shapeOf(both).counts {
		return nil
	}
	var parts []Arg
	m.gather(func() { parts = []Arg{{Value: m.eval(kept.Kids[1])}, {Value: m.eval(both.Kids[1])}} })
	return parts
}

// wholeRegister leaves out the member with which vendors' headers name all the bits of a register, as in DATA.reg.
func wholeRegister(target *syntax.Node) *syntax.Node {
	if target.Kind == syntax.Member && target.Kids[0].Kind == syntax.Member && slices.Contains([]string{"reg", "val", "BYTE", "WORD", "LONG"}, target.Text) {
		return target.Kids[0]
	}
	return target
}
