//go:build shared

package web_test

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDroppedRecordingsGiveTheirPictures(t *testing.T) {
	pictures, _ := filepath.Glob("../../shared/traces/*.png")
	if len(pictures) == 0 {
		t.Fatal("no recordings beside the checkout")
	}
	read := func(path string) []byte {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	c := openConfigurator(t, "")
	c.Resize(1600, 1000, 1)
	for _, path := range pictures {
		want, err := png.Decode(bytes.NewReader(read(path)))
		if err != nil {
			t.Fatal(err)
		}
		c.Exec(`window.before = localStorage.getItem("lcdlab.current")`)
		c.drop("recording.lcd", read(strings.TrimSuffix(path, ".png")+".lcd"))
		c.Wait(`localStorage.getItem("lcdlab.current") !== before`)
		tolerance := 0
		if strings.HasPrefix(filepath.Base(path), "hx") {
			tolerance = 5
		}
		if why := differs(c.dots(), want, tolerance); why != "" {
			t.Errorf("%s: %s", filepath.Base(path), why)
		}
		c.reads("#badge", "Verified")
	}
}
