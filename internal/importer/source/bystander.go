package source

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// People drop a whole project. The driver of a clock or a sensor has an init too, and its writes can pass for a panel's.

// bystanders are the files that never speak of a display, where some other file does.
func bystanders(files []syntax.File) map[int]bool {
	words := strings.Fields("lcd lcm tft disp screen panel")
	for _, module := range sim.Modules() {
		words = append(words, numberOf(module))
	}
	silent := map[int]bool{}
	for i, f := range files {
		text := strings.ToLower(syntax.BaseName(f.Name) + " " + f.Text)
		if !slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) }) {
			silent[i] = true
		}
	}
	if len(silent) == len(files) {
		return nil
	}
	return silent
}

// isBystander reports whether a start lies in such a file. A program's main may, and still set the display up.
func (s *search) isBystander(start start) bool {
	if start.Table != nil {
		return s.bystanders[start.Table.Pos.File()]
	}
	return start.Func.Name != "" && start.standing != wholeProgram && s.bystanders[start.Func.Pos.File()]
}
