package handoff_test

import (
	"reflect"
	"testing"

	"github.com/lcdlab/lcdlab/internal/handoff"
	"github.com/lcdlab/lcdlab/internal/script"
)

func TestAReadingArrivesWholeOrNotAtAll(t *testing.T) {
	s, err := script.Parse([]byte("panel st7528\nbus i2c clock=100kHz\nreset\nwait 3us\ni2c 3F 00 AF # on\npicture ramp\ntext \"Hi\"\n"))
	if err != nil {
		t.Fatal(err)
	}
	s.Ops[0].File, s.Ops[0].Line, s.Ops[0].Wait = "main.c", 70, 12
	sent := handoff.Reading{Script: s, Foreign: true, Caution: "a", Notes: []string{"a", ""}, Roles: []handoff.Choice{{Name: "put", Value: "data", Why: "its body"}}}
	message := sent.Encode()
	got, err := handoff.DecodeReading(message)
	if err != nil || !reflect.DeepEqual(got.Script.Ops, s.Ops) || string(got.Script.Format()) != string(s.Format()) {
		t.Fatalf("%v: %+v", err, got.Script)
	}
	if got.Script = s; !reflect.DeepEqual(got, sent) {
		t.Errorf("got %+v", got)
	}
	for end := range message {
		if _, err := handoff.DecodeReading(message[:end]); err == nil {
			t.Errorf("the first %d of %d bytes passed", end, len(message))
		}
	}
}
