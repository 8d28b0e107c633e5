package plot

import "math"

func curve(from, to float64, n int, f func(float64) float64) (points []Point) {
	for i := range n {
		x := from + (to-from)*float64(i)/float64(n-1)
		points = append(points, Point{x, f(x)})
	}
	return points
}

func contrastChart(vop float64) Chart {
	contrast := func(v float64) float64 { return 1 + 6.3*math.Exp(-(v-8.6)*(v-8.6)/0.9) }
	return Chart{
		Title: "Contrast against Vop", XLabel: "Vop (V)", YLabel: "Contrast ratio",
		Series:  []Series{{Name: "Contrast", Points: curve(5, 12, 120, contrast)}},
		Bands:   []Band{{"Rated", 8.3, 8.9}},
		Markers: []Marker{{"Now " + number(vop) + " V", Point{vop, contrast(vop)}}},
	}
}

func gammaChart(gamma float64) Chart {
	levels := curve(0, 15, 16, func(v float64) float64 { return math.Pow(v/15, gamma) })
	return Chart{
		XLabel: "Gray level", YLabel: "Relative luminance", Y: Range{0, 1},
		Series: []Series{
			{Name: "This glass", Points: levels},
			{Points: levels, Style: Dots},
			{Name: "Gamma 2.2", Points: curve(0, 15, 64, func(v float64) float64 { return math.Pow(v/15, 2.2) }), Style: Dashed},
		},
	}
}

func driveWaves(vop float64) Waves {
	step := vop / 9
	var com, seg, dot []Point
	for slot := range 17 {
		c, s := step, 2*step*float64(slot*5%3%2)
		if slot%8 == 1 {
			c = vop
		}
		if slot >= 8 {
			c, s = vop-c, vop-s
		}
		x := float64(slot)
		com, seg, dot = append(com, Point{x, c}), append(seg, Point{x, s}), append(dot, Point{x, c - s})
	}
	rails := []Tick{{vop, "V0"}, {vop - step, "V1"}, {vop - 2*step, "V2"}, {2 * step, "V3"}, {step, "V4"}, {0, "VSS"}}
	return Waves{
		XLabel: "Row periods", Spans: []Band{{"Frame 1", 0, 8}, {"Frame 2, reversed", 8, 16}},
		Traces: []Trace{
			{Name: "COM", Points: com, Ticks: rails}, {Name: "SEG", Points: seg, Ticks: rails},
			{Name: "Dot", Points: dot, Ticks: []Tick{{vop, "+" + number(vop) + " V"}, {0, "0"}, {-vop, "−" + number(vop) + " V"}}},
		},
	}
}

func videoWaves() Waves {
	return Waves{
		Title: "Video timing", XLabel: "Clocks",
		Spans: []Band{{"Sync 2", 0, 2}, {"Back porch 66", 2, 68}, {"Active 320", 68, 388}, {"Front porch 20", 388, 408}},
		Traces: []Trace{
			{Name: "HSYNC", Points: []Point{{0, 1}, {0, 0}, {2, 1}}},
			{Name: "DE", Points: []Point{{0, 0}, {68, 1}, {388, 0}}, Ticks: []Tick{{0, "low"}, {1, "high"}}},
			{Name: "VSYNC", Points: []Point{{0, 1}, {0, 0}, {3, 1}},
				Spans: []Band{{"Sync 2", 0, 3}, {"Back porch 16", 3, 28}, {"Active 240", 28, 402}, {"Front porch 4", 402, 408}}},
		},
	}
}
