package check

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// The rules here hold the picture against this glass. Drawing code can make up for most of what they find, so they only warn.

// wiring is the source of the glass's wiring.
func (c *checker) wiring() origin.Origin {
	if c.Custom {
		return origin.Owner
	}
	return origin.Assumed
}

// upright turns both mirror knobs off. They keep the scroll, unless the start line as it stands is the one that is then right.
func (c *checker) upright(regs chip.Regs) {
	for _, name := range []string{"mirror-x", "mirror-y"} {
		knob, _ := tune.Find(c.Run, name)
		knob.Set(regs, c.Setup, 0)
	}
	if f := c.Spec.Controls.StartLine; f != nil && c.Scroll(regs.With(f.To(c.Regs.Get(f)))) == 0 {
		regs.Set(f, c.Regs.Get(f))
	}
}

func (c *checker) flipping(f *chip.Field) func() *script.Script {
	return c.setting(f.To(1 - c.Regs.Get(f)))
}

func (c *checker) unscannedRows() {
	controls, rows := &c.Spec.Controls, c.UnscannedRows(c.Regs)
	if rows == 0 || c.Spec.Streams { // video has rules of its own
		return
	}
	lines := c.RoomDrive(c.Regs).Duty
	f := Finding{
		Rule: "rows-unscanned", Severity: chip.Warning, Origin: c.wiring(), root: !c.works(),
		Symptom: fmt.Sprintf("%d of the %d rows stay blank.", rows, len(c.Coms)),
		Cause:   fmt.Sprintf("the %d lines that are scanned lie on other COMs than those rows of this glass", lines),
	}
	if c.Spec.Colour {
		f.Origin, f.Cause, f.root = origin.Calculated, "partial mode is on, and they lie outside its area", false
	} else if lines < len(c.Coms) { // no wiring could make up for that
		f.Origin, f.Cause = origin.Calculated, fmt.Sprintf("only %d lines are scanned", lines)
	}
	covered, blamed := c.Regs.Clone(), []*chip.Field{controls.Duty, controls.FirstCom}
	for _, field := range c.Spec.Fields { // a switch such as partial mode
		if off := covered.With(field.To(0)); field.Bits == 1 && !slices.Contains(controls.MirrorY, field) && c.UnscannedRows(off) < c.UnscannedRows(covered) {
			covered, blamed = off, append(blamed, field)
		}
	}
	if tune.CoverRows(c.Run, covered); c.UnscannedRows(covered) < rows {
		f.Remedy, f.Fix = "Scan every row", c.reaching(func(regs chip.Regs) { copy(regs, covered) })
	}
	c.report(c.LastSetBy(slices.DeleteFunc(blamed, func(f *chip.Field) bool { return f == nil || covered.Get(f) == c.Regs.Get(f) })...), f)
}

func (c *checker) polarity() {
	layout, glass, controls := c.Layout(c.Regs), c.Setup.Glass, &c.Spec.Controls
	if layout.Negative != glass.Inverted {
		invert := c.culprit(controls.Invert, func(regs chip.Regs) bool { return c.Layout(regs).Negative == glass.Inverted })
		f := Finding{
			Rule: "negative", Severity: chip.Warning, Origin: controls.Invert.Origin, Symptom: "The picture is a negative.",
			Cause: "the chip inverts it, and this glass needs no inversion", Remedy: "Show a true picture", Fix: c.flipping(invert),
		}
		if glass.Inverted {
			f.Cause = "this glass needs the chip's inversion, which is off"
		}
		c.report(c.SetBy(invert), f)
	}
	if order := controls.ColourOrder; order != nil && layout.SwapRedBlue != glass.BGR {
		order = c.culprit(order, func(regs chip.Regs) bool { return c.Layout(regs).SwapRedBlue == glass.BGR })
		orders := []string{"RGB", "BGR"}
		c.report(c.SetBy(order), Finding{
			Rule: "colour-order", Severity: chip.Warning, Origin: c.wiring(), Symptom: "Red and blue are exchanged.",
			Cause:  fmt.Sprintf("the chip is set for %s filters, and this glass has %s", orders[chip.Bit(layout.SwapRedBlue)], orders[chip.Bit(glass.BGR)]),
			Remedy: "Exchange red and blue", Fix: c.flipping(order),
		})
	}
}

// remapsRows reports whether the host starts drawing on another page than the first, as do drivers that turn the picture round themselves.
func (c *checker) remapsRows() bool {
	rows, first := c.Spec.Controls.Rows, slices.IndexFunc(c.Steps, func(s chip.Step) bool { return s.Kind == chip.Pixels })
	return len(rows) == 1 && first >= 0 && c.RegsBefore(c.Spec, first).On(rows[0]) && len(c.stepsOfKind(chip.Pixels)) >= len(c.Coms)/8
}

func (c *checker) mirrored() {
	x, y := c.Mirrored(c.Regs)
	transposed, controls := c.Layout(c.Regs).Transposed, &c.Spec.Controls
	f := Finding{Rule: "mirrored", Severity: chip.Warning, Origin: c.wiring(), Remedy: "Turn it upright", Fix: c.reaching(c.upright), root: true}
	fields := controls.MirrorX
	switch {
	case transposed && x != y, !transposed && !x && !y: // a quarter turn, or upright
		return
	case transposed:
		f.Symptom, f.Cause = "The picture is turned and mirrored.", "rows and columns are exchanged, which needs one of the two mirrors with it"
		f.Fix = c.flipping(fields[0])
	case x && y:
		f.Rule, f.Severity, f.root = "upside-down", chip.Note, false
		f.Symptom, f.Cause = "The picture is turned by 180 degrees.", "both directions run against this glass, which is right if it is mounted that way"
	case x:
		f.Symptom, f.Cause = "The picture is mirrored left to right.", "columns run against this glass's SEG wiring"
	default:
		f.Symptom, f.Cause, fields = "The picture is mirrored top to bottom.", "rows run against this glass's COM wiring", controls.MirrorY
		if c.remapsRows() {
			f.Severity, f.root, f.Cause = chip.Note, false, f.Cause+", unless the drawing code turns them round, as its order of pages suggests"
		}
	}
	blamed := c.culprit(fields[0], func(regs chip.Regs) bool {
		nowX, nowY := c.Mirrored(regs)
		return x && !nowX || !x && nowY != y
	})
	c.report(c.SetBy(blamed), f)
}

// unwritten counts the dots of the glass that would show power-on noise.
func (c *checker) unwritten(regs chip.Regs) (n int) {
	if c.Spec.Streams || c.Written().All {
		return 0
	}
	scan := c.Scan(regs)
	columns := make([]int, len(c.Segs))
	for x := range columns {
		columns[x] = c.RAMColumn(scan, x)
	}
	for _, com := range c.Coms {
		for _, column := range columns {
			n += chip.Bit(scan.Rows[com] != chip.Unscanned && !c.RAM.Written(column, scan.Rows[com]))
		}
	}
	return n
}

func (c *checker) startLine() {
	field := c.Spec.Controls.StartLine
	if field == nil || c.Scroll(c.Regs) == 0 || c.Layout(c.Regs).ScrollRows > 0 || c.remapsRows() {
		return
	}
	home := c.Regs.Clone()
	if c.SetScroll(home, 0); c.unwritten(home) > c.unwritten(c.Regs) { // the host draws where the glass looks
		return
	}
	c.report(c.SetBy(field), Finding{
		Rule: "start-line", Severity: chip.Warning, Origin: c.wiring(), root: true,
		Symptom: fmt.Sprintf("The picture is scrolled by %d rows.", c.Scroll(c.Regs)),
		Cause:   fmt.Sprintf("the %s is %d, and %d puts the first row at the edge of this glass", field.Label, c.Regs.Get(field), home.Get(field)),
		Remedy:  fmt.Sprintf("Set the %s to %d", field.Label, home.Get(field)), Fix: c.setting(field.To(home.Get(field))),
	})
}

func (c *checker) columnOffset() {
	controls, layout := &c.Spec.Controls, c.Layout(c.Regs)
	if controls.Columns == nil || layout.Transposed || c.Picture != nil {
		return
	}
	scan, written := c.Scan(c.Regs), c.Written()
	left, right := c.RAMColumn(scan, 0), c.RAMColumn(scan, len(c.Segs)-1)
	before, after := min(left, right)-written.From, written.To-1-max(left, right)
	// Dots hang over one edge of the glass, and about as many are missing at the other.
	var shift int
	switch spare := controls.DotsAColumn - 1; {
	case written.From == written.To:
		return
	case before > spare && -after >= before-spare:
		shift = before
	case after > spare && -before >= after-spare:
		shift = -after
	default:
		return
	}
	if layout.RAMFlipX {
		shift = -shift
	}
	columns := shift / controls.DotsAColumn
	c.report(c.firstPlacing(), Finding{
		Rule: "column-offset", Severity: chip.Warning, Origin: c.wiring(), root: true,
		Symptom: fmt.Sprintf("The picture is shifted sideways by %d dots, with noise or a blank strip at one edge.", max(shift, -shift)),
		Cause: fmt.Sprintf("it is drawn in dot columns %d to %d of RAM, and this glass shows %d to %d",
			written.From, written.To-1, min(left, right), max(left, right)),
		Remedy: fmt.Sprintf("Move every column address by %+d", columns),
		Fix:    c.editing(func(e *edit.Editor) { e.Readdress(controls.Columns, c.shifter(columns)) }),
	})
}

// bytesAColumn is the bytes in one column of a page of eight rows.
func (c *checker) bytesAColumn() int { return bits.Len(uint(c.Layout(c.Regs).Levels[0] - 1)) }

// fillsRows reports whether a run of data covers whole rows of RAM, as one that clears it does.
func (c *checker) fillsRows(regs chip.Regs, step int) bool {
	controls := &c.Spec.Controls
	if regs.On(controls.Columns[0]) {
		return false
	}
	if len(controls.Columns) == 1 {
		return c.Length(step) >= c.RAM.W*c.bytesAColumn()
	}
	return regs.Get(controls.Columns[1]) >= c.RAM.W/controls.DotsAColumn-1
}

// firstPlacing is the step that sets the column for the first data that does not fill whole rows.
func (c *checker) firstPlacing() int {
	regs, placing := c.Spec.PowerOn(), chip.NoStep
	for step, s := range c.Steps {
		switch c.Advance(c.Spec, regs, step); {
		case s.Kind == chip.Known && s.Command.Touches(c.Spec.Controls.Columns[0]):
			placing = step
		case s.Kind == chip.Pixels && !c.fillsRows(regs, step):
			return placing
		}
	}
	return placing
}

// shifter moves runs of data sideways, but for those that fill whole rows.
func (c *checker) shifter(columns int) func(chip.Regs, int) {
	last := c.RAM.W/c.Spec.Controls.DotsAColumn - 1
	return func(regs chip.Regs, step int) {
		if c.fillsRows(regs, step) {
			return
		}
		for _, f := range c.Spec.Controls.Columns {
			regs.Set(f, min(max(regs.Get(f)+columns, 0), last))
		}
	}
}

func (c *checker) outsideRAM() {
	steps := c.steps(func(_ int, s *chip.Step) bool { return s.Outside })
	if len(steps) == 0 {
		return
	}
	f := Finding{
		Rule: "outside-ram", Severity: chip.Warning, Origin: origin.Assumed, Symptom: "Part of the picture is lost, skewed or drawn over.",
		Cause:  fmt.Sprintf("this data runs past the %dx%d dots of RAM%s", c.RAM.W, c.RAM.H, others(len(steps))),
		Remedy: "Keep the window inside RAM", Fix: c.editing(c.clampWindows), root: true,
	}
	if len(c.Spec.Controls.Columns) == 1 {
		f.Remedy, f.Fix = "Drop the bytes that do not fit", c.editing(c.trimPages)
	}
	c.report(steps[0], f)
}

func (c *checker) clampWindows(e *edit.Editor) {
	controls := &c.Spec.Controls
	e.Readdress(slices.Concat(controls.Columns, controls.Rows), func(regs chip.Regs, _ int) {
		columns, rows := c.RAM.W/controls.DotsAColumn, c.RAM.H
		if c.Layout(regs).Transposed {
			columns, rows = rows, columns
		}
		for i := range controls.Columns {
			regs.Set(controls.Columns[i], min(regs.Get(controls.Columns[i]), columns-1))
			regs.Set(controls.Rows[i], min(regs.Get(controls.Rows[i]), rows-1))
		}
	})
}

func (c *checker) trimPages(e *edit.Editor) {
	controls, regs := &c.Spec.Controls, c.Spec.PowerOn()
	for step := range c.Steps {
		if c.Advance(c.Spec, regs, step); !c.Steps[step].Outside {
			continue
		}
		room := (c.RAM.W - regs.Get(controls.Columns[0])) * c.bytesAColumn()
		if regs.Get(controls.Rows[0]) > controls.Rows[0].Largest() {
			room = 0
		} else if room >= c.Length(step) { // earlier data moved the counter, by an amount that the log does not hold
			continue
		}
		for _, span := range c.SpansOf(step) {
			keep := min(max(room, 0), int(span.To-span.From))
			room -= keep
			if span.From += int32(keep); span.From < span.To {
				e.Replace(span)
			}
		}
	}
}

func (c *checker) unwrittenRAM() {
	dots := c.unwritten(c.Regs)
	if dots == 0 {
		return
	}
	f := Finding{
		Rule: "ram-unwritten", Severity: chip.Warning, Origin: origin.Assumed, Symptom: "Part of the glass shows noise.",
		Cause:  fmt.Sprintf("%d visible dots are never written, and RAM is random at power-on", dots),
		Remedy: "Clear RAM first", Fix: c.editing(c.clearRAM),
	}
	if !c.HasPixels() {
		f.Symptom, f.Cause = "The glass shows noise until something is drawn.", "RAM is never written, and is random at power-on"
	}
	c.report(c.LastSetBy(slices.DeleteFunc(slices.Clone(c.Spec.Fields), func(f *chip.Field) bool { return !f.Has(chip.Late) })...), f)
}

// clearRAM does so once the pixel format is settled and before anything is drawn, and puts the addresses back as it found them.
func (c *checker) clearRAM(e *edit.Editor) {
	at := slices.IndexFunc(c.Steps, func(s chip.Step) bool { return s.Kind == chip.Pixels })
	if at >= 0 {
		at = e.BeforeDrawing(at, 0)
	} else {
		steering := slices.DeleteFunc(slices.Clone(c.Spec.Fields), func(f *chip.Field) bool { return !f.Has(chip.Steers) })
		at = max(e.Opening(nil), c.LastSetBy(steering...)+1)
	}
	regs, controls := c.RegsBefore(c.Spec, at), &c.Spec.Controls
	ops := c.Clear(regs)
	probe := c.PowerOn()
	for i := range ops {
		probe.Apply(i, &ops[i])
	}
	for _, command := range c.Spec.Commands {
		words := command.Encode(regs)
		if slices.ContainsFunc(slices.Concat(controls.Columns, controls.Rows), command.Touches) && !slices.Equal(words, command.Encode(probe.Regs)) {
			ops = append(ops, c.Spec.Ops(c.Setup.Port, words...)...)
		}
	}
	e.Insert(at, ops...)
}
