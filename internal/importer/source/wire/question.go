package wire

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// onlyAsks reports whether a function reads from the chip, so that the little it sends sets nothing.
func (c *Code) onlyAsks(e *run.Event, n name, inner []*part) bool {
	const longestQuestion = 12
	if !n.any(saysRead) {
		return false
	}
	body := part{parts: inner}
	body.measure()
	sends := slices.ContainsFunc(n.words, func(w string) bool { // read_byte sends nothing, unless it is given a byte to exchange
		return vocabulary[w].any(saysSend) && (w != "byte" && w != "bytes" || !c.payloadOf(e).empty() && !drivesDC(inner))
	})
	return !sends && !n.any(saysInit|saysSet|saysHigh|saysLow|saysActive|saysIdle) && c.given[e.Name] != Body && answers(e) &&
		body.size <= longestQuestion && !slices.ContainsFunc(inner, func(p *part) bool { return p.kind == reset || p.pin == saysReset && p.level != high })
}

// answers reports whether a function has a way to give back what it reads. One named auto_read_off has none.
func answers(e *run.Event) bool {
	if e.Func == nil {
		return true
	}
	return slices.ContainsFunc(e.Func.Params, func(p syntax.Param) bool {
		return p.Type != nil && (p.Type.Pointer || p.Type.Reference) && p.Type.Bits != 0
	}) ||
		syntax.Contains(e.Func.Body, func(n *syntax.Node) bool {
			return n.Kind == syntax.Return && n.Kids[0] != nil && (n.Kids[0].Kind != syntax.Int || len(e.Args) > 0) || n.Kind == syntax.Loop && n.Kids[0] == nil
		})
}

// question keeps a read that is told, or says, which register it is about.
func (c *Code) question(e *run.Event, inner []*part) []*part {
	p := &part{kind: question, event: e, at: e.Site.Pos, payload: c.payloadOf(e)}
	p.parts = c.transfers(e, c.names.of(e.Name), p.payload, inner)
	if p.measure(); p.size == 0 || !p.commands && !carries(p.parts) {
		if asked := having(inner, question); asked != nil || p.size > 0 || !slices.ContainsFunc(e.Inner, passesOn) {
			return asked
		}
		return c.namedQuestion(e)
	}
	p.commands = false
	return []*part{p}
}

// namedQuestion reads a call such as lcd_read_reg(0) from its name: a register is selected before it is read.
func (c *Code) namedQuestion(e *run.Event) []*part {
	n, load := c.names.of(e.Name), c.payloadOf(e)
	if !n.any(saysRead) || n.any(saysSend) || !n.any(saysRegister|saysData) || !n.any(saysDisplay) || n.isElsewhere() ||
		len(load.scalars) != 1 || load.scalars[0].Kind != run.Int || !e.Defined && !n.any(saysRegister) {
		return nil
	}
	return asking(e, load.scalars[0].Value)
}

func asking(e *run.Event, register run.Value) []*part {
	index := &part{kind: word, event: e, at: e.Site.Pos, value: register, hint: command}
	return []*part{{kind: question, event: e, at: e.Site.Pos, parts: []*part{index}, size: 1}}
}

// noteAnswer records what a register would read back, for the word that selects it.
func (f *Fit) noteAnswer(d *decoder, b beat) {
	register := d.Lookup(d.CommandSet(d.regs), int(b.value))
	if b.askedBy == nil || b.unknown || !d.hasRegisters() || register == nil || register.Operands() != 1 || register.Mask(1) == 0 {
		return
	}
	if f.Answers == nil {
		f.Answers = map[run.Reading][]int64{}
	}
	read := run.Reading{Function: b.askedBy.Name, Register: b.value}
	f.Answers[read] = append(f.Answers[read], int64(register.Encode(d.regs)[1]))
}
