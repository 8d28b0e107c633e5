package run

import "github.com/lcdlab/lcdlab/internal/importer/source/syntax"

// inherited carries out a method of the base classes that drivers share: Adafruit_GFX and ESPHome's DisplayBuffer.
// It is not ok for any other call.
func (m *machine) inherited(self Value, site *syntax.Node, args []Arg) (Value, bool) {
	if self.Kind != Ref || self.object != m.frame.self.object {
		return Value{}, false
	}
	size := func(name string) Value {
		if i := self.object.find(name); i >= 0 {
			return m.load(place{self.object, i})
		}
		return m.unknown(name)
	}
	switch name := site.Kids[0].Text; {
	case len(args) == 0 && (name == "width" || name == "height") && self.object.find("_"+name) >= 0:
		return size("_" + name), true
	case len(args) == 1 && name == "fillScreen":
		all := []Arg{{Value: Integer(0)}, {Value: Integer(0)}, {Value: size("_width")}, {Value: size("_height")}, args[0]}
		if f := m.method(self.object.class, "fillRect", all); f != nil && len(f.Params) == len(all) && f != m.frame.fn {
			return m.invoke(f, self, nil, all, site), true
		}
	case len(args) == 1 && name == "init_internal_" && args[0].Kind == Int:
		buffer, _ := m.allocation("calloc", args)
		m.store(m.field(self, "buffer_", true), buffer)
		return Value{}, true
	}
	return Value{}, false
}
