package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// A function of the files' own that only sets a pin is read as that pin, whatever its body does.

// pinHelper reads a call such as set_pin(PORT, LCD_CS, 0), whose stores would pass for transfers or for several pins.
func (c *Code) pinHelper(e *run.Event, n name, quiet bool) *part {
	if pin := c.namedPinHelper(e); pin != nil {
		return pin
	}
	if len(e.Args) < 2 || !n.has("pin", "gpio") || n.side() != either || len(e.Inner) == 0 || len(e.Inner) > 4 || quiet && len(e.Inner) == 1 ||
		slices.ContainsFunc(e.Inner, func(step *run.Event) bool { return step.Kind != run.Store }) {
		return nil
	}
	takesLevel := e.Func != nil && c.names.of(e.Func.Params[len(e.Func.Params)-1].Name).has("val", "value", "level", "state", "high", "on", "v")
	if pin := c.pinCall(e, nil); pin != nil && (pin.pin != 0 && len(e.Inner) == 1 || takesLevel) && pin.level != unsure {
		return pin
	}
	return nil
}

// expanderPin reads a call such as set_pin(LCD_A0, 0) that is carried out by one write to another chip.
func (c *Code) expanderPin(e *run.Event, n name, inner []*part) *part {
	if len(e.Args) != 2 || !n.has("pin", "gpio") || n.side() != either || len(inner) != 1 || inner[0].event == nil || inner[0].event.Defined ||
		linkOf(c.names.of(inner[0].event.Name)) != i2cLink || e.Args[1].Kind != run.Int || e.Args[1].N&^1 != 0 {
		return nil
	}
	pin := c.pinCall(e, nil)
	if pin == nil || pin.pin == 0 || pin.level == unsure {
		return nil
	}
	if pin.pin.any(saysDC | saysRS) { // a panel with such a pin is not itself on I2C
		c.expander = inner[0].event.Name
	}
	return pin
}

// pinObject reads a call such as reset.set(false), on an object of the files' own that is named for a pin.
func (c *Code) pinObject(e *run.Event, inner []*part) *part {
	if e.Func == nil || e.Func.Class == "" || len(e.Args) > 1 || len(inner) > 2 || !strings.Contains(e.Path(), ".") ||
		!c.pinIn([]string{strings.TrimSuffix(e.Path(), e.Name)}).any(saysDC|saysRS|saysReset|saysSelect) || slices.ContainsFunc(inner, func(p *part) bool { return p.pin != 0 }) {
		return nil
	}
	outside := *e
	outside.Name, outside.Defined, outside.Func = e.Path(), false, nil
	if pin := c.pinCall(&outside, nil); pin != nil && pin.level != unsure {
		return pin
	}
	return nil
}

// sideSwitch reads a call such as set_command(true), which only hands a truth value on.
func sideSwitch(e *run.Event, n name) *part {
	if e.Func == nil || len(e.Args) == 0 || len(e.Inner) != 1 || e.Inner[0].Kind != run.Call || e.Inner[0].Defined || !n.has("set") || n.side() == either || n.any(saysRegister|saysPin) {
		return nil
	}
	last, param := e.Args[len(e.Args)-1], e.Func.Params[len(e.Func.Params)-1]
	if param.Type == nil || param.Type.Name != "bool" || last.Kind != run.Int || !parseName(e.Inner[0].Name).has("set") || parseName(e.Inner[0].Name).side() != n.side() {
		return nil
	}
	return pinPart(saysDC, "", levelOf((last.N != 0) == (n.side() == data)), e.Site.Pos)
}

// withRestOfMask adds the other pins of a call such as gpio_clear(PORT, CS | RESET).
func (c *Code) withRestOfMask(first *part, e *run.Event) []*part {
	pins := []*part{first}
	for _, a := range e.Args {
		if a.Node == nil || a.Node.Kind != syntax.Binary || a.Node.Text != "|" || first.pin == 0 || first.initial {
			continue
		}
		for _, identifier := range a.Names() {
			if which := c.pinIn([]string{identifier}); which.any(saysDC|saysRS|saysReset|saysSelect) && identifier != "A0" && !slices.ContainsFunc(pins, func(p *part) bool { return p.pin == which }) {
				pins = append(pins, pinPart(which, identifier, first.level, first.at))
			}
		}
	}
	return pins
}

// namedPinHelper reads a call that is given a named pin and a level, and hands both to the platform's call for pins.
func (c *Code) namedPinHelper(e *run.Event) *part {
	last := len(e.Args) - 1
	if last < 1 || e.Func == nil || len(e.Inner) != 1 || e.Inner[0].Defined || e.Inner[0].Kind != run.Call || e.Args[last].Kind != run.Int || e.Args[last].N&^1 != 0 {
		return nil
	}
	inner := c.reduced[e.Inner[0]]
	if len(inner) != 1 || inner[0].kind != pinChange || inner[0].level == unsure || c.names.of(e.Name).any(saysPin) {
		return nil
	}
	if which := c.pinIn(e.Args[last-1].Names()); which != 0 && !e.Args[last-1].Passed() {
		return pinPart(which, e.Args[last-1].Names()[0], inner[0].level, e.Site.Pos)
	}
	return nil
}
