package export

import (
	"fmt"

	"github.com/lcdlab/lcdlab/internal/chip"
)

func writeDeviceTree(p *plan) []byte {
	s, v, g := newSource(treeSyntax), p.Setup.Video, p.Setup.Glass
	s.banner(p.header("The timing of its video"))
	s.put(treeOpening)
	cell := func(name string, value int, comment string) line {
		return line{fmt.Sprintf("%s = <%d>;", name, value), comment}
	}
	millimetres := func(dots int, pitch float64) int { return int(float64(dots)*pitch + 0.5) }
	s.lines(2, []line{cell("width-mm", millimetres(g.W, g.Pitch.W), ""), cell("height-mm", millimetres(g.H, g.Pitch.H), "")})
	s.put("\n\t\tpanel-timing {\n")
	de := cell("de-active", chip.Bit(v.DE == "high"), "")
	if v.DE == "off" {
		de = line{comment: "No de-active: the panel is in SYNC mode, so hold DE low."}
	}
	s.lines(3, []line{
		cell("clock-frequency", int(videoHz(v)), ""),
		cell("hactive", p.RAM.W, ""), cell("hsync-len", v.H.Sync, ""), cell("hback-porch", v.H.Back, ""), cell("hfront-porch", v.H.Front, ""),
		cell("vactive", p.RAM.H, ""), cell("vsync-len", v.V.Sync, ""), cell("vback-porch", v.V.Back, ""), cell("vfront-porch", v.V.Front, ""),
		cell("hsync-active", chip.Bit(v.HSyncHigh), ""), cell("vsync-active", chip.Bit(v.VSyncHigh), ""), de,
		{comment: "No pixelclk-active: the edge that latches the pixels is not modelled."},
	})
	s.put("\t\t};\n\t};\n};\n")
	return s.Bytes()
}

const treeOpening = `
/*
 * Copy the panel-timing node into your board's panel node. It does not set the
 * chip's registers, which must agree with it: send those with the C or Go export.
 */

/dts-v1/;

/ {
	panel {
`
