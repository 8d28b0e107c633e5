package chip

import (
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Severity is how much a finding matters.
type Severity uint8

// Errors are for no picture, a wrong picture for certain, and harm. A rule that
// rests on an assumption, or that working drivers break, can only warn.
const (
	Note Severity = iota
	Warning
	Error
)

func (s Severity) String() string { return [...]string{"note", "warning", "error"}[s] }

// Finding is what one of a chip's own rules found.
type Finding struct {
	Rule     string
	Severity Severity
	// Step is where the cause is, or NoStep.
	Step int
	// Symptom is what one would see, and Cause is why.
	Symptom, Cause string
	Origin         origin.Origin
	// Remedy says in words what Settings do.
	Remedy   string
	Settings []Setting
	// Video, if set, is the timing that the host should send instead.
	Video *script.Video
	// Root says that other rules would only report this one's consequences.
	Root bool
	// Blanks says that the glass shows no picture.
	Blanks bool
}

// Findings applies rules in order, and keeps what they find.
func Findings(rules ...func() *Finding) (findings []Finding) {
	for _, rule := range rules {
		if finding := rule(); finding != nil {
			findings = append(findings, *finding)
		}
	}
	return findings
}
