package script

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

// setting is a keyword that describes the design rather than sending anything.
// Its format writes no words when the script has nothing to say.
type setting struct {
	parse   func(*Script, *options)
	format  func(*Script, *words)
	repeats bool
}

var settingOrder = []string{"panel", "bus", "supply", "strap", "glass", "rating", "calibration", "video", "temp", "angle", "light", "crosstalk", "gamma", "allow"}

var settings = map[string]setting{
	"panel": {
		parse:  func(s *Script, o *options) { s.Panel = o.name(o.first("the module's name")) },
		format: func(s *Script, w *words) { w.add(s.Panel != "", "%s", s.Panel) },
	},
	"bus": {parse: parseBus, format: formatBus},
	"supply": {
		parse:  func(s *Script, o *options) { s.Supply = o.bounded("VDD", strings.Join(o.rest(), ""), 1, 6, "V") },
		format: func(s *Script, w *words) { w.add(s.Supply != 0, "%sV", decimal(s.Supply)) },
	},
	"strap":       {parse: parseStraps, format: formatStraps, repeats: true},
	"glass":       {parse: parseGlass, format: formatGlass},
	"rating":      {parse: parseRating, format: formatRating},
	"calibration": {parse: parseCalibration, format: formatCalibration},
	"video":       {parse: parseVideo, format: formatVideo},
	"temp": {
		parse: func(s *Script, o *options) {
			s.Scene.Celsius = o.bounded("the temperature", strings.Join(o.rest(), ""), MinCelsius, MaxCelsius, "°C", "C")
		},
		format: func(s *Script, w *words) { w.add(s.Scene.Celsius != RoomScene.Celsius, "%s", decimal(s.Scene.Celsius)) },
	},
	"angle": {
		parse: func(s *Script, o *options) {
			s.Scene.AngleX, s.Scene.AngleY = 0, 0
			o.number("x", &s.Scene.AngleX, -80, 80, "°")
			o.number("y", &s.Scene.AngleY, -80, 80, "°")
		},
		format: func(s *Script, w *words) {
			w.number("x", s.Scene.AngleX)
			w.number("y", s.Scene.AngleY)
		},
	},
	"light": {
		parse: func(s *Script, o *options) {
			s.Scene.BacklightOff, s.Scene.Backlight, s.Scene.Ambient = o.flag("off"), RoomScene.Backlight, RoomScene.Ambient
			o.colour("colour", &s.Scene.Backlight)
			o.number("ambient", &s.Scene.Ambient, 0, 1)
		},
		format: func(s *Script, w *words) {
			w.add(s.Scene.BacklightOff, "off")
			w.colour("colour", s.Scene.Backlight)
			w.add(s.Scene.Ambient != RoomScene.Ambient, "ambient=%s", decimal(s.Scene.Ambient))
		},
	},
	"crosstalk": {
		parse: func(s *Script, o *options) {
			s.Scene.Crosstalk = o.among("it", o.first("on or off"), []string{"on", "off"}) == "on"
		},
		format: func(s *Script, w *words) { w.add(s.Scene.Crosstalk, "on") },
	},
	"gamma": {
		parse: func(s *Script, o *options) {
			s.Gamma = 0
			o.number("fitted", &s.Gamma, 0.1, 10)
		},
		format: func(s *Script, w *words) { w.number("fitted", s.Gamma) },
	},
	"allow": {
		parse: func(s *Script, o *options) {
			for _, rule := range o.rest() {
				s.Allow = append(s.Allow, o.name(rule))
			}
		},
		format:  func(s *Script, w *words) { *w = append(*w, s.Allow...) },
		repeats: true,
	},
}

// The temperatures that a script can ask for.
const (
	MinCelsius = -40
	MaxCelsius = 90
)

func parseBus(s *Script, o *options) {
	s.Bus, s.ClockHz, s.Address = o.name(o.first("the name of the bus")), 0, 0
	o.hertz("clock", &s.ClockHz)
	o.with("address", func(value string) {
		address, err := strconv.ParseUint(strings.TrimPrefix(value, "0x"), 16, 7)
		if err != nil {
			o.fail("%s is not a 7-bit address in hex", Excerpt(value))
		}
		s.Address = byte(address)
	})
}

func formatBus(s *Script, w *words) {
	if s.Bus != "" {
		w.add(true, "%s", s.Bus)
		w.add(s.ClockHz != 0, "clock=%s", FormatHertz(s.ClockHz))
		w.add(s.Address != 0, "address=%02X", s.Address)
	}
}

func parseStraps(s *Script, o *options) {
	if s.Straps == nil {
		s.Straps = map[string]int{}
	}
	for _, word := range o.rest() {
		parts := o.parts(word, "=", "mode=1")
		s.Straps[o.name(parts[0])] = o.whole(parts[0], strings.TrimPrefix(parts[1], "1/"), 0, 1000)
	}
}

func formatStraps(s *Script, w *words) {
	for _, name := range slices.Sorted(maps.Keys(s.Straps)) {
		w.add(true, "%s=%d", name, s.Straps[name])
	}
}

func parseGlass(s *Script, o *options) {
	size := o.parts(o.first("the size"), "x", "128x64")
	g := &Glass{W: o.whole("the width", size[0], 1, limits.GlassSide), H: o.whole("the height", size[1], 1, limits.GlassSide)}
	o.wiring("seg", &g.Seg)
	o.wiring("com", &g.Com)
	g.BGR, g.Inverted = o.flag("bgr"), o.flag("inverted")
	o.integer("skip", &g.Skip, 2, 16)
	o.size("pitch", &g.Pitch)
	o.size("dot", &g.Dot)
	o.colour("colour", &g.Tint)
	if g.Dot.W > g.Pitch.W || g.Dot.H > g.Pitch.H {
		o.fail("dot= needs a pitch= that is at least as large")
	}
	s.Glass = g
}

func (o *options) wiring(key string, into *Wiring) {
	o.with(key, func(value string) {
		first, downward := strings.CutSuffix(value, "-")
		first, upward := strings.CutSuffix(first, "+")
		if upward == downward {
			o.fail("%s needs a direction after its number, as in 0+ or 127-; found %s", key, Excerpt(value))
		}
		*into = Wiring{First: o.whole(key, first, 0, limits.GlassSide), Downward: downward}
	})
}

func (o *options) size(key string, into *Size) {
	o.with(key, func(value string) {
		if !strings.Contains(value, "x") {
			value += "x" + value
		}
		parts := o.parts(value, "x", "0.32x0.38")
		*into = Size{o.bounded(key, parts[0], 0.02, 5, "mm"), o.bounded(key, parts[1], 0.02, 5, "mm")}
		if into.W > 4*into.H || into.H > 4*into.W {
			o.fail("one side of %s is more than 4 times the other", key)
		}
	})
}

func (w Wiring) String() string {
	if w.Downward {
		return strconv.Itoa(w.First) + "-"
	}
	return strconv.Itoa(w.First) + "+"
}

func formatGlass(s *Script, w *words) {
	if g := s.Glass; g != nil {
		w.add(true, "%dx%d seg=%v com=%v", g.W, g.H, g.Seg, g.Com)
		w.add(g.BGR, "bgr")
		w.add(g.Inverted, "inverted")
		w.number("skip", float64(g.Skip))
		w.add(g.Pitch.W != 0, "pitch=%sx%s", decimal(g.Pitch.W), decimal(g.Pitch.H))
		w.add(g.Dot.W != 0, "dot=%sx%s", decimal(g.Dot.W), decimal(g.Dot.H))
		w.colour("colour", g.Tint)
	}
}

func parseRating(s *Script, o *options) {
	r := &Rating{}
	o.number("vop", &r.Vop, 1, 40, "V")
	o.number("min", &r.Min, 1, 40, "V")
	o.number("max", &r.Max, 1, 40, "V")
	o.integer("bias", &r.Bias, 3, 32)
	o.integer("duty", &r.Duty, 2, limits.GlassSide)
	o.number("contrast", &r.Contrast, 1.5, 100)
	switch {
	case r.Vop == 0:
		o.fail("vop= is missing")
	case r.Min > r.Vop || r.Max != 0 && r.Max < r.Vop:
		o.fail("vop must lie between min and max")
	}
	s.Rating = r
}

func formatRating(s *Script, w *words) {
	if r := s.Rating; r != nil {
		w.number("vop", r.Vop)
		w.number("min", r.Min)
		w.number("max", r.Max)
		w.number("bias", float64(r.Bias))
		w.number("duty", float64(r.Duty))
		w.number("contrast", r.Contrast)
	}
}

func parseCalibration(s *Script, o *options) {
	c := &Calibration{}
	o.number("vop", &c.Vop, 1, 40, "V")
	o.integer("bias", &c.Bias, 3, 32)
	o.integer("duty", &c.Duty, 2, limits.GlassSide)
	o.number("white", &c.White, 0, 20, "V")
	o.number("mid", &c.Mid, 0, 20, "V")
	o.number("black", &c.Black, 0, 20, "V")
	o.number("kick", &c.Kick, -20, 20, "V")
	if passive, tft := c.Vop != 0 && c.Bias != 0 && c.Duty != 0, c.White < c.Mid && c.Mid < c.Black; !passive && !tft {
		o.fail("it needs vop, bias and duty, or else white, mid and black in rising order")
	}
	s.Calibration = c
}

func formatCalibration(s *Script, w *words) {
	if c := s.Calibration; c != nil {
		w.number("vop", c.Vop)
		w.number("bias", float64(c.Bias))
		w.number("duty", float64(c.Duty))
		w.number("white", c.White)
		w.number("mid", c.Mid)
		w.number("black", c.Black)
		w.number("kick", c.Kick)
	}
}

func parseVideo(s *Script, o *options) {
	v := TypicalVideo
	v.Format = o.among("the format", o.first("the format"), VideoFormats)
	v.ClockHz = TypicalVideoClock(v.Format)
	o.hertz("clock", &v.ClockHz)
	o.blanking("h", &v.H)
	o.blanking("v", &v.V)
	var hsync, vsync string
	o.choice("hsync", &hsync, "low", "high")
	o.choice("vsync", &vsync, "low", "high")
	v.HSyncHigh, v.VSyncHigh = hsync == "high", vsync == "high"
	o.choice("de", &v.DE, "off", "high", "low")
	s.Video = &v
}

// TypicalVideoClock is the clock at which a format gives about 60 frames a second.
func TypicalVideoClock(format string) float64 {
	switch {
	case format == "serial":
		return 3 * TypicalVideo.ClockHz
	case strings.HasSuffix(format, "-640"):
		return 24.54e6
	case strings.HasSuffix(format, "-720"):
		return 27e6
	}
	return TypicalVideo.ClockHz
}

func (o *options) blanking(key string, into *Blanking) {
	o.with(key, func(value string) {
		parts := o.parts(value, "/", "sync/back/front")
		*into = Blanking{o.whole("the sync width", parts[0], 1, 1000), o.whole("the back porch", parts[1], 0, 1000), o.whole("the front porch", parts[2], 0, 1000)}
	})
}

func formatVideo(s *Script, w *words) {
	if v := s.Video; v != nil {
		w.add(true, "%s clock=%s", v.Format, FormatHertz(v.ClockHz))
		w.add(true, "h=%d/%d/%d v=%d/%d/%d", v.H.Sync, v.H.Back, v.H.Front, v.V.Sync, v.V.Back, v.V.Front)
		w.add(v.HSyncHigh, "hsync=high")
		w.add(v.VSyncHigh, "vsync=high")
		w.add(v.DE != "off", "de=%s", v.DE)
	}
}
