package job

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// Command is a step's bytes, and what they do.
type Command struct{ Hex, Meaning string }

// Tune gives a tuned copy of a run, the commands that it no longer sends, and those that are new.
func Tune(run *sim.Run, gamma float64) (tuned *sim.Run, removed, added []Command, err error) {
	if tuned, err = sim.Replay(run.Script.Clone(), run.Options); err != nil {
		return nil, nil, nil, err
	}
	if err := tune.Auto(tuned, gamma); err != nil {
		return nil, nil, nil, err
	}
	before, after := settings(run), settings(tuned)
	return tuned, without(before, after), without(after, before), nil
}

func settings(run *sim.Run) (list []Command) {
	const wholeCommand = 80
	for step, meaning := range run.Explain(0, len(run.Steps)) {
		if s := &run.Steps[step]; s.Kind == chip.Known && !s.Routine() {
			list = append(list, Command{run.Hex(step, wholeCommand), meaning})
		}
	}
	return list
}

func without(list, others []Command) (rest []Command) {
	matches := map[string]int{}
	for _, c := range others {
		matches[c.Hex]++
	}
	for _, c := range list {
		if matches[c.Hex]--; matches[c.Hex] < 0 {
			rest = append(rest, c)
		}
	}
	return rest
}
