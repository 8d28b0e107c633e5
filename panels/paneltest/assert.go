package paneltest

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/lcdlab/lcdlab/internal/imagediff"
	"github.com/lcdlab/lcdlab/internal/safefile"
	"github.com/lcdlab/lcdlab/panels"
)

// AssertVerified fails the test with each finding that is an error, and logs the others.
func (m *Module) AssertVerified(t testing.TB) {
	t.Helper()
	for _, f := range m.Findings() {
		if f.Severity == "error" {
			t.Errorf("%v", f)
		} else {
			t.Logf("%v", f)
		}
	}
}

// AssertFindings fails the test unless the errors and warnings are those of exactly these rules. With no rules there must be none.
func (m *Module) AssertFindings(t testing.TB, rules ...string) {
	t.Helper()
	findings := m.Findings()
	for _, f := range findings {
		if f.Severity != "note" && !slices.Contains(rules, f.Rule) {
			t.Errorf("unexpected finding: %v", f)
		}
	}
	for _, rule := range rules {
		if !slices.ContainsFunc(findings, func(f panels.Finding) bool { return f.Rule == rule }) {
			t.Errorf("there is no finding of the rule %q", rule)
		}
	}
}

// AssertImage fails the test if a channel of any pixel is further than tolerance, of 255, from the wanted one.
// It then says where, and saves a picture of the difference in the temporary directory.
//
// Dots can be compared exactly, but for colour that has lost bits on the bus: allow 6 for RGB565.
// Allow 1 for Glass, whose arithmetic may round another way on another processor.
func AssertImage(t testing.TB, got, want image.Image, tolerance int) {
	t.Helper()
	difference := imagediff.Compare(got, want, tolerance)
	if difference == nil {
		return
	}
	file, err := os.CreateTemp("", "paneltest-*.png") //nolint:usetesting // it must outlive the test
	if err == nil {
		err = errors.Join(png.Encode(file, imagediff.Picture(got, want)), file.Close())
	}
	if err != nil {
		t.Errorf("%v\nthe difference could not be saved: %v", difference, err)
		return
	}
	t.Errorf("%v\nwant, got and the difference are in %s", difference, file.Name())
}

// AssertGolden is AssertImage against a PNG file. With LCDLAB_UPDATE=1 in the environment it writes the file instead.
func AssertGolden(t testing.TB, got image.Image, path string, tolerance int) {
	t.Helper()
	if os.Getenv("LCDLAB_UPDATE") == "1" {
		if err := writePNG(path, got); err != nil {
			t.Errorf("%v", err)
		}
		return
	}
	file, err := os.ReadFile(path)
	var want image.Image
	if err == nil {
		want, err = png.Decode(bytes.NewReader(file))
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		t.Errorf("there is no %s: run the test with LCDLAB_UPDATE=1 to write it, and look at it", path)
	case err != nil:
		t.Errorf("%s: %v", path, err)
	default:
		AssertImage(t, got, want, tolerance)
	}
}

func writePNG(path string, img image.Image) error {
	var file bytes.Buffer
	if err := errors.Join(png.Encode(&file, img), os.MkdirAll(filepath.Dir(path), 0o777)); err != nil {
		return err
	}
	return safefile.Write(path, file.Bytes())
}
