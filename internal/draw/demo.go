package draw

import (
	"image"
	"image/color"
	"math"

	"github.com/lcdlab/lcdlab/internal/picture"
)

// drawDemo picks the screen that suits the glass's shape and depth.
func drawDemo(img *image.RGBA, t picture.Target) {
	isWide := t.W*10 >= t.H*17
	switch {
	case t.Colour && t.H > t.W:
		drawMusicPlayer(newSheet(img, t, 240, 320))
	case t.Colour:
		drawCarCharger(newSheet(img, t, 320, 240))
	case isWide && t.W >= 200 && t.H >= 96:
		drawRecorder(newSheet(img, t, 268, 128))
	case !isWide && t.W >= 90 && t.H >= 64 && (!isMono(t) || t.H*10 >= t.W*7):
		drawAltimeter(newSheet(img, t, 128, 128))
	case t.W < 90:
		drawThermometer(newSheet(img, t, 64, 32))
	case t.H < 56:
		drawThermostatStrip(newSheet(img, t, 128, 32))
	default:
		drawThermostat(newSheet(img, t, 128, 64))
	}
}

// tone is a gray, or what takes its place on mono glass.
func (s *sheet) tone(v uint8, onMono color.RGBA) color.RGBA {
	if isMono(s.target) {
		return onMono
	}
	return gray(v)
}

// subtle is a gray that only glass with many of them gets.
func (s *sheet) subtle(v uint8, onCoarse color.RGBA) color.RGBA {
	if s.isCoarse() {
		return onCoarse
	}
	return gray(v)
}

// degrees sets a large temperature with its unit raised beside it.
func (s *sheet) degrees(x, baseline, height float64) {
	end := s.numerals("21.5", x, baseline, height, left, black)
	s.text("°C", end+3, baseline-(height-7)*(1+s.scale/s.sy)/2, 9, left, black)
}

func (s *sheet) heatingBadge(y float64) {
	s.rect(79, y, 46, 11, 3).paint(black)
	s.text("HEATING", 102, y+9, 9, centre, white)
}

func drawThermostat(s *sheet) {
	s.rect(0, 0, 128, 11, 0).paint(black)
	s.text("Studio", 3, 9, 9, left, white)
	s.text("18:42", 94, 9, 9, right, white)
	s.signal(98, 2, white)
	s.battery(112, 2, white)

	s.degrees(4, 37, 22)
	s.heatingBadge(15)
	s.text("Set", 80, 37, 9, left, black)
	s.text("22.0°", 125, 37, 9, right, black)

	// The day's heating, by the hour: solid up to now, and hollow where it is planned.
	for hour, height := range []float64{2, 2, 2, 2, 3, 6, 11, 12, 9, 5, 4, 4, 6, 5, 4, 5, 8, 11, 13, 12, 10, 8, 5, 3} {
		if x := 4 + 5*float64(hour); hour <= 18 {
			s.rect(x, 55-height, 4, height, 0).shade(0, 42, 0, 55, s.subtle(110, black), black)
		} else {
			outline(s.img, s.dots(x, 55-height, 4, height), s.tone(85, black))
		}
	}
	s.rect(3, 56, 121, 1, 0).paint(black)
	for i, hour := range []string{"0", "6", "12", "18", "24"} {
		s.text(hour, 4+29.75*float64(i), 63, 6, float64(i)/4, black)
	}
}

// drawThermostatStrip is the thermostat for glass only a few lines high.
func drawThermostatStrip(s *sheet) {
	s.degrees(4, 27, 22)
	s.heatingBadge(4)
	s.text("18:42", 80, 27, 9, left, black)
	s.battery(112, 20, black)
}

// drawThermometer is for the smallest glass.
func drawThermometer(s *sheet) {
	s.degrees(5, 21, 17)
	s.rect(4, 25, 36, 4, 0).paint(black)
	outline(s.img, s.dots(4, 25, 56, 4), black)
}

func drawAltimeter(s *sheet) {
	s.rect(0, 0, 128, 84, 0).shade(0, 11, 0, 62, s.subtle(150, white), s.subtle(215, white), white)
	s.disc(103, 31, 12).paint(s.subtle(218, white))
	s.disc(103, 31, 8).paint(s.subtle(255, gray(170)))
	s.line(0, 62, 13, 53, 22, 57, 38, 47, 52, 56, 66, 50, 84, 58, 108, 46, 119, 52, 128, 48, 128, 84, 0, 84).shade(0, 46, 0, 72, gray(165), gray(225))
	s.line(26, 78, 55, 55, 62, 58, 81, 37, 93, 52, 99, 50, 128, 72, 128, 84, 26, 84).shade(0, 38, 0, 82, gray(85), gray(175))
	s.line(81, 37, 93, 52, 99, 50, 128, 72, 128, 84, 92, 84, 82, 62, 85, 51).shade(0, 38, 0, 82, gray(40), gray(135))
	s.line(81, 37, 72, 47, 77, 46, 80, 50, 83, 46).paint(s.subtle(255, gray(170)))
	s.line(0, 66, 14, 63, 32, 69, 54, 77, 78, 79, 104, 73, 128, 75, 128, 84, 0, 84).shade(0, 62, 0, 84, gray(75), gray(30))
	for _, tree := range [][3]float64{{7, 70, 13}, {15, 71, 16}, {24, 74, 12}, {112, 79, 12}, {120, 80, 15}} {
		x, foot, height := tree[0], tree[1], tree[2]
		s.line(x, foot-height, x+height/3.6, foot, x-height/3.6, foot).paint(gray(17))
	}
	s.text("m", s.numerals("1842", 5, 35, 18, left, black)+3, 35, 12, left, black)

	s.rect(0, 0, 128, 11, 0).paint(black)
	s.text("North summit", 3, 9, 9, left, white)
	s.text("09:27", 108, 9, 9, right, white)
	s.battery(112, 2, white)

	s.rect(0, 84, 128, 44, 0).paint(white)
	for i, figure := range [][2]string{{"KM", "7.4"}, {"CLIMB", "615"}, {"TIME", "2:08"}} {
		x := 21.5 + 42.5*float64(i)
		s.text(figure[0], x, 93, 6, centre, s.tone(70, black))
		s.numerals(figure[1], x, 108, 12, centre, black)
		if i > 0 {
			s.rect(x-22, 88, 1, 21, 0).paint(s.tone(180, black))
		}
	}
	// The way to the summit passes through all sixteen grays.
	for level := range 16 {
		s.rect(8+7*float64(level), 116, 7, 7, 0).paint(gray(picture.Value(level, 16)))
	}
	outline(s.img, s.dots(7, 115, 114, 9), black)
	s.line(79, 111, 86, 111, 82.5, 115).paint(black)
}

func drawRecorder(s *sheet) {
	s.rect(0, 0, 268, 14, 0).shade(0, 0, 0, 14, s.subtle(70, black), black)
	s.text("Dawn chorus  ·  take 07", 5, 10, 9, left, white)
	s.text("WAV  96 kHz  24 bit", 244, 10, 9, right, white)
	s.battery(250, 3, white)

	s.rect(5, 21, 42, 19, 4).paint(black)
	s.disc(14, 30.5, 4).paint(white)
	s.text("REC", 22, 34, 9, left, white)
	s.numerals(".18", s.numerals("00:32:47", 58, 41, 21, left, black)+3, 41, 12, left, s.tone(85, black))
	s.text("CARD", 212, 26, 6, left, s.tone(85, black))
	s.text("5 h 32", 263, 27, 9, right, black)
	s.rect(212, 31, 33, 9, 0).shade(212, 0, 245, 0, s.subtle(190, gray(170)), s.subtle(60, gray(170)))
	outline(s.img, s.dots(212, 31, 51, 9), black)

	s.drawWaveform()
	s.drawMeter("L", 88, 41)
	s.drawMeter("R", 96, 36)
	for i, mark := range []string{"-48", "-36", "-24", "-12", "0"} {
		s.text(mark, 14+62*float64(i), 109, 6, float64(i)/4, s.tone(85, black))
	}
	for i, key := range []string{"Pause", "Mark", "Gain", "Menu"} {
		x := 3 + 66*float64(i)
		s.rect(x, 114, 64, 18, 3).shade(0, 114, 0, 128, s.subtle(100, s.tone(85, black)), s.subtle(50, s.tone(85, black)))
		s.text(key, x+32, 125, 9, centre, white)
	}
}

func (s *sheet) drawWaveform() {
	const top, middle, now = 47, 65, 216
	s.rect(5, top, 258, 37, 3).shade(0, top, 0, top+37, s.subtle(238, white), s.subtle(187, white))
	for x := 9.0; x < 260; x += 3 {
		if x >= now {
			s.rect(x, middle, 1, 1, 0).paint(s.tone(85, black))
			continue
		}
		swell := math.Abs(math.Sin(x/19+0.3)) * (0.62 + 0.38*math.Sin(x/43+5.2))
		reach := math.Round(1 + 15*swell*(0.72+0.28*math.Sin(x*x)))
		s.rect(x, middle-reach, 2, 2*reach+1, 0).paint(s.tone(uint8(120-120*x/now), black))
	}
	s.rect(now, top, 1, 37, 0).paint(black)
	s.line(now-3, top, now+4, top, now+0.5, top+4).paint(black)
}

func (s *sheet) drawMeter(name string, y float64, lit int) {
	const segments = 50
	s.text(name, 6, y+5, 6, left, black)
	for i := range segments {
		x := 14 + 5*float64(i)
		if i < lit || i == lit+4 { // the held peak
			s.rect(x, y, 4, 5, 0).paint(s.tone(uint8(190-190*min(i, lit)/lit), black))
		} else {
			s.rect(x+1, y+2, 1, 1, 0).paint(s.tone(120, black))
		}
	}
}
