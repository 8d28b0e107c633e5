package main

import (
	"fmt"
	"strings"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/job"
)

type checkVerb struct {
	input
	JSON bool `help:"Write JSON."`
	Fix  bool `help:"Mend the errors and warnings, and write the result as a script."`
	output
}

type checkJSON struct {
	Verified bool          `json:"verified"`
	Findings []findingJSON `json:"findings"`
	// Fixed is what --fix mended, and Script is its result when that goes to no file.
	Fixed  []findingJSON `json:"fixed,omitzero"`
	Script string        `json:"script,omitzero"`
}

type findingJSON struct {
	Rule     string `json:"rule"`
	Severity string `json:"severity"`
	Line     int    `json:"line"`
	Message  string `json:"message"`
	File     string `json:"file"`
	Symptom  string `json:"symptom"`
	Cause    string `json:"cause"`
	Basis    string `json:"basis"`
	Fix      string `json:"fix"`
}

func (*checkVerb) Help() string {
	return "The exit status is 1 if there is an error; with --fix, if one remains.\n\n" +
		"Examples:\n\n    lcdlab check init.c lcd.h -D LCD_WIDTH=128\n    lcdlab check init.c --fix -o fixed.lcd\n    lcdlab check boot.vcd --json"
}

func (v *checkVerb) Run(c *console) error {
	j, err := v.start(c)
	if err != nil {
		return err
	}
	if v.Fix {
		return v.fix(c, j)
	}
	findings := check.Run(j.Run)
	if v.JSON {
		err = v.writeJSON(c, checkJSON{Verified: check.Verified(findings), Findings: findingsJSON(j, findings)})
	} else {
		r := v.report(c)
		printFindings(r, j, findings)
		printVerdict(r, j, findings)
		err = v.write(c, r.Bytes())
	}
	return verdict(findings, err)
}

func verdict(findings []check.Finding, err error) error {
	if err == nil && !check.Verified(findings) {
		return faulty
	}
	return err
}

// fix checks the mended script as it was written, so that the lines of what remains count in that file.
func (v *checkVerb) fix(c *console, j *job.Job) error {
	mended, fixed, err := check.FixAll(j.Run)
	if err != nil {
		return err
	}
	text, saved, err := job.Saved(mended, v.Output)
	if err != nil {
		return err
	}
	findings := check.Run(saved.Run)
	result := checkJSON{Verified: check.Verified(findings), Findings: findingsJSON(saved, findings), Fixed: findingsJSON(j, fixed)}
	if v.JSON && v.toStdout(c) {
		result.Script = string(text)
	} else if err := v.write(c, text); err != nil {
		return err
	}
	if v.JSON {
		return verdict(findings, new(output).writeJSON(c, result))
	}
	r := reportFor(v.beside(c))
	for _, f := range fixed {
		r.printf("%s", place(j, f))
		r.paint(green, "mended:")
		r.printf(" %s. [%s]\n", f.Remedy, f.Rule)
	}
	if len(fixed) == 0 {
		r.printf("Nothing was mended.\n")
	}
	printFindings(r, saved, findings)
	printVerdict(r, saved, findings)
	_, err = r.WriteTo(v.beside(c))
	return verdict(findings, err)
}

func findingsJSON(j *job.Job, findings []check.Finding) []findingJSON {
	list := make([]findingJSON, len(findings))
	for i, f := range findings {
		list[i] = findingJSON{
			Rule: f.Rule, Severity: f.Severity.String(), Line: f.Line, Message: f.Message(),
			File: j.Path(f.File), Symptom: f.Symptom, Cause: f.Cause, Basis: f.Origin.String(), Fix: f.Remedy,
		}
	}
	return list
}

// place opens a finding's line as compilers do, so that editors can jump to it.
func place(j *job.Job, f check.Finding) string {
	switch path := j.Path(f.File); {
	case f.Line == 0:
		return ""
	case path == "" || path == "-":
		return fmt.Sprintf("line %d: ", f.Line)
	default:
		return fmt.Sprintf("%s:%d: ", path, f.Line)
	}
}

var severityColours = [...]string{chip.Note: bold, chip.Warning: yellow, chip.Error: red}

func printFindings(r *report, j *job.Job, findings []check.Finding) {
	for _, f := range findings {
		r.printf("%s", place(j, f))
		r.paint(severityColours[f.Severity], "%v:", f.Severity)
		r.printf(" %s [%s]\n", f.Message(), f.Rule)
		if f.Remedy != "" {
			r.printf("    fix: %s\n", f.Remedy)
		}
		r.paint(dim, "    basis: %v", f.Origin)
		r.printf("\n")
	}
}

func printVerdict(r *report, j *job.Job, findings []check.Finding) {
	counts := map[chip.Severity]int{}
	for _, f := range findings {
		counts[f.Severity]++
	}
	var tally []string
	for _, severity := range []chip.Severity{chip.Error, chip.Warning, chip.Note} {
		if n := counts[severity]; n > 0 {
			tally = append(tally, fmt.Sprintf("%d %v%s", n, severity, strings.Repeat("s", min(n-1, 1))))
		}
	}
	if len(tally) == 0 {
		tally = []string{"no findings"}
	}
	if check.Verified(findings) {
		r.paint(green, "Verified")
	} else {
		r.paint(red, "Not verified")
	}
	r.printf(" on the model of %s: %s.\n", j.Run.Title(), strings.Join(tally, ", "))
}
