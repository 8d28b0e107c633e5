package app

import (
	"strconv"
	"testing"
)

// BenchmarkKnob is Go's part of a drag of Vop on 240x320 glass at 4 pixels a dot: the event, and then the frame after it.
func BenchmarkKnob(b *testing.B) {
	for _, part := range []string{"event", "event+frame"} {
		b.Run(part, func(b *testing.B) {
			a := New(quietHost())
			a.Handle(Event{Action: "module", Value: "afs240320"})
			a.Handle(Event{Action: "layout", Numbers: []float64{720, 740, 2, 360, 160, 900}})
			for i := 0; b.Loop(); i++ {
				a.Handle(Event{Action: "knob", Key: "vop", Value: "4." + strconv.Itoa(i%9), Live: true})
				if part != "event" {
					a.Handle(Event{Action: "frame"})
				}
			}
		})
	}
}
