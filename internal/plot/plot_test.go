package plot

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"
)

// boundsOf is the box round the pixels of just this colour.
func boundsOf(img *image.RGBA, c color.RGBA) (found image.Rectangle) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if img.RGBAAt(x, y) == c {
				found = found.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return found
}

func examples() map[string]Figure {
	return map[string]Figure{"contrast": contrastChart(8.52), "gamma": gammaChart(1.6), "drive": driveWaves(8.5), "video": videoWaves()}
}

func TestValueAtFindsADrawnDot(t *testing.T) {
	chart := Chart{X: Range{0, 10}, Y: Range{-1, 1}, Series: []Series{{Points: []Point{{7, 0.5}}, Style: Dots}}}
	for _, scale := range []float64{1, 1.5, 2, 3} {
		var c Canvas
		dot := boundsOf(c.Draw(chart, 420, 220, scale, false), rgb(0x0b6bcb))
		got := c.ValueAt(float64(dot.Min.X+dot.Max.X)/2/scale, float64(dot.Min.Y+dot.Max.Y)/2/scale)
		if math.Abs(got.X-7) > 0.03 || math.Abs(got.Y-0.5) > 0.012 {
			t.Errorf("at scale %v the dot is at %v, which reads as %v", scale, dot, got)
		}
	}
}

func TestPulseIsDrawnWhereItsDataSays(t *testing.T) {
	var c Canvas
	img := c.Draw(Waves{Traces: []Trace{{Points: []Point{{0, 0}, {30, 1}, {40, 0}, {100, 0}}}}}, 420, 120, 1, true)
	top := boundsOf(img, rgb(0x58a6ff)).Min.Y
	var high []float64
	for x := range 420 {
		if img.RGBAAt(x, top) == rgb(0x58a6ff) {
			high = append(high, c.ValueAt(float64(x), 0).X)
		}
	}
	if math.Abs(high[0]-30) > 0.5 || math.Abs(high[len(high)-1]-40) > 0.5 {
		t.Errorf("the pulse runs from %v to %v, want 30 to 40", high[0], high[len(high)-1])
	}
}

func TestCurveStaysWithinItsAxes(t *testing.T) {
	var c Canvas
	chart := Chart{X: Range{0, 1}, Y: Range{0, 1}, Series: []Series{{Points: []Point{{-50, -100.5}, {50, 99.5}}}}}
	line := boundsOf(c.Draw(chart, 420, 220, 2, false), rgb(0x0b6bcb))
	from, to := c.ValueAt(float64(line.Min.X)/2, float64(line.Max.Y)/2), c.ValueAt(float64(line.Max.X)/2, float64(line.Min.Y)/2)
	if math.Hypot(from.X-0.25, from.Y) > 0.02 || math.Hypot(to.X-0.75, to.Y-1) > 0.02 {
		t.Errorf("y = 2x - 0.5 runs from %v to %v", from, to)
	}
}

func TestNothingTouchesTheEdge(t *testing.T) {
	for name, figure := range examples() {
		for width := 280; width <= 700; width += 70 {
			for dark, ground := range map[bool]color.RGBA{false: rgb(0xffffff), true: rgb(0x161b22)} {
				img := new(Canvas).Draw(figure, width, 220, 1, dark)
				for i := range img.Rect.Dx() * img.Rect.Dy() {
					p := image.Pt(i%width, i/width)
					if got := img.RGBAAt(p.X, p.Y); got.A != 255 || !p.In(img.Rect.Inset(1)) && got != ground {
						t.Fatalf("%s, %d wide: %v at %v", name, width, got, p)
					}
				}
			}
		}
	}
}

func TestAUsedCanvasDrawsAsANewOne(t *testing.T) {
	banded, renamed := contrastChart(8), gammaChart(2)
	banded.Bands[0].To, renamed.Series[0].Name = 10, "That glass"
	var used Canvas
	for i, step := range []struct {
		figure Figure
		scale  float64
		dark   bool
	}{
		{contrastChart(9), 1, false}, {contrastChart(8), 1, false}, {banded, 1, false}, {banded, 1, true}, {banded, 2, true},
		{videoWaves(), 2, true}, {banded, 2, true}, {gammaChart(2), 2, true}, {renamed, 2, true},
	} {
		if !bytes.Equal(used.Draw(step.figure, 420, 220, step.scale, step.dark).Pix, new(Canvas).Draw(step.figure, 420, 220, step.scale, step.dark).Pix) {
			t.Errorf("step %d shows something stale", i)
		}
	}
}

func TestLabelsKeepApart(t *testing.T) {
	var c Canvas
	chart := contrastChart(8.6)
	chart.Markers = append(chart.Markers, Marker{"Best 8.62 V", Point{8.62, 7.29}})
	c.Draw(chart, 280, 200, 1, false)
	labels := c.taken[len(chart.Markers):]
	for i, label := range labels {
		if slices.ContainsFunc(c.taken[:len(chart.Markers)+i], label.overlaps) {
			t.Errorf("label %d at %v covers another", i, label)
		}
	}
	c.Draw(videoWaves(), 280, 200, 1, false)
	spans := c.layOutSpans(append(videoWaves().Spans, Band{"One more of them", 200, 210})).spans
	for i, a := range spans {
		for _, b := range spans[i+1:] {
			if a.line == b.line && a.x+a.width > b.x || b.x+b.width > 280 || a.x < 0 {
				t.Errorf("%+v and %+v collide or are cut off", a, b)
			}
		}
	}
}

func TestTicks(t *testing.T) {
	for want, r := range map[string]Range{
		"0 0.2 0.4 0.6 0.8 1.0": {0, 1}, "−20 0 20 40 60": {-20, 70}, "8.35 8.40 8.45 8.50": {8.31, 8.52}, "0 100 200 300 400": {0, 408},
	} {
		var got []string
		for _, label := range newAxis(r, 5).ticks {
			got = append(got, label)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%v has ticks %v, want %s", r, got, want)
		}
	}
}

func TestOddDataIsSafe(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	var c Canvas
	for _, points := range [][]Point{
		nil, {{1, 1}}, {{0, 0}, {0, 0}, {0, 0}}, {{0, 5}, {1, 5}}, {{nan, nan}}, {{0, 1}, {1, nan}, {2, inf}, {3, 2}, {4, 1}},
		{{-1e300, 1e300}, {1e140, -1e140}, {0.5, 0.5}}, {{1, 1e-200}, {1 + 1e-15, 2e-200}}, {{3, 1}, {1, 2}, {2, 0}, {1, 2}},
	} {
		for style := range Steps + 1 {
			for _, r := range []Range{{}, {0, 1}, {1, 0}, {nan, inf}} {
				chart := Chart{X: r, Y: r, XLabel: "x", Series: []Series{{"a", points, style}}, Bands: []Band{{"b", nan, 1}, {"c", r.Max, r.Min}}}
				trace := Trace{Name: "a", Points: points, Ticks: []Tick{{nan, "n"}, {r.Max, "m"}}, Spans: chart.Bands}
				for _, p := range points {
					chart.Markers = append(chart.Markers, Marker{"m", p})
				}
				for _, figure := range []Figure{chart, Waves{Traces: []Trace{trace}}, Waves{}, Chart{}} {
					for _, size := range []int{0, 30, 150} {
						c.Draw(figure, 2*size, size, 1, false)
						if at := c.ValueAt(20, 20); math.IsNaN(at.X+at.Y) || strings.Contains(figure.Describe(), "NaN") {
							t.Fatalf("%v: value %v, described as %q", figure, at, figure.Describe())
						}
					}
				}
			}
		}
	}
}

func TestDescribe(t *testing.T) {
	chart := Chart{
		Title: "Contrast", XLabel: "Vop (V)", YLabel: "Ratio", Bands: []Band{{"Rated", 8.3, 8.9}}, Markers: []Marker{{"Now", Point{8.5, 6.123}}},
		Series: []Series{{Name: "At 25 °C", Points: []Point{{6, 1}, {8.6, 7}, {12, 1.5}}}},
	}
	want := "Contrast. Ratio against Vop (V). At 25 °C goes from 1 at 6 to 1.5 at 12, with a peak of 7 at 8.6. Rated: from 8.3 to 8.9. Now: 6.12 at 8.5."
	if got := chart.Describe(); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for _, want := range []string{"Clocks from 0 to 408.", "DE steps 2 times between low and high.", "Back porch 66: from 2 to 68."} {
		if got := videoWaves().Describe(); !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}

// BenchmarkDraw redraws each figure as a knob moves, at 420x220 CSS pixels.
func BenchmarkDraw(b *testing.B) {
	rescaled := contrastChart(8.6)
	rescaled.Y = Range{0, 9}
	for _, kind := range []struct {
		name    string
		figures [2]Figure
	}{
		{"contrast", [2]Figure{contrastChart(8.5), contrastChart(8.6)}},
		{"new-axes", [2]Figure{contrastChart(8.5), rescaled}},
		{"gamma", [2]Figure{gammaChart(1.8), gammaChart(1.9)}},
		{"waves", [2]Figure{driveWaves(8.5), driveWaves(8.6)}},
	} {
		for i, density := range []string{"1x", "2x"} {
			b.Run(kind.name+"/"+density, func(b *testing.B) {
				b.ReportAllocs()
				var c Canvas
				for n := 0; b.Loop(); n++ {
					c.Draw(kind.figures[n%2], 420, 220, float64(i+1), false)
				}
			})
		}
	}
}
