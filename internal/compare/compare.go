// Package compare says how two sequences differ in what they mean, not in their bytes.
package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// Difference is one thing that two runs do not share, and its value in each. With no A, B says how they differ.
type Difference struct{ What, A, B string }

func (d Difference) String() string {
	if d.A == "" {
		return d.What + ": " + d.B
	}
	return d.What + " " + d.A + " against " + d.B
}

const none = "none"

// Runs lists the differences: hardware first, then drive, registers, waits and the picture. It is empty if there are none.
func Runs(a, b *sim.Run) (list []Difference) {
	aspects := []func(*sim.Run) facts{hardware, wiring, knobs, registers, drawing, waits, oddities}
	if a.Spec != b.Spec {
		aspects = []func(*sim.Run) facts{hardware, knobs, oddities}
	}
	for _, aspect := range aspects {
		list = append(list, aspect(a).against(aspect(b))...)
	}
	return append(list, dots(a, b)...)
}

// facts are what holds of one run. The key tells apart those that share a label.
type facts []fact

type fact struct{ key, label, value string }

func (f *facts) add(label, value string) {
	if value != "" {
		*f = append(*f, fact{label, label, value})
	}
}

func (f facts) value(key string) string {
	if i := slices.IndexFunc(f, func(one fact) bool { return one.key == key }); i >= 0 {
		return f[i].value
	}
	return ""
}

func (f facts) against(other facts) (list []Difference) {
	for i, one := range slices.Concat(f, other) {
		a, b := f.value(one.key), other.value(one.key)
		if a != b && (i < len(f) || a == "") {
			list = append(list, Difference{one.label, cmp.Or(a, none), cmp.Or(b, none)})
		}
	}
	return list
}

func hardware(run *sim.Run) (f facts) {
	f.add("Module", run.Title())
	f.add("Bus", run.Setup.Port.Title())
	if run.Script.ClockHz != 0 {
		f.add("Stated bus clock", script.FormatHertz(run.Script.ClockHz))
	}
	f.add("Supply", fmt.Sprintf("%g V", run.Setup.Supply))
	f.add("Temperature", fmt.Sprintf("%g °C", run.Setup.Celsius))
	return f
}

func wiring(run *sim.Run) (f facts) {
	g := run.Setup.Glass
	f.add("Wiring", fmt.Sprintf("seg=%v com=%v%s%s", g.Seg, g.Com, strings.Repeat(" bgr", chip.Bit(g.BGR)), strings.Repeat(" inverted", chip.Bit(g.Inverted))))
	for _, strap := range run.Spec.Straps {
		f.add("Strap "+strap.Name, strconv.Itoa(run.Setup.Straps[strap.Name]))
	}
	if run.Spec.Streams {
		timing := script.Script{Video: &run.Setup.Video}
		f.add("Video", strings.TrimSpace(strings.TrimPrefix(timing.Setting("video"), "video")))
	}
	return f
}

func knobs(run *sim.Run) (f facts) {
	for _, knob := range tune.Knobs(run) {
		f = append(f, fact{knob.Name, knob.Label, tune.Text(knob, knob.Get(run.Regs, run.Setup))})
	}
	return f
}

// registers are the fields that no knob speaks for. A palette or a ladder is one fact.
func registers(run *sim.Run) (f facts) {
	controls := &run.Spec.Controls
	var covered []*chip.Field
	for _, knob := range tune.Knobs(run) {
		covered = append(covered, knob.Fields...)
	}
	group := func(label string, fields []*chip.Field) {
		codes := make([]string, len(fields))
		for i, field := range fields {
			codes[i] = strconv.Itoa(run.Regs.Get(field))
		}
		f.add(label, strings.Join(codes, " "))
		covered = append(covered, fields...)
	}
	if controls.Palette != nil {
		f.add("Gray palette", palette(run))
		covered = append(covered, slices.Concat(controls.Palette.Widths...)...)
	}
	if controls.Ladder != nil {
		group("Gamma registers", ladderFields(run.Spec))
	}
	if controls.Slopes != nil {
		group("Temperature slopes", controls.Slopes.Fields)
	}
	for _, field := range run.Spec.Fields {
		if !field.Has(chip.Address|chip.Derived) && !slices.Contains(covered, field) {
			f = append(f, fact{field.Name, strings.ToUpper(field.Label[:1]) + field.Label[1:], field.Text(run.Regs.Get(field))})
		}
	}
	return f
}

// palette gives each level's pulse width: one number where its frames agree.
func palette(run *sim.Run) string {
	var levels []string
	for _, frames := range run.Spec.Controls.Palette.Widths {
		widths := make([]string, len(frames))
		for i, field := range frames {
			widths[i] = strconv.Itoa(run.Regs.Get(field))
		}
		if len(slices.Compact(slices.Clone(widths))) == 1 {
			widths = widths[:1]
		}
		levels = append(levels, strings.Join(widths, "/"))
	}
	return strings.Join(levels, " ")
}

// ladderFields are the positive fields, and those that follow from them when the ladder is balanced.
func ladderFields(spec *chip.Spec) []*chip.Field {
	const untouched = -1
	ladder, regs := spec.Controls.Ladder, chip.Regs(slices.Repeat([]int{untouched}, len(spec.Fields)))
	for _, field := range ladder.Positive {
		regs.Set(field, field.Reset)
	}
	ladder.Balance(regs)
	return slices.DeleteFunc(slices.Clone(spec.Fields), func(field *chip.Field) bool { return regs.Get(field) == untouched })
}

func drawing(run *sim.Run) (f facts) {
	if written := run.Written(); !run.Spec.Streams && written.From < written.To {
		f.add("RAM columns drawn", fmt.Sprintf("%d to %d", written.From, written.To-1))
	}
	return f
}

// waits sums the pauses by what they follow.
func waits(run *sim.Run) (f facts) {
	var order []string
	sums, after := map[string]time.Duration{}, "power-on"
	for i, step := range run.Steps {
		switch {
		case step.Kind == chip.HardReset:
			after = "reset"
		case step.Routine():
			after = "drawing"
		case step.Kind == chip.Known:
			after = step.Command.Name
		case step.Kind == chip.Pause && run.Source(i).Wait > 0:
			if sums[after] == 0 {
				order = append(order, after)
			}
			sums[after] += run.Source(i).Wait
		}
	}
	for _, after := range order {
		f.add("Wait after "+after, script.DescribeWait(sums[after]))
	}
	return f
}

// oddities are what leaves no trace in the registers.
func oddities(run *sim.Run) (f facts) {
	const mostListed = 16
	var unknown, oneOff []string
	counts := map[chip.StepKind]int{}
	for i, step := range run.Steps {
		counts[step.Kind]++
		switch {
		case step.Kind == chip.Unknown && len(unknown) <= mostListed:
			unknown = appendNew(unknown, run.Hex(i, 24))
		case step.Kind == chip.Known && !step.Routine() && (len(step.Command.Parts) == 0 || step.Command.Effect == chip.BurnsOTP):
			oneOff = appendNew(oneOff, step.Command.Name)
		}
	}
	if len(unknown) > mostListed {
		unknown[mostListed] = "..."
	}
	slices.Sort(oneOff)
	f.add("Hardware resets", strconv.Itoa(counts[chip.HardReset]))
	f.add("Other commands", strings.Join(oneOff, ", "))
	f.add("Unknown commands", strings.Join(unknown, ", "))
	f.add("Runs of stray data", strconv.Itoa(counts[chip.Stray]))
	f.add("Statements not read", strconv.Itoa(counts[chip.Unread]))
	return f
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// dots has nothing to add where the sizes differ: the module says so.
func dots(a, b *sim.Run) []Difference {
	first, second := new(sim.Screen).Draw(a, sim.Dots), new(sim.Screen).Draw(b, sim.Dots)
	if first.Rect != second.Rect {
		return nil
	}
	differing := 0
	for at := 0; at < len(first.Pix); at += 4 {
		differing += chip.Bit([4]byte(first.Pix[at:]) != [4]byte(second.Pix[at:]))
	}
	if differing == 0 {
		return nil
	}
	return []Difference{{"Picture", "", fmt.Sprintf("%d of %d dots differ", differing, len(first.Pix)/4)}}
}
