package wire

import (
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
)

// Where the pins do what no chip would understand, the reading goes by the names, since the board may invert a
// line or the code may have been misread. It may also be why the screen is blank, so each allowance gets a note.

// noteShifted keeps what a sender clocks out, if that is not the byte that it was given.
func (c *Code) noteShifted(e *run.Event, given payload, bits []level) {
	const most = 9
	if given.listed || len(given.scalars) != 1 || given.scalars[0].Kind != run.Int || given.scalars[0].N>>8 != 0 || len(bits) > most || len(bits) < 7 || slices.Contains(bits, unsure) {
		return
	}
	digits := make([]byte, len(bits))
	for i, bit := range bits {
		digits[i] = '0' + byte(bit)
	}
	if meant := fmt.Sprintf("%08b", given.scalars[0].N); string(digits) != meant {
		c.misshifted[e] = fmt.Sprintf("The function %s clocks out %s for the byte %s. The chip takes eight bits, the highest first, as the clock rises. The listing shows the bytes that were meant.", e.Name, digits, meant)
	}
}

func (a *account) allow(kind, text string) {
	if a != nil && !a.allowed[kind] {
		a.allowed[kind] = true
		a.caution(text)
	}
}

func (w *walker) allowShifted(p *part) {
	if w.account != nil && w.misshifted[p.event] != "" {
		w.account.allow("bits", w.misshifted[p.event])
	}
}

func (w *walker) allowShiftedWithin(p *part) {
	for _, inner := range p.opening() {
		w.allowShifted(inner)
	}
}

// allowSide notes a word that goes to the side that its sender is named for, against the level of D/C.
func (w *walker) allowSide(b beat, dc level) {
	if w.account != nil && dc != unsure && b.side != side(1+dc) && w.asking == nil && !w.account.allowed["side"] {
		w.account.allow("side", fmt.Sprintf("The D/C pin seems to be %s when line %d sends %s. The sender is read by its name or its flag; check how it sets that pin.",
			[]string{"low", "high"}[dc], b.at.Line(), map[side]string{command: "a command", data: "data"}[b.side]))
	}
}

// namedDC is the level of D/C, unless that pin is itself a guess.
func (w *walker) namedDC() level {
	if w.pins.any(saysDC | saysRS) {
		return w.dc
	}
	return unsure
}

// allowByName notes a sender whose body is passed over, though it finds D/C on the other side than its name says.
func (w *walker) allowByName(p *part) {
	if w.account != nil && p.hint != either && w.dc == levelOf(p.hint == command) && !drivesDCWithin(p) {
		w.allowSide(beat{side: p.hint, at: p.at}, w.namedDC())
	}
}

// allowUnfollowed notes a call that is read from its arguments, though its body takes D/C to the other side.
func (w *walker) allowUnfollowed(call *run.Event, sent []beat) {
	if w.account == nil || w.account.allowed["side"] || w.given[call.Name] != "" || !call.Defined || len(sent) != 1 || sent[0].kind != word {
		return
	}
	var seen [high + 2]bool
	var look func(parts []*part, depth int)
	look = func(parts []*part, depth int) {
		const deepest, most = 3, 32
		for _, p := range parts[:min(len(parts), most)] {
			if p.kind == pinChange && p.pin.any(saysDC|saysRS) {
				seen[1+p.level] = true
			} else if depth < deepest {
				look(p.parts, depth+1)
			}
		}
	}
	for _, step := range call.Inner[:min(len(call.Inner), 32)] {
		look(w.followed[step], 0)
	}
	if !seen[1+unsure] && seen[1+low] != seen[1+high] {
		w.allowSide(sent[0], levelOf(seen[1+high]))
	}
}

// allowInverted notes the pins that are taken to be inverted on their way to the chip.
func (w *walker) allowInverted() {
	if w.resetInverted && !w.logicalReset {
		w.account.caution("The reset pin is left low, so it is taken to be inverted on its way to the chip. If it is not, the chip is held in reset.")
	}
	if w.held >= 0 && w.begun && !w.resetInverted {
		w.account.caution("The reset pin goes low after the last transfer. If it stays low, the chip is held in reset.")
	}
	if found := w.selection.found; found[low] == 0 && found[high] > 1 && w.pins.any(saysSelect) && !w.program.Mentions("CS2", "cs2") { // a second select may be active high
		w.account.caution("Chip select is high for every byte, so it is taken to be inverted on its way to the chip. If it is not, the chip ignores them all.")
	}
}
