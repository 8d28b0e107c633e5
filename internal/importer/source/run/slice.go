package run

import (
	"cmp"
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// sliced works out list[from:to:step]. It lies within the list, except that Python copies all but a view or a whole picture.
func (m *machine) sliced(n *syntax.Node) Value {
	list := m.eval(n.Kids[0])
	if !list.IsList() || len(n.Kids) < 4 {
		part := m.slice(list, n.Kids[1], n.Kids[2])
		if part.IsList() && m.frame.fn.Lang == syntax.Python && !list.object.viewed && len(part.Elements()) <= mostArguments {
			m.allocate(int64(len(part.Elements())) / 2)
			part.object.cells, part.object.whole = slices.Clone(part.object.cells), nil
		}
		return part
	}
	indices, unknown := m.steps(list, n)
	if indices == nil {
		return unknown
	}
	part := m.list(make([]Value, len(indices)))
	for i, at := range indices {
		part.object.cells[i] = list.Elements()[at]
	}
	part.flags = list.flags & passed
	return part
}

func (m *machine) slice(list Value, fromNode, toNode *syntax.Node) Value {
	if !list.IsList() {
		return list
	}
	if list.object.shared && len(list.object.cells) <= mostArguments { // small enough to be a buffer that is written through the slice
		m.unshare(list.object)
	}
	all := list.Elements()
	from, to := m.bound(fromNode, 0, len(all), 0), m.bound(toNode, len(all), len(all), 0)
	if from.Kind != Int || to.Kind != Int {
		return doubtful(from, to)
	}
	m.frame.spoiled = true
	m.allocate(4)
	part := m.listLike(list, slices.Clip(all[from.N:max(from.N, to.N)]))
	part.flags, part.object.name, part.object.viewed = list.flags&passed, list.Name(), list.object.viewed
	part.object.whole = cmp.Or(list.object.whole, list.object)
	return part
}

// bound is one end of a slice, from lowest up. A negative one counts from the end.
func (m *machine) bound(n *syntax.Node, unwritten, length, lowest int) Value {
	if n == nil {
		return Integer(int64(unwritten))
	}
	bound := m.eval(n)
	switch {
	case bound.IsNothing():
		return Integer(int64(unwritten))
	case bound.Kind != Int:
		return bound
	case bound.N < 0:
		bound.N += int64(length)
	}
	return Integer(min(max(bound.N, int64(lowest)), int64(length+lowest)))
}

// steps are the indices of a slice that has a step. They are nil if one of its numbers is unknown.
func (m *machine) steps(list Value, slice *syntax.Node) (indices []int64, unknown Value) {
	step, length := m.eval(slice.Kids[3]), len(list.Elements())
	first, last, lowest := 0, length, 0
	if step.N < 0 {
		first, last, lowest = length-1, -1, -1
	}
	from, to := m.bound(slice.Kids[1], first, length, lowest), m.bound(slice.Kids[2], last, length, lowest)
	if from.Kind != Int || to.Kind != Int || step.Kind != Int || step.N == 0 {
		return nil, doubtful(doubtful(from, to), step)
	}
	m.frame.spoiled, indices = true, []int64{}
	for _, at := range m.span(from.N, to.N, min(max(step.N, -longestBuffer), longestBuffer)).Elements() {
		indices = append(indices, at.N)
	}
	return indices, unknown
}

// assignSlice is Python's list[from:to] = values, which may change the list's length.
func (m *machine) assignSlice(slice *syntax.Node, values Value) {
	list := m.eval(slice.Kids[0])
	if !list.IsList() {
		return
	}
	all, more := list.Elements(), slices.Clone(values.Elements())
	if len(slice.Kids) == 4 {
		indices, unknown := m.steps(list, slice)
		if indices == nil || len(indices) != len(more) {
			m.setAll(list, doubtful(unknown, values))
			return
		}
		for i, at := range indices {
			m.store(place{list.object, int(list.N + at)}, more[i])
		}
		return
	}
	switch from, to := m.bound(slice.Kids[1], 0, len(all), 0), m.bound(slice.Kids[2], len(all), len(all), 0); {
	case from.Kind != Int || to.Kind != Int:
		m.setAll(list, doubtful(from, to))
	case !values.IsList():
		m.setAll(m.slice(list, slice.Kids[1], slice.Kids[2]), doubtful(values, values))
	case int64(len(more)) == to.N-from.N:
		m.copyInto(m.operate("+", list, from), more)
	default:
		m.rewrite(list, slices.Concat(all[:from.N], more, all[max(from.N, to.N):]))
	}
}
