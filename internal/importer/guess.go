package importer

import (
	"cmp"
	"errors"
	"image"
	"math"
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// blank stands in for artwork, whose dots decide nothing here.
func blank(_ script.Artwork, target picture.Target) (*image.RGBA, error) {
	return image.NewRGBA(image.Rect(0, 0, target.W, target.H)), nil
}

// guessPanel replays the start of a sequence on each chip, and names the one to which it makes most sense.
// The framing, if not nil, is the one that was seen on the wire.
func guessPanel(s *script.Script, framing *bus.Framing) (string, error) {
	const enoughSteps = 2000
	if !slices.ContainsFunc(s.Ops, script.Op.Sends) {
		return "", errors.New("no panel is named, and nothing is sent that would tell which it is")
	}
	var best string
	var refusal error
	most, trial := math.Inf(-1), s.WithoutPicture()
	for _, module := range sim.Modules() {
		trial.Panel = module.Alias
		run, err := sim.Replay(trial, sim.Options{StopAfter: enoughSteps})
		if err != nil || framing != nil && run.Setup.Port.Framing != *framing {
			refusal = cmp.Or(refusal, err)
		} else if score := sense(run); score > most {
			best, most = module.Alias, score
		}
	}
	if best != "" {
		return best, nil
	}
	if located, ok := errors.AsType[*script.Error](refusal); ok {
		located.Cause = "no panel is named, and none fits; for one, " + located.Cause
		return "", located
	}
	return "", errors.New("no panel is named, and none fits")
}

// sense grows with each different command that the chip knows and each gate that opens, and falls with what the chip would not understand.
func sense(run *sim.Run) (score float64) {
	const fault, mostRepeats = 1.5, 3
	type mishap struct {
		kind chip.StepKind
		code int32
	}
	seen, repeats := map[*chip.Command]bool{}, map[mishap]int{}
	for i, step := range run.Steps {
		switch {
		case misread(run, i):
			m := mishap{kind: step.Kind}
			if words := run.Words(i); len(words) > 0 {
				m.code = words[0].Value
			}
			if repeats[m]++; repeats[m] <= mostRepeats {
				score -= fault
			}
		case step.Kind == chip.Known && !step.Routine() && !seen[step.Command]:
			seen[step.Command] = true
			score++
		}
	}
	return score + gatesOpened(run, len(seen))
}

func misread(run *sim.Run, i int) bool {
	step := &run.Steps[i]
	switch step.Kind {
	case chip.Unknown, chip.Stray, chip.Continued, chip.Foreign:
		return true
	case chip.Known:
		for index, word := range run.Words(i) {
			if step.Command.Excess(index, int(word.Value)) != 0 {
				return true
			}
		}
		return run.Missing(i) > 0 || step.Command.Effect == chip.FactoryTest
	case chip.Pixels: // a few bytes between settings are another chip's operands
		return step.Outside || run.Length(i) <= 4 && i > 0 && !run.Steps[i-1].Routine()
	default:
		return false
	}
}

// gatesOpened credits a sequence for waking the chip. One that wakes by itself is credited by the commands that it knew.
func gatesOpened(run *sim.Run, commands int) float64 {
	const all, usualCommands = 6.0, 12
	powerOn, shut, opened := run.Spec.PowerOn(), 0, 0
	for _, gate := range run.Spec.Gates {
		if gate.Shut(powerOn, run.Setup) {
			shut++
			opened += chip.Bit(!gate.Shut(run.Regs, run.Setup))
		}
	}
	if shut == 0 {
		return all / 2 * min(float64(commands)/usualCommands, 1)
	}
	return all * float64(opened) / float64(shut)
}
