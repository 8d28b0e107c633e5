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
		return Value{}, m.fillByDots(self, all[2].Value, all[3].Value, args[0], site)
	case len(args) == 1 && (name == "print" || name == "println") && args[0].IsText():
		write := m.method(self.object.class, "write", []Arg{{Value: Integer(0)}})
		if write == nil || len(write.Params) != 1 {
			break
		}
		for _, c := range slices.Concat(args[0].Elements(), []Value{Integer('\r'), Integer('\n')}[:2*strings.Count(name, "ln")]) {
			m.invoke(write, self, nil, []Arg{{Value: stamp(c, site.Pos)}}, site)
		}
		return Value{}, true
	case len(args) == 1 && name == "init_internal_" && args[0].Kind == Int:
		buffer, _ := m.allocation("calloc", args)
		m.store(m.field(self, "buffer_", true), buffer)
		return Value{}, true
	}
	return Value{}, false
}

// fillByDots is Adafruit_GFX's fill for a class that only draws dots: column by column. It reports whether the class is one.
func (m *machine) fillByDots(self, width, height Value, colour Arg, site *syntax.Node) bool {
	dot := []Arg{{}, {}, colour}
	draw := m.method(self.object.class, "drawPixel", dot)
	hasOwn := func(name string) bool { return m.method(self.object.class, name, nil) != nil }
	if draw == nil || width.Kind != Int || height.Kind != Int || slices.ContainsFunc([]string{"drawFastVLine", "writeFastVLine", "writePixel", "writeLine"}, hasOwn) {
		return false
	}
	for x := range width.N {
		m.spend(1)
		for y := range height.N {
			m.spend(1)
			m.invoke(draw, self, nil, []Arg{{Value: stamp(Integer(x), site.Pos)}, {Value: stamp(Integer(y), site.Pos)}, colour}, site)
		}
	}
	return true
}

// rotate is Adafruit_GFX's setRotation.
func (m *machine) rotate(self, turns Value) {
	if self.Kind != Ref || self.object.find("WIDTH") < 0 || self.object.find("HEIGHT") < 0 || turns.Kind != Int {
		return
	}
	sides := [2]Value{m.load(m.field(self, "WIDTH", false)), m.load(m.field(self, "HEIGHT", false))}
	for i, name := range []string{"_width", "_height"} {
		m.store(m.field(self, name, true), sides[(int64(i)+turns.N)&1])
	}
	m.store(m.field(self, "rotation", true), Integer(turns.N&3))
}

// drawsOnCanvas follows MicroPython's framebuf far enough to fill a buffer of one bit a dot. It reports whether a call was that fill.
func (m *machine) drawsOnCanvas(name string, args []Arg) bool {
	if len(args) > 3 && args[0].IsList() && containsAny(args[3].Name(), "MONO_", "VLSB") || len(args) > 0 && args[0].IsList() && strings.HasSuffix(name, "FrameBuffer1") ||
		len(args) == 3 && args[0].IsList() && args[1].Kind == Int && int64(len(args[0].Elements())) == args[1].N*args[2].N/8 && (strings.HasSuffix(name, "FrameBuffer") || strings.HasSuffix(name, "__init__")) {
		m.canvas = args[0].Value
	}
	if m.canvas.Kind == Ref && strings.HasSuffix(name, "fill_rect") && len(args) == 5 && args[4].Kind == Int && args[4].N == 0 { // blank on blank
		m.spend(len(m.canvas.Elements()) / 8)
		m.frame.spoiled = true
		return !slices.ContainsFunc(m.canvas.Elements(), func(v Value) bool { return v.Kind != Int || v.N != 0 })
	}
	if m.canvas.Kind != Ref || name != "fill" && !strings.HasSuffix(name, ".fill") || len(args) != 1 || args[0].Kind != Int {
		return false
	}
	m.setAll(m.canvas, Integer(0xFF*syntax.Truth(args[0].N != 0)))
	return true
}
