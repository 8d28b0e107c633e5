//go:build shared

package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func samples(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob("../../../shared/" + pattern)
	if len(paths) == 0 {
		t.Fatal("no samples beside the checkout")
	}
	return paths
}

func TestRecordingsGiveTheirPictures(t *testing.T) {
	for _, want := range samples(t, "traces/*.png") {
		t.Run(filepath.Base(want), func(t *testing.T) {
			tolerance := "0"
			if strings.HasPrefix(filepath.Base(want), "hx") {
				tolerance = "5"
			}
			lcdlab(t, fine, "render", strings.TrimSuffix(want, ".png")+".lcd", "--view", "dots", "--expect", want, "--tolerance", tolerance)
		})
	}
}

func TestRecordingsHaveNoError(t *testing.T) {
	for _, path := range append(samples(t, "traces/*.lcd"), samples(t, "faults/*-sound.lcd")...) {
		t.Run(filepath.Base(path), func(t *testing.T) { lcdlab(t, fine, "check", path) })
	}
}

func TestFaultsAreMended(t *testing.T) {
	for _, path := range samples(t, "faults/*.lcd") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			mended := filepath.Join(t.TempDir(), "mended.lcd")
			fixed := decoded[verdictJSON](lcdlab(t, fine, "check", path, "--fix", "--json", "-o", mended)).Fixed
			if len(fixed) == 0 && !strings.HasSuffix(path, "-sound.lcd") {
				t.Error("nothing was mended")
			}
			for _, f := range decoded[verdictJSON](lcdlab(t, fine, "check", mended, "--json")).Findings {
				if f.Severity != "note" {
					t.Errorf("%+v remains", f)
				}
			}
		})
	}
}
