package source_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/importer/source"
	"github.com/lcdlab/lcdlab/internal/script"
)

func TestAHexListAmongProseLosesNothingInSilence(t *testing.T) {
	const rest = "24 81 20 2F AF"
	for text, want := range map[string]string{
		"My init is: 0xA2, 0xA1,\n0x24, 0x81, 0x20, 0x2F, 0xAF":  "A2 A1 " + rest,
		"I send this:\nA2 A1\n" + rest + "\nThanks for any help": "A2 A1 " + rest,
		"A2 A1\nPage 12 of 30\n" + rest:                          "A2 A1 " + rest,
		"A2 A1\n" + rest + " ...":                                "A2 A1 " + rest + " unread",
		"A2 A1\nwait 10 ms\n" + rest:                             "A2 A1 unread " + rest,
		"A2 A1\nand then A7\n" + rest:                            "A2 A1 unread " + rest,
	} {
		result, err := source.Import([]source.File{{Content: []byte(text)}}, source.Options{Panel: "st7565"})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		var steps []string
		for _, op := range result.Script.Ops {
			if op.Kind == script.Unread {
				steps = append(steps, "unread")
			} else {
				steps = append(steps, fmt.Sprintf("% X", op.Bytes))
			}
		}
		if got := strings.Join(steps, " "); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
