package run

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// external records a call whose body is not in the files.
func (m *machine) external(site *syntax.Node, args []Arg) Value {
	// A pointer that another function sets, such as a member of a table of operations.
	if f := m.boundTo(site.Kids[0].Text); f != nil && f != m.frame.fn && len(args) <= len(f.Params) && len(f.Params) <= len(args)+1 && m.depth < limits.CallDepth/2 {
		return m.invoke(f, Value{}, nil, args, site)
	}
	if v, ok := m.fallback(site, args); ok {
		return v
	}
	name := path(site.Kids[0])
	if self := m.frame.fn.Self; self != "" && len(name) > len(self) && name[:len(self)+1] == self+"." {
		name = name[len(self)+1:]
	}
	if original := m.Aliases[name]; original != "" {
		name = original
	} else if module, rest, _ := strings.Cut(name, "."); m.Aliases[module] != "" {
		name = m.Aliases[module] + "." + rest
	}
	switch {
	case name == "spi_message_add_tail" && len(args) > 0: // Linux sends nothing until the message is handed over
		m.queued, m.frame.spoiled = append(m.queued, args[0]), true
	case len(m.queued) > 0 && (strings.HasPrefix(name, "spi_sync") || name == "spi_async"):
		queued := m.queued
		m.queued, m.frame.spoiled = nil, true
		sent := 0
		for _, transfer := range queued {
			reported := []Arg{transfer}
			m.report(name, site, reported)
			sent += len(reported[0].Items)
		}
		if len(args) == 2 && args[1].Kind == Ref && args[1].object.open { // the message says how it went
			m.store(m.field(args[1].Value, "status", true), Integer(0))
			m.store(m.field(args[1].Value, "actual_length", true), Integer(int64(sent)))
		}
	case strings.HasSuffix(name, "send_then_send") && len(args) == 5 && args[1].IsList() && args[3].IsList(): // RT-Thread
		both := m.operate("+", m.leading(args[1].Value, args[2].Value), m.leading(args[3].Value, args[4].Value))
		both.flags = args[3].flags & passed
		m.report(name, site, []Arg{args[0], {Value: both}})
	case m.drawsOnCanvas(name, args), m.feedsDMA(name, site, args), m.setsSeveralPins(name, site, args), m.u8g2Reset(name, site):
	case m.keepsDefault(name, site, args):
		return Integer(0)
	case name == "nanosleep" && len(args) > 0, name == "clock_nanosleep" && len(args) == 4:
		m.report(name, site, []Arg{{Value: m.timespec(args[2*strings.Count(name, "clock")].Value)}})
	case m.writesWide(name, site, args), m.feedsPIO(name, site, args):
	case len(args) > 0 && m.isTransferList(args[len(args)-1]):
		for _, transfer := range args[len(args)-1].Elements() {
			m.report(name, site, []Arg{{Value: transfer}})
		}
	case len(args) > 0 && containsAny(strings.ToLower(name), "gpio") && m.pinAndLevel(args[0].Value) != nil:
		m.report(name, site, m.pinAndLevel(args[0].Value))
	default:
		m.report(name, site, m.withinBounds(args))
		m.receive(site.Kids[0].Text, args)
		m.complete(name, site, args)
	}
	if name == "ioctl" && len(args) == 3 && args[2].Transfer { // the number of bytes
		return Integer(int64(len(args[2].Items)))
	}
	result := m.unknown(name + "()")
	if containsAny(strings.ToLower(site.Kids[0].Text), "write", "tx", "send", "trans", "xfer", "cmd", "command") || strings.HasSuffix(name, "_Open") {
		result.flags = status
	}
	return m.readBack(name, args, result)
}

// pinAndLevel are the arguments that a struct stands for, if it holds a named pin and the level to give it.
func (m *machine) pinAndLevel(record Value) []Arg {
	if record.Kind != Ref || len(record.object.names) > mostAccesses {
		return nil
	}
	var pin, level Value
	for i, name := range record.object.names {
		switch name, v := strings.ToLower(name), m.load(place{record.object, i}); {
		case containsAny(name, "stat", "level", "value"):
			level = v
		case strings.Contains(name, "pin") && v.flags&symbol != 0:
			pin = v
		}
	}
	if pin.Name() == "" || level.Kind != Int || level.N&^1 != 0 {
		return nil
	}
	return []Arg{{Value: pin, Node: &syntax.Node{Kind: syntax.Name, Text: pin.Name(), Names: []string{pin.Name()}}}, {Value: level}}
}

// timespec is the length of the seconds and nanoseconds in a struct.
func (m *machine) timespec(t Value) Value {
	total := Value{head: head{Kind: Int}, object: m.label(Nanoseconds)}
	if t.Kind != Ref || len(t.Elements()) == 0 {
		return Value{}
	}
	if m.frame.spoiled = true; t.IsList() && t.Elements()[0].IsList() { // an array of one
		t = t.Elements()[0]
	}
	for i, part := range t.Elements() {
		if part.Kind != Int {
			return part
		}
		if isSeconds := t.object.names == nil && i == 0 || i == t.object.find("tv_sec"); isSeconds {
			part.N *= 1e9
		}
		total.N += part.N
	}
	return total
}

func (m *machine) isTransferList(a Arg) bool {
	items := a.Elements()
	return a.IsList() && len(items) > 1 && a.Node != nil && a.Node.Text != "&" && len(items) < mostAccesses &&
		!slices.ContainsFunc(items, func(v Value) bool { return v.IsList() || !m.unwrap(Arg{Value: v}).Transfer })
}

func (m *machine) report(name string, site *syntax.Node, args []Arg) {
	for i, a := range args {
		a.Value = m.written(a.Value)
		a.Value = m.onTheWire(a.Value, slices.ContainsFunc(args[i+1:], func(n Arg) bool { return n.Kind == Int && n.N == 2*int64(len(a.Elements())) }))
		args[i] = m.snapshot(m.unwrap(a))
		if callback := m.funcs[m.beforeTransfer]; args[i].Transfer && m.beforeTransfer != "" && len(callback) > 0 && callback[0] != m.frame.fn {
			m.invoke(callback[0], Value{}, nil, []Arg{a}, site)
		}
	}
	m.emitAgain(Event{Name: name, Site: site, Args: args, Operand: m.frame.operands > 0, Kept: m.kept[site], Caller: m.frame.fn})
}

// written gives, for memory from elsewhere, the elements that were stored from its start. Any other value stays as it is.
func (m *machine) written(v Value) Value {
	if v.Kind != Ref || !v.object.open || slices.Index(v.object.names, "0") != 0 {
		return v
	}
	count := 0
	for count < len(v.object.names) && v.object.names[count] == strconv.Itoa(count) {
		count++
	}
	m.frame.spoiled = true
	list := m.list(slices.Clone(v.object.cells[:count]))
	list.flags, list.object.name = v.flags&passed, v.Name()
	return list
}

// unwrap gives, for a struct that describes a transfer, the buffer that it points at.
func (m *machine) unwrap(a Arg) Arg {
	if items := a.Elements(); a.IsList() && len(items) > 0 && items[0].Kind == Ref && (len(items) == 1 || a.Node != nil && a.Node.Text == "&") {
		if inner := m.unwrap(Arg{Value: items[0], Node: a.Node}); inner.Transfer {
			return inner
		}
	}
	if a.Kind != Ref || a.IsList() || a.object.fn != nil || len(a.object.names) > mostAccesses {
		return a
	}
	var buffer Value
	length := int64(-1)
	for i, name := range a.object.names {
		name, v := strings.ToLower(name), m.load(place{a.object, i})
		switch {
		case containsAny(name, "rx", "miso", "recv"):
		case name == "buffers" && v.Kind == Ref && v.object != a.object && v.object.find("buffers") < 0: // Zephyr's set
			if inner := m.unwrap(Arg{Value: v, Node: a.Node}); inner.Transfer {
				return inner
			}
		case v.IsList() && (containsAny(name, "tx", "mosi", "send", "writebuf") || name == "buf" && (a.object.class == "" || a.object.class == "spi_buf")):
			buffer = v
		case containsAny(name, "tx") && m.written(v).IsList(): // an array in a struct from a missing header
			buffer = m.written(v)
		case v.Kind == Int && containsAny(name, "len", "size", "count", "num") && !strings.HasPrefix(name, "read"):
			length = v.N
		}
	}
	if buffer.Kind != Ref || length < 0 {
		return a
	}
	size := int64(len(buffer.Elements()))
	buffer = m.onTheWire(buffer, length == 2*size || length == 16*size)
	items := m.snapshot(Arg{Value: buffer}).Items
	if length%8 == 0 && (length > int64(len(items)) || a.object.find("tx_buffer") >= 0) { // in bits, as ESP-IDF has it
		length /= 8
	}
	m.frame.spoiled = true
	a.Value, a.Transfer = ref(m.newObject(items[:min(length, int64(len(items)))])), true
	a.flags = buffer.flags & passed
	return a
}
