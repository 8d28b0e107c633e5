package check_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/origin"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

// wellFormed holds findings to what all of them promise.
func wellFormed(t simtest.T, findings []check.Finding) {
	t.Helper()
	for _, f := range findings {
		at := slices.IndexFunc(check.Rules, func(r check.Rule) bool { return r.Name == f.Rule })
		switch message := f.Message(); {
		case at < 0 || f.Severity > check.Rules[at].Worst:
			t.Fatalf("Rules has no %v %s: %s", f.Severity, f.Rule, message)
		case f.Severity == failure && f.Origin == origin.Assumed:
			t.Fatalf("%s is an error that rests on an assumption: %s", f.Rule, message)
		case (f.Fix == nil) != (f.Remedy == ""):
			t.Fatalf("%s has the remedy %q, and a fix: %v", f.Rule, f.Remedy, f.Fix != nil)
		case !strings.HasSuffix(f.Symptom, ".") || strings.Contains(message, "%!") || strings.Contains(message, "NaN") || strings.Contains(message, "Inf"):
			t.Fatalf("%s says %q", f.Rule, message)
		}
	}
}

func TestRulesAreThoseInTheSource(t *testing.T) {
	own, _ := filepath.Glob("*.go")
	shared, _ := filepath.Glob("../chip/*.go")
	chips, _ := filepath.Glob("../chip/*/*.go")
	naming := regexp.MustCompile(`(?:Rule: |\.Rule(?:, [\w.]+)* = |onGlass\(|mismatch\()"([^"]+)"`)
	var reported, listed []string
	for _, path := range slices.Concat(own, shared, chips) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range naming.FindAllSubmatch(source, -1) {
			reported = append(reported, string(match[1]))
		}
	}
	for _, rule := range check.Rules {
		listed = append(listed, rule.Name)
	}
	slices.Sort(reported)
	if slices.Sort(listed); !slices.Equal(slices.Compact(reported), listed) {
		t.Errorf("the source reports\n%v\nand Rules lists\n%v", slices.Compact(reported), listed)
	}
}
