package chip

import (
	"fmt"

	"github.com/lcdlab/lcdlab/internal/origin"
)

// ScrollAreas are the fields that split Rows into a fixed top, a part that scrolls and a fixed bottom.
type ScrollAreas struct {
	Top, Height, Bottom, Start *Field
	Rows                       int
	Origin                     origin.Origin
}

// Check finds areas that do not add up, or a start outside the one that scrolls.
func (a ScrollAreas) Check(m *Machine) *Finding {
	top, height, bottom, start := m.Regs.Get(a.Top), m.Regs.Get(a.Height), m.Regs.Get(a.Bottom), m.Regs.Get(a.Start)
	finding := &Finding{
		Rule: "scroll-area", Severity: Warning, Origin: a.Origin, Root: true,
		Symptom: "Rows repeat, jump or go missing as the picture scrolls.",
	}
	switch {
	case top+height+bottom != a.Rows:
		finding.Step = m.LastSetBy(a.Top, a.Height, a.Bottom)
		finding.Cause = fmt.Sprintf("the scroll areas are %d + %d + %d = %d rows, and must add up to %d", top, height, bottom, top+height+bottom, a.Rows)
		if top+bottom >= a.Rows {
			top, bottom = 0, 0
		}
		height = a.Rows - top - bottom
		finding.Remedy = fmt.Sprintf("Make the areas %d + %d + %d", top, height, bottom)
		finding.Settings = []Setting{a.Top.To(top), a.Height.To(height), a.Bottom.To(bottom)}
	case height > 0 && (start < top || start >= top+height):
		finding.Step = m.LastSetBy(a.Start, a.Top, a.Height)
		finding.Cause = fmt.Sprintf("scrolling starts at row %d, outside the area of rows %d to %d", start, top, top+height-1)
		finding.Remedy, finding.Settings = fmt.Sprintf("Start at row %d", top), []Setting{a.Start.To(top)}
	default:
		return nil
	}
	return finding
}
