package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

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
	case len(args) == 1 && name == "fillScreen" && args[0].Kind == Int && args[0].N == 0 && slices.Contains(m.Lineage(self.object.class), "GFXcanvas1"):
		return Value{}, true // a canvas starts blank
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

// drawsOnCanvas follows MicroPython's framebuf far enough to fill a buffer of one bit a dot. It reports whether a call was that fill.
func (m *machine) drawsOnCanvas(name string, args []Arg) bool {
	if len(args) > 3 && args[0].IsList() && containsAny(args[3].Name(), "MONO_", "VLSB") || len(args) > 0 && args[0].IsList() && strings.HasSuffix(name, "FrameBuffer1") {
		m.canvas = args[0].Value
	}
	if m.canvas.Kind != Ref || name != "fill" && !strings.HasSuffix(name, ".fill") || len(args) != 1 || args[0].Kind != Int {
		return false
	}
	m.copyInto(m.canvas, slices.Repeat([]Value{Integer(0xFF * syntax.Truth(args[0].N != 0))}, len(m.canvas.Elements())))
	return true
}
