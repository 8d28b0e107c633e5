// Package sim joins a chip to its glass and replays a script on them from
// power-on. Everything that the product shows, checks or exports is read from a Run.
package sim

import (
	"fmt"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/chip/hx8238"
	"github.com/lcdlab/lcdlab/internal/chip/hx8347"
	"github.com/lcdlab/lcdlab/internal/chip/st7528"
	"github.com/lcdlab/lcdlab/internal/chip/st7565"
	"github.com/lcdlab/lcdlab/internal/chip/st7586"
	"github.com/lcdlab/lcdlab/internal/script"
)

var catalog = []*chip.Module{
	st7565.Module,
	st7528.Module,
	st7586.Module,
	hx8347.Module,
	hx8238.Module,
}

// Modules is the catalog. Nobody may change what it returns.
func Modules() []*chip.Module { return catalog }

// Find looks a module up by its id, its alias or the full name of its chip.
func Find(name string) (*chip.Module, error) {
	bare := func(s string) string { return strings.ToLower(strings.ReplaceAll(strings.TrimSpace(s), "-", "")) }
	var names []string
	for _, m := range catalog {
		if want := bare(name); want == bare(m.ID) || want == m.Alias || want == bare(m.Chip.Name) {
			return m, nil
		}
		names = append(names, fmt.Sprintf("%s (%s)", m.ID, m.Alias))
	}
	if name == "" {
		return nil, fmt.Errorf("no panel is named; the panels are %s", strings.Join(names, ", "))
	}
	return nil, fmt.Errorf("there is no panel %s; the panels are %s", script.Excerpt(name), strings.Join(names, ", "))
}
