package wire

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// beat is one thing on the bus, in order: a word, an edge, a pause, a reset or an unread statement.
type beat struct {
	kind partKind
	side side
	// guessed: nothing said which side, so a framing may. raw: it is as it was on the wire, framing included.
	guessed, raw bool
	// preamble is an argument before the bytes, such as an I2C address. soft is the edge of a call, not of a select.
	preamble, soft bool
	unknown        bool
	// askedBy is the read that a word is part of, or nil.
	askedBy *run.Event
	bits    uint8
	link    link
	at      syntax.Pos
	value   int64
	// from is the part that it came from, and label the name of the unknown value in it.
	from  *part
	label *string
}

func (b beat) name() string {
	if b.label == nil {
		return ""
	}
	return *b.label
}

func wordBeat(v run.Value, s side, from *part) beat {
	b := beat{kind: word, side: s, value: v.N, bits: widthOf(v), at: v.At, from: from, link: from.link}
	if b.bits == 8 && b.value < 0 {
		b.value &= 0xFF
	}
	if b.unknown = v.Kind != run.Int; b.unknown {
		b.label = new(v.Name())
	}
	if b.at == 0 {
		b.at = from.at
	}
	return b
}

// hypothesis is one way to read the parts.
type hypothesis struct {
	roles map[*function]Role
	// byName reads senders from their names and arguments, and not from their bodies.
	byName bool
	// invertDC takes the code's high on D/C for the pin's low.
	invertDC bool
	framing  framing
	// bus is the one that was asked for, if any.
	bus string
}

func (h hypothesis) role(f *function) Role {
	if role, ok := h.roles[f]; ok {
		return role
	}
	return f.choices[0]
}

// walker plays the parts in order.
type walker struct {
	*Code
	hypothesis
	chip controller
	// skim passes over the middle of long runs, which say nothing about a reading.
	skim bool
	// untilWord stops a skim at the first word.
	untilWord bool
	beats     []beat
	// misfits counts the calls that their role could not read.
	misfits int
	visits  int

	hint side
	site syntax.Pos
	dc   level
	// stale: D/C was left by a sender that has returned, so the next one's name counts for more.
	stale bool
	// habits follow the nameless pins while D/C and the select are being looked for.
	habits    map[string]*pinHabit
	commanded bool
	// startByteDue: a sender that was read by name has start bytes, so a burst after it begins with one.
	// hidesStartBytes: there has been such a sender.
	startByteDue, hidesStartBytes bool
	// asking is the read that is under way, or nil.
	asking *run.Event
	// begun: a word has gone out. begunInReset: the first word found reset low, after it had been high.
	begun, begunInReset bool
	// held is the index of the beat at which reset went low, or -1.
	held     int
	released bool
	// resetInverted says that the code's high is the pin's low.
	resetInverted bool
	pulses        *pulses
	latch         latch
	selection     selection
	// reading: R/W is not low, so a pulse on E writes nothing.
	reading bool

	account *account
}

func (c *Code) walk(h hypothesis, chip controller, skim bool, account *account) *walker {
	w := &walker{Code: c, hypothesis: h, chip: chip, skim: true, dc: unsure, selection: selection{level: unsure}, held: -1, untilWord: true}
	w.parts(c.root.parts, c.root.size)
	// High and then low is a pulse on a pin that the host inverts.
	inverted := w.begunInReset || w.held >= 0 && w.released
	w = &walker{Code: c, hypothesis: h, chip: chip, skim: skim, dc: unsure, selection: selection{level: unsure}, held: -1, account: account, resetInverted: inverted}
	if !skim {
		w.beats = make([]beat, 0, min(c.root.size+c.root.size/4, limits.SourceEvents))
	}
	if w.parts(c.root.parts, c.root.size); w.held >= 0 {
		w.beats[w.held] = beat{kind: edge, soft: true}
	}
	return w
}

func (w *walker) parts(parts []*part, size int) {
	if w.skim {
		w.skimParts(parts, size)
		return
	}
	for _, p := range parts {
		if w.visits++; w.visits > limits.LoopSteps || len(w.beats) > 2*limits.SourceEvents {
			panic(syntax.Refusal{Pos: max(p.at, w.site), Cause: fmt.Sprintf("the code makes more than %d transfers", limits.SourceEvents)})
		}
		w.part(p)
	}
}

const (
	// A part larger than skimAbove is walked only for skimEnds parts at either end, and for the first few of its bulky ones.
	skimAbove = 2048
	skimEnds  = 600
	bulky     = 48
	// period is a multiple of the parts that one turn of a simple loop makes.
	period = 12
)

func (w *walker) skimParts(parts []*part, size int) {
	const mostBulky = 4
	var seen map[*syntax.Node]int
	for i := 0; i < len(parts) && w.visits < 100*skimAbove && len(w.beats) < 8*skimAbove && (!w.untilWord || !w.begun); i++ {
		p := parts[i]
		w.visits++
		switch {
		case i >= period && i+period <= len(parts) && slices.Equal(parts[i:i+period], parts[i-period:i]):
			i += period - 1
			w.visits--
			continue
		case size <= skimAbove:
		case i == skimEnds && i < len(parts)-skimEnds:
			i = len(parts) - skimEnds
		case p.size > bulky && p.event != nil:
			if seen == nil {
				seen = map[*syntax.Node]int{}
			}
			if seen[p.event.Site]++; seen[p.event.Site] > mostBulky && !p.commands {
				continue
			}
		}
		w.part(parts[i])
	}
}

func (w *walker) part(p *part) {
	if p.reading != nil && w.asking == nil {
		w.account.read(*p.reading)
	}
	if w.asking != nil && (p.kind == pause || p.kind == unread) {
		return
	}
	if p.sends() && w.offRoute(p) || p.kind == unread && p.key != "" && w.isStranger(p.event) {
		w.account.leaveOut(p.event.Name)
		return
	}
	if p.unwired && (p.kind == reset || p.pin == saysReset) && (w.wired.any(saysDC|saysRS) || w.framing == controlBytes) { // the other pins' functions are filled in
		w.account.note(fmt.Sprintf("The function for the reset pin that line %d calls is empty, so there is no reset.", p.at.Line()))
		return
	}
	w.allowShifted(p)
	switch p.kind {
	case question:
		asking := w.asking
		w.asking = cmp.Or(asking, p.event)
		w.scope(p)
		w.asking = asking
	case scope:
		w.scope(p)
	case opaque:
		w.opaque(p)
	case word:
		b := wordBeat(p.value, either, p)
		if b.bits = p.bits; p.value.At == 0 && w.site != 0 {
			b.at = w.site
		}
		w.send(b, p.hint)
	case pinChange:
		w.pin(p)
	case edge:
		w.beats = append(w.beats, beat{kind: edge, link: p.link, from: p})
	case pause, reset, unread, overlooked:
		w.beats = append(w.beats, beat{kind: p.kind, value: int64(p.wait), at: p.at, from: p})
	case portWrite, portConstant:
		w.latch.disturbed = true
	}
	w.latch.waiting = w.latch.waiting && !p.strobed
}

func (w *walker) scope(p *part) {
	if w.byName && p.sender && w.given[p.fn.title] != Body && w.readsByName(p) {
		if p.hint == either && p.size > mostFramed*len(p.payload.values()) {
			w.account.caution("The reading of " + p.fn.title + " is doubtful: it is taken to send just its arguments, though its body sends more.")
		}
		w.allowByName(p)
		w.allowShiftedWithin(p)
		w.opaque(p)
		w.startByteDue = isStartByte(p.firstSent(0)) && p.size > len(p.payload.values())
		w.hidesStartBytes = w.hidesStartBytes || w.startByteDue
		w.latch.waiting = w.latch.waiting && writeStrobes(p.opening()) == 0
		return
	}
	if w.byName && p.opensData() { // the senders that are read by name have no start bytes either
		return
	}
	hint, site, first := w.hint, w.site, len(w.beats)
	if w.hint != command && p.hint != either {
		w.hint = p.hint
	}
	if p.hint == data && w.dc != high && w.chip.operandsAsCommands() && w.names.of(p.event.Name).has("arg") && !drivesDCWithin(p) { // an operand travels on the side that the chip wants
		w.hint = command
	}
	if p.sender && w.site == 0 {
		w.site = p.at
	}
	if p.sender {
		w.beats = append(w.beats, beat{kind: edge, soft: true})
	}
	w.parts(p.parts, p.size)
	if (p.hint != either && w.dc == levelOf(p.hint == data) || p.hint == either && p.sender && w.dc == low) && drivesDC(p.opening()) {
		w.stale = true
	}
	if w.hint, w.site = hint, site; p.sender {
		w.beats = append(w.beats, beat{kind: edge, soft: true})
		w.account.body(p, w, first)
	}
}

func (w *walker) pin(p *part) {
	if p.initial && !w.weakReset {
		return
	}
	which := cmp.Or(p.pin, w.learned[p.key])
	if which == saysRS && w.pins.any(saysDC) && !w.pins.any(saysReset) {
		which = saysReset
	}
	if which == 0 {
		w.latch.disturbed = true
	}
	switch {
	case which == saysStrobe:
		w.strobe(p, low)
	case which == saysEnable && !w.pins.any(saysStrobe):
		w.strobe(p, high)
	case which == saysReadStrobe:
		w.reading = p.level != low
	case which == 0 && w.pulses != nil:
		w.pulses.note(p, w)
	case which == 0 && p.key == w.namelessReset && w.namelessReset != "":
		if p.level == low {
			w.account.note(fmt.Sprintf("The pin that is pulsed low at line %d is taken to be reset.", p.at.Line()))
		}
		w.resetPin(p)
	case which.any(saysDC | saysRS):
		if w.dc, w.stale = p.level, false; w.invertDC && p.level != unsure {
			w.dc = levelOf(p.level == low)
		}
	case which == saysReset:
		w.resetPin(p)
	case which == saysSelect:
		if w.selection.level == low && p.level == high && w.latch.active && w.pins.any(saysStrobe) && !w.pins.any(saysEnable) { // with WR held low, the select is the strobe
			w.strobe(p, low)
			w.latch.active = true
		}
		w.selection.level = p.level
		w.beats, w.latch.deselected = append(w.beats, beat{kind: edge}), p.level == high
	case which == 0 && w.habits != nil:
		w.noteLevel(p)
	case which == 0 && p.key == w.namelessDC && w.namelessDC != "":
		w.dc, w.stale = p.level, true
	}
}

// resetPin makes one reset of a pulse. The waits within it go into its value.
func (w *walker) resetPin(p *part) {
	l := p.level
	if w.resetInverted && l != unsure {
		l = levelOf(l == low)
	}
	switch {
	case l == low && w.held < 0:
		w.held = len(w.beats)
		w.beats = append(w.beats, beat{kind: reset, at: p.at, from: p})
	case (l == high || l == unsure) && w.held >= 0: // what follows low is taken for the release
		whole := &w.beats[w.held]
		for i := w.held + 1; i < len(w.beats); i++ {
			if b := &w.beats[i]; b.kind == pause {
				if b.from == nil || b.from.doubt == certain {
					whole.value += b.value
				}
				*b = beat{kind: edge, soft: true}
			}
		}
		w.held = -1
	}
	w.released = w.released || l == high
}

// send adds a word whose side the D/C pin or the names around it decide.
func (w *walker) send(b beat, own side) {
	due := w.startByteDue
	if w.startByteDue = false; w.passesBy(b) || due && startsData(b.value) {
		return
	}
	for _, h := range w.habits {
		h.word()
	}
	hint := w.hint
	if hint != command && own != either || b.from.kind == word && own != either {
		hint = own
	}
	b.raw = true
	switch {
	case w.dc != unsure && (hint == either || !w.stale):
		b.side = side(1 + w.dc)
	case hint != either:
		b.side = hint
		if own == either && (b.from.kind != opaque || !b.from.event.Defined) { // else what sends it may set the pin
			w.allowSide(b, w.namedDC())
		}
	default:
		b.side, b.guessed = side(1+syntax.Truth(w.commanded)), true
	}
	w.add(b)
}

func (w *walker) add(b beat) {
	if w.held >= 0 && !w.released {
		w.account.caution(fmt.Sprintf("At line %d the reset pin seems to go low and not to rise again. If it stays low, the chip ignores everything.", w.beats[w.held].at.Line()))
		w.beats[w.held] = beat{kind: edge, soft: true}
	}
	w.begunInReset = w.begunInReset || !w.begun && w.held >= 0 && w.released
	w.held, w.begun, b.askedBy = -1, true, w.asking
	w.commanded = w.commanded || b.side == command && !b.guessed
	w.beats = append(w.beats, b)
	w.latch = latch{word: len(w.beats), waiting: true, active: w.latch.active}
}
