package run

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Clearing a screen calls one sender with one value a hundred thousand times. A
// call is therefore recorded with what it read and wrote outside itself, and
// replayed for as long as what it read is unchanged.

const (
	mostAccesses   = 24
	mostRecordings = 4096
)

type callKey struct {
	site *syntax.Node
	fn   *syntax.Func
	self *object
	args [4]Value
}

type access struct {
	place
	value Value
	wrote bool
}

type recording struct {
	// born is the serial of the call's scope; older objects lie outside it.
	born     int
	accesses []access
	spoiled  bool
	event    *Event
	returned Value
}

func (r *recording) note(a access) {
	if r.spoiled || a.object.serial >= r.born {
		return
	}
	for i, earlier := range r.accesses {
		if earlier.place == a.place && (!a.wrote || earlier.wrote) {
			if a.wrote {
				r.accesses[i] = a
			}
			return
		}
	}
	r.accesses = append(r.accesses, a)
	r.spoiled = len(r.accesses) > mostAccesses
}

func keyOf(f *syntax.Func, self Value, args []Arg, site *syntax.Node) (key callKey, ok bool) {
	key = callKey{site: site, fn: f, self: self.object}
	for i, a := range args[:min(len(args), len(key.args))] {
		key.args[i] = a.Value
	}
	return key, len(args) <= len(key.args)
}

func (m *machine) replay(key callKey) (Value, bool) {
	r := m.memo[key]
	if r == nil {
		return Value{}, false
	}
	for _, a := range r.accesses {
		if !a.exists() || !a.wrote && a.object.cells[a.at] != a.value {
			return Value{}, false
		}
	}
	for _, a := range r.accesses {
		if a.wrote {
			m.overwrite(a.place, a.value)
		} else {
			m.frame.note(a)
		}
	}
	m.repeat(r.event)
	return r.returned, true
}

// remember passes a finished call's accesses on to its caller, and keeps them if the call can be replayed.
func (m *machine) remember(key callKey, keyed bool, r recording) {
	m.frame.spoiled = m.frame.spoiled || r.spoiled
	for _, a := range r.accesses {
		m.frame.note(a)
		keyed = keyed && (a.value.Kind != Ref || a.value.object.serial < r.born)
	}
	if keyed && !r.spoiled && r.returned.Kind != Ref {
		if len(m.memo) == mostRecordings {
			clear(m.memo)
		}
		m.memo[key] = &r
	}
}

// emitAgain shares the event that the same statement made last, if nothing differs.
func (m *machine) emitAgain(e Event) {
	sameArg := func(a, b Arg) bool { return a.Value == b.Value && len(a.Items) == 0 && len(b.Items) == 0 }
	if last := m.latest[e.Site]; last != nil && slices.EqualFunc(last.Args, e.Args, sameArg) && slices.Equal(last.Inner, e.Inner) {
		m.repeat(last)
		return
	}
	fresh := e
	m.latest[e.Site] = &fresh
	m.emit(&fresh)
}
