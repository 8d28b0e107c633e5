//go:build shared

package importer_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/importer"
)

func TestGuessesTheChipOfEverySample(t *testing.T) {
	paths, _ := filepath.Glob("../../../shared/*/*.lcd")
	if len(paths) == 0 {
		t.Fatal("no samples beside the checkout")
	}
	hints := regexp.MustCompile(`(?m)^(panel|glass|strap|video) .*$`)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		got := load(t, "", hints.ReplaceAllString(string(text), ""), importer.Options{})
		if !strings.HasPrefix(filepath.Base(path), got.Script.Panel) {
			t.Errorf("%s was taken for %s", filepath.Base(path), got.Script.Panel)
		}
	}
}
