package wire

import (
	"maps"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Where the control pins hang on a shift register or an expander, one call sets them all.

// controlWord reads a call such as shift_out(RST | CS), which sets all the control pins at once: those that it does not name go low.
func (c *Code) controlWord(e *run.Event) (pins []*part) {
	if len(e.Args) != 1 || e.Args[0].Kind != run.Int || e.Args[0].Passed() || e.Site.Kind != syntax.Call {
		return nil
	}
	all := c.controlWriters()[e.Name]
	for _, which := range []sense{saysDC, saysRS, saysReset} {
		if all.any(which) {
			pins = append(pins, pinPart(which, "", levelOf(c.pinsIn(e.Args[0].Names()).any(which)), e.Site.Pos))
		}
	}
	return pins
}

// controlWriters gives the pins of each function that is given sums of pins, D/C and the select among them, and never a mask.
func (c *Code) controlWriters() map[string]sense {
	if c.controls != nil {
		return c.controls
	}
	c.controls = map[string]sense{}
	others := map[string]bool{}
	for _, f := range c.program.Funcs {
		syntax.Walk(f.Body, func(n *syntax.Node) bool {
			if n.Kind == syntax.Call && len(n.Kids) == 2 && n.Kids[1] != nil {
				callee, sum := n.Kids[0].Text, n.Kids[1]
				if sum.Kind == syntax.Binary && sum.Text == "|" {
					c.controls[callee] |= c.pinsIn(sum.Names)
				}
				others[callee] = others[callee] || syntax.Contains(sum, func(k *syntax.Node) bool { return k.Text == "~" || k.Text == "&" })
			}
			return true
		})
	}
	maps.DeleteFunc(c.controls, func(callee string, pins sense) bool {
		return others[callee] || !pins.any(saysDC|saysRS) || !pins.any(saysSelect) || c.names.of(callee).any(saysHigh|saysLow|saysReset|saysSetup|saysPin)
	})
	return c.controls
}

// pinsIn is all the pins that some identifiers name.
func (c *Code) pinsIn(identifiers []string) (pins sense) {
	for _, identifier := range identifiers {
		pins |= c.pinIn([]string{identifier})
	}
	return pins
}
