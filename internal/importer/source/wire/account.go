package wire

import (
	"slices"
	"strings"
)

// account gathers what the user is told about a reading. A nil account gathers nothing.
type account struct {
	readings []Reading
	notes    []string
	cautions []string
	unknown  []string
	// leftOut are the calls and stores that cannot reach the panel.
	leftOut []string
	// allowed are the kinds of allowance that have a note.
	allowed map[string]bool
	// bodies are what each sender was seen to send.
	bodies map[*function]*habit
}

type habit struct {
	calls int
	sides [data + 1]bool
	byPin bool
}

const mostTold = 200

func appendNew[T comparable](list []T, item T) []T {
	if len(list) >= mostTold || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func (a *account) note(text string) {
	if a != nil {
		a.notes = appendNew(a.notes, text)
	}
}

// caution is a note that puts the picture in doubt.
func (a *account) caution(text string) {
	if a != nil {
		a.cautions = appendNew(a.cautions, text)
	}
}

func (a *account) leaveOut(name string) {
	if a != nil && name != "" {
		a.leftOut = appendNew(a.leftOut, name)
	}
}

func (a *account) read(r Reading) {
	if a != nil && len(a.readings) < mostTold && !slices.ContainsFunc(a.readings, func(old Reading) bool { return old.Function == r.Function }) {
		a.readings = append(a.readings, r)
	}
}

// body notes what one call of a sender sent, which began at beat first.
func (a *account) body(p *part, w *walker, first int) {
	if a == nil {
		return
	}
	h := a.bodies[p.fn]
	if h == nil {
		h = &habit{}
		a.bodies[p.fn] = h
		a.read(Reading{Function: p.fn.title})
	}
	if h.calls++; h.calls > 1000 {
		return
	}
	for _, b := range w.beats[first:min(first+64, len(w.beats))] {
		if b.kind == word && !b.preamble {
			h.sides[b.side] = true
		}
	}
	h.byPin = h.byPin || drivesDC(p.opening())
}

var framingGrounds = map[framing]string{
	controlBytes: "its body sends I2C control bytes", startBytes: "its body sends start bytes",
	ninthBit: "its body sends 9-bit words", packedNinthBit: "its body sends 9-bit words", lengthRuns: "its body announces runs of data",
}

// finish words the readings of the senders whose bodies were followed.
func (a *account) finish(w *walker) {
	a.noteUnfollowed(w.Code)
	w.allowInverted()
	if len(a.leftOut) > 0 {
		a.note("These are not defined, and are left out as having nothing to do with the panel's bus: " + strings.Join(a.leftOut, ", ") + ".")
	}
	for i, r := range a.readings {
		f := w.titled[r.Function]
		h := a.bodies[f]
		if r.Role != "" || h == nil {
			continue
		}
		r.Role, r.Why = Body, "its body passes its arguments to the bus"
		named := f.name.side()
		switch {
		case w.framing != unframed:
			r.Why = framingGrounds[w.framing]
		case h.sides[command] && h.sides[data]:
			r.Why = "its body sends commands and data"
			if h.byPin {
				r.Why = "its body sets the D/C pin for each byte"
			}
		case h.byPin:
			r.Role, r.Why = Command, "its body takes the D/C pin low"
			if h.sides[data] {
				r.Role, r.Why = Data, "its body takes the D/C pin high"
			}
			if named != either && !h.sides[named] {
				a.note(r.Function + " is read as " + string(r.Role) + " whatever its name says, because " + r.Why + ".")
			}
		case named != either && h.sides[named]:
			r.Role, r.Why = map[side]Role{command: Command, data: Data}[named], "its name, and its body sends"
		}
		a.readings[i] = r
	}
}
