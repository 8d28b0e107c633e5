package app

import (
	"cmp"
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/script"
)

func (a *App) pictureView() g.Node {
	art, source := a.art(), "none"
	if a.run.Script.PictureAt() >= 0 {
		source = art.Source
	}
	sources := []choice{
		{"demo", "Demo screen"}, {"ramp", "Ramp"}, {"checker", "Checkerboard"}, {"bars", "Colour bars"}, {"stripes", "Fine stripes"},
		{"wiring", "Wiring pattern"}, {"blank", "Blank"}, {"none", "Only what the script sends"},
	}
	if art.Image != nil && art.Source != "dots" {
		sources = append(sources, choice{"image", "Your image"})
	}
	var texts g.Group
	for i, text := range a.run.Script.Art.Texts {
		texts = append(texts, a.textView(strconv.Itoa(i), text))
	}
	return g.Group{
		row("Show", picker("art", "source", source, sources)),
		div("buttons", button("Open an image…", "pick", "image"), button("Add text", "add-text", "")),
		hint("Or drop or paste a PNG, JPEG, GIF, BMP or SVG anywhere."),
		h.Div(g.Iff(source == "image", func() g.Node { return a.imageView(art) })),
		checkbox("Invert the artwork", "art", "invert", art.Invert),
		h.Div(texts, g.If(len(texts) > 0, g.Group{
			hint("Drag a text on the glass to place it."),
			div("buttons", button("Use a TrueType font…", "pick", "font"), g.If(art.Font != nil, button("Built-in font", "art", "own-font"))),
		})),
		row("Marquee", a.box("art", "marquee", number(art.Marquee)), span("unit", "rows/s")), a.refused("art", "marquee"),
		g.If(a.moves(), hint("Press Play, under the glass.")),
	}
}

func (a *App) imageView(art script.Artwork) g.Node {
	cuts, _ := cropped(art)
	var crops g.Group
	for i, side := range cropSides {
		crops = append(crops, row("Crop "+side, slider("art", side, math.Round(cuts[stored(art, i)]), 0, 90, 1)))
	}
	return g.Group{
		row("Fit", picker("art", "fit", cmp.Or(art.Fit, "contain"), []choice{{"contain", "Whole image"}, {"cover", "Fill the glass"}, {"stretch", "Stretch"}, {"none", "Pixel for dot"}})),
		row("Turn", picker("art", "rotate", strconv.Itoa(art.Rotate), []choice{{"0", "Upright"}, {"90", "90° clockwise"}, {"180", "180°"}, {"270", "90° anticlockwise"}})),
		row("Dither", picker("art", "dither", cmp.Or(art.Dither, "diffusion"), []choice{{"diffusion", "Error diffusion"}, {"ordered", "Ordered"}, {"threshold", "Threshold"}})),
		crops,
		div("buttons", button("Dither again for the present drive", "art", "levels")),
	}
}

func (a *App) textView(index string, text script.Text) g.Node {
	box := func(property, label string, value int) g.Node {
		return h.Label(h.Small(g.Text(label)), a.box("text", index+"."+property, strconv.Itoa(value), g.Attr("inputmode", "numeric")))
	}
	return div("text-item",
		div("row", h.Input(h.Type("text"), h.Class("words"), on("text", index+".value"), h.Data("live", ""), h.Value(text.Value), h.Aria("label", "Text")),
			iconButton("close", "Remove this text", "remove-text", index)),
		div("row", box("x", "x", text.X), box("y", "y", text.Y), box("size", "size", text.Size),
			h.Label(h.Small(g.Text("colour")), h.Input(h.Type("color"), on("text", index+".colour"), h.Value("#"+script.FormatColour(text.Colour))))),
		a.refused("text", index+".x", index+".y", index+".size"))
}
