package main

import (
	"bytes"
	"encoding/json"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type outcome struct {
	t              *testing.T
	stdout, stderr string
}

// lcdlab runs the command in this process, and fails the test on another status.
func lcdlab(t *testing.T, want status, args ...string) outcome {
	t.Helper()
	return piped(t, "", want, args...)
}

func piped(t *testing.T, stdin string, want status, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if got := run(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr); got != want || strings.Contains(stderr.String(), "internal error") {
		t.Fatalf("lcdlab %s: status %d, want %d\n%s%s", strings.Join(args, " "), got, want, &stdout, &stderr)
	}
	return outcome{t, stdout.String(), stderr.String()}
}

func holds(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("there is no %q in:\n%s", want, text)
		}
	}
}

func decoded[T any](o outcome) (value T) {
	o.t.Helper()
	if err := json.Unmarshal([]byte(o.stdout), &value); err != nil {
		o.t.Fatalf("%v in:\n%s", err, o.stdout)
	}
	return value
}

// verdictJSON is the contract of check --json, written out apart from the code.
type verdictJSON struct {
	Verified        bool
	Findings, Fixed []struct {
		Rule, Severity, Message, File string
		Line                          int
	}
}

// inFolder moves the test to a new folder that holds files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		must(t, os.MkdirAll(filepath.Dir(name), 0o755))
		must(t, os.WriteFile(name, []byte(text), 0o644))
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

func picture(t *testing.T, path string) image.Image {
	t.Helper()
	img, _, err := image.Decode(strings.NewReader(contents(t, path)))
	must(t, err)
	return img
}

const (
	sound      = "panel st7565\nreset\nwait 5ms\ncmd A2 A1 C0\ncmd 25 81 14\ncmd 2F AF\npicture checker\n"
	overdriven = "# too much\n\npanel st7565\nreset\nwait 5ms\ncmd A2 A1 C0\ncmd 25 81 38\ncmd 2F AF\npicture checker\n"
	initInC    = `#include "pins/lcd.h"
void lcd_init(void) {
	lcd_reset();
	delay_ms(5);
	lcd_cmd(BIAS); lcd_cmd(0xA1); lcd_cmd(0xC0);
	lcd_cmd(0x25); lcd_cmd(0x81); lcd_cmd(VOLUME);
	lcd_cmd(0x2F);
	lcd_cmd(0xAF);
}
`
)
