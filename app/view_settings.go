package app

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// form makes the controls for the settings of the script. settings.go explains their keys.
type form struct {
	*App
	values *script.Script
}

func (a *App) form() form { return form{a, a.explicit()} }

func (f form) value(key string) string { return parseSettingKey(key).read(f.values) }

// boxes is a row of text boxes, given as pairs of a key and a name.
func (f form) boxes(label string, keysAndNames ...string) g.Node {
	var inputs g.Group
	var keys []string
	for pair := range slices.Chunk(keysAndNames, 2) {
		keys = append(keys, pair[0])
		inputs = append(inputs, f.box("setting", pair[0], f.value(pair[0]), h.Aria("label", label+": "+pair[1]), h.Placeholder(pair[1]), h.Title(pair[1])))
	}
	return h.Div(div("row", span("label", label), inputs), f.refused("setting", keys...))
}

func (f form) pick(label, key, otherwise string, choices []choice) g.Node {
	return h.Div(row(label, picker("setting", key, cmp.Or(f.value(key), otherwise), choices)), f.refused("setting", key))
}

func (f form) flag(label, key string) g.Node {
	return h.Div(checkbox(label, "setting", key, f.value(key) == "on"), f.refused("setting", key))
}

func (f form) colour(label, key string) g.Node {
	value := f.value(key)
	return div("row", h.Label(h.Class("label"), h.For(key), g.Text(label)),
		h.Input(h.Type("color"), h.ID(key), on("setting", key), h.Value("#"+cmp.Or(value, "ffffff"))),
		button("Reset", "setting", key, h.Aria("label", "Reset "+label), unavailable(value == "")))
}

func (f form) slide(label, key, unit string, value, low, high, step float64) g.Node {
	return div("knob",
		div("knob-head", h.Label(h.For(key), g.Text(label)), f.box("setting", key, number(value), h.ID(key)), g.If(unit != "", span("unit", unit))),
		slider("setting", key, value, low, high, step, h.Aria("label", label+" slider")), f.refused("setting", key))
}

func (a *App) sceneView() g.Node {
	f, scene, m := a.form(), a.run.Script.Scene, a.run.Module
	const widestAngle = 60
	return g.Group{
		f.slide("Temperature", "temp", "°C", scene.Celsius, min(m.MinCelsius, scene.Celsius), max(m.MaxCelsius, scene.Celsius), 1),
		f.slide("Seen from the right", "angle.x", "°", scene.AngleX, -widestAngle, widestAngle, 1),
		f.slide("Seen from above", "angle.y", "°", scene.AngleY, -widestAngle, widestAngle, 1),
		f.flag("Backlight off", "light.+off"),
		f.colour("Backlight colour", "light.colour"),
		g.If(m.Optics.Transflective, f.slide("Room light", "light.ambient", "", scene.Ambient, 0, 1, 0.05)),
		g.If(!a.run.Spec.Colour, checkbox("Crosstalk down the columns", "setting", "crosstalk", scene.Crosstalk)),
		h.P(h.Class("hint"), g.Text("These effects show a direction, and are no prediction. "), tag(origin.Assumed)),
	}
}

func (a *App) wireView() g.Node {
	f, run, port := a.form(), a.run, a.run.Setup.Port
	limit := "The limit is " + script.FormatHertz(float64(int(port.MaxHz/1e3))*1e3) + ". "
	if port.Limit == origin.Assumed {
		limit = "No limit is known; left empty, the clock is " + script.FormatHertz(port.MaxHz) + ". "
	}
	var addresses []choice
	for _, address := range port.Addresses {
		addresses = append(addresses, choice{fmt.Sprintf("%02X", address), fmt.Sprintf("0x%02X", address)})
	}
	frame := run.FrameTime().Seconds()
	return g.Group{
		f.boxes("Bus clock", "bus.clock", "such as 4MHz"),
		h.P(h.Class("hint"), g.Text(limit), tag(port.Limit)),
		g.Iff(port.Framing == bus.ControlByte, func() g.Node { return f.pick("I2C address", "bus.address", addresses[0].value, addresses) }),
		g.If(frame > 0, hint(fmt.Sprintf("A full frame takes %.3g ms, which allows %.1f frames a second.", 1e3*frame, 1/frame))),
		g.If(!run.Spec.Colour, f.boxes("Supply", "supply", "VDD")),
		g.Iff(run.Spec.Streams, f.videoView),
	}
}

func (f form) videoView() g.Node {
	levels := []choice{{"low", "active low"}, {"high", "active high"}}
	blanking := func(label, name string) g.Node {
		return f.boxes(label, "video."+name+".0", "sync", "video."+name+".1", "back porch", "video."+name+".2", "front porch")
	}
	return g.Group{
		h.H3(g.Text("The host's video")),
		f.pick("Format", "video", "", plainChoices(script.VideoFormats...)),
		f.boxes("Dot clock", "video.clock", "such as 6.5MHz"),
		blanking("Pixels", "h"), blanking("Lines", "v"),
		hint("Sync width, back porch without the sync, and front porch."),
		f.pick("HSYNC", "video.hsync", "low", levels), f.pick("VSYNC", "video.vsync", "low", levels),
		f.pick("DE", "video.de", "off", append([]choice{{"off", "held low (SYNC mode)"}}, levels...)),
	}
}

func (a *App) ownGlassView() g.Node {
	f, run := a.form(), a.run
	guide := button("Find the wiring with a test pattern", "dialog", "wiring")
	own := checkbox("I have another module with this chip", "own-glass", "", run.Custom)
	if glass := run.Setup.Glass; !run.Custom {
		return g.Group{own, h.P(h.Class("hint"), g.Textf("The datasheet does not give this module's wiring. We take SEG %v at the left and COM %v at the top, from %s. ",
			glass.Seg, glass.Com, run.Module.WiringBasis), tag(origin.Assumed)), guide}
	}
	return g.Group{
		own, f.strapsView(run),
		f.boxes("Dots", "glass..0", "across", "glass..1", "down"),
		f.boxes("Wiring", "glass.seg", "SEG at the left", "glass.com", "COM at the top"),
		hint("The SEG of the leftmost column and the COM of the top row, each with + or - for its direction."),
		guide,
		g.If(run.Spec.Colour, f.flag("Blue filter first (BGR)", "glass.+bgr")),
		f.flag("Needs the chip's inversion", "glass.+inverted"),
		f.boxes("Skip every", "glass.skip", "nth SEG"),
		f.boxes("Pitch, mm", "glass.pitch.0", "across", "glass.pitch.1", "down"),
		f.colour("Glass colour", "glass.colour"),
		g.If(!run.Spec.Colour, g.Group{
			h.H3(g.Text("Its rating")),
			f.boxes("Vop", "rating.vop", "typical", "rating.min", "least", "rating.max", "most"),
			f.boxes("1/bias, 1/duty", "rating.bias", "bias", "rating.duty", "duty"),
			f.boxes("Contrast", "rating.contrast", "typical"),
			g.If(run.Optics.Guessed, hint("Until it has a rating, the first working drive in the script is taken as the right one.")),
		}),
		button("Start again from the recommended init", "recommended", ""),
	}
}

func (f form) strapsView(run *sim.Run) (rows g.Group) {
	for _, strap := range run.Spec.Straps {
		var choices []choice
		for _, value := range strap.Values {
			choices = append(choices, choice{strconv.Itoa(value), strconv.Itoa(value)})
		}
		key := "strap." + strap.Name
		rows = append(rows, h.Div(h.Label(h.Class("row"), span("long", capital(strap.Label)), picker("setting", key, f.value(key), choices)), f.refused("setting", key)))
	}
	return rows
}
