package draw

import (
	"image/color"
	"math"
)

// veil is c at an opacity from 0 to 1.
func veil(c color.RGBA, opacity float64) color.RGBA { return mix(color.RGBA{}, c, opacity) }

func drawMusicPlayer(s *sheet) {
	muted, accent, ground := rgb(0xb4a9d0), rgb(0xff8a5c), rgb(0x1c1538)
	s.drawSunset()
	s.rect(0, 160, 240, 36, 0).shade(0, 160, 0, 196, veil(ground, 0), ground)
	s.rect(0, 196, 240, 124, 0).shade(0, 196, 0, 320, ground, rgb(0x0b0918))
	s.text("19:42", 12, 18, 12, left, white)
	s.signal(198, 10, white)
	s.battery(215, 10, white)

	s.bold("Last Light", 16, 208, 21, left, white)
	s.text("Evening mix  ·  4 of 12", 16, 227, 13, left, muted)
	for i, height := range []float64{9, 18, 13, 22, 7} {
		s.rect(196+6*float64(i), 225-height, 4, height, 2).shade(0, 203, 0, 225, rgb(0x7df3d0), rgb(0x22b8e6))
	}
	s.rect(16, 241, 208, 4, 2).paint(rgb(0x40385e))
	s.rect(16, 241, 128, 4, 2).shade(16, 0, 144, 0, rgb(0xe0478c), rgb(0xffc266))
	s.disc(144, 243, 5.5).paint(white)
	s.text("2:31", 16, 262, 11, left, muted)
	s.text("4:05", 224, 262, 11, right, muted)

	s.disc(120, 285, 24).shade(104, 263, 136, 307, rgb(0xffb85c), accent, rgb(0xe0478c))
	s.rect(111, 276, 6, 18, 1.5).rect(123, 276, 6, 18, 1.5).paint(white)
	for _, way := range []float64{-1, 1} {
		s.line(120+way*46, 277, 120+way*59, 285, 120+way*46, 293).paint(white)
		s.rect(118.5+way*60.5, 277, 3, 16, 1).paint(white)
	}
	for row := 0.0; row < 3; row++ {
		s.rect(16, 279+5*row, 15-row*row, 2, 1).paint(muted)
	}
	s.disc(212.2, 282.5, 4.2).disc(219.8, 282.5, 4.2).line(208.9, 285.2, 216, 281, 223.1, 285.2, 216, 292.5).paint(rgb(0xf0508c))
}

// drawSunset is the album's cover.
func (s *sheet) drawSunset() {
	const horizon = 124
	s.rect(0, 0, 240, horizon, 0).shade(0, 0, 0, horizon, rgb(0x171a52), rgb(0x4b2c85), rgb(0xb0448f), rgb(0xf7735f), rgb(0xffc670))
	for star := 1.0; star <= 22; star++ {
		x, y := math.Mod(star*star*37.3, 240), 24+math.Mod(star*17.7, 34)
		s.disc(x, y, 0.8).paint(veil(white, (62-y)/45))
	}
	for radius := 66.0; radius > 28; radius -= 2 {
		s.disc(132, 108, radius).paint(veil(rgb(0xffd08a), 0.028))
	}
	s.disc(132, 108, 28).shade(0, 80, 0, horizon, rgb(0xfffbdc), rgb(0xffd27a))
	s.line(0, 92, 18, 82, 36, 95, 52, 90, 78, 110, 104, horizon, 0, horizon).shade(0, 82, 0, horizon, rgb(0x6c3585), rgb(0xc05a80))
	s.line(0, 106, 14, 101, 38, 113, 50, 111, 76, horizon, 0, horizon).shade(0, 100, 0, horizon, rgb(0x38225f), rgb(0x5d2f70))
	s.line(166, horizon, 190, 110, 202, 113, 224, 97, 240, 104, 240, horizon).shade(0, 97, 0, horizon, rgb(0x4d2a72), rgb(0x8c437a))
	s.rect(0, horizon, 240, 72, 0).shade(0, horizon, 0, 196, rgb(0xd9687a), rgb(0x63368a), rgb(0x26276b), rgb(0x1c1538))
	for wave := 0.0; wave < 11; wave++ {
		width := 54 - 3.6*wave + 9*math.Sin(wave*2.4)
		s.rect(132-width/2+3*math.Sin(wave*1.7), horizon+2+wave*4, width, 2, 1).paint(veil(rgb(0xffdf9e), 0.95-wave/13))
	}
	s.line(66, 120, 66, 141, 54, 141).line(68, 125, 76, 141, 68, 141).line(52, 143, 79, 143, 74, 148, 56, 148).paint(rgb(0x1d1440))
}

func drawCarCharger(s *sheet) {
	ink, muted, green, blue := rgb(0xf4f8fc), rgb(0x9db2c8), rgb(0x3ee68f), rgb(0x2b9cff)
	s.rect(0, 0, 320, 240, 0).shade(0, 0, 120, 260, rgb(0x1b3a60), rgb(0x0f2038), rgb(0x070d19))
	s.line(19, 8, 11, 19, 16, 19, 14, 27, 23, 15, 18, 15).paint(rgb(0xffd23e))
	s.bold("Charging", 29, 23, 15, left, ink)
	s.text("22:15", 272, 22, 13, right, ink)
	s.signal(280, 14, ink)
	s.disc(304, 17.5, 4).paint(green)

	s.ring(80, 110, 59, 12, 135, 405).paint(rgb(0x2b4463))
	s.ring(80, 110, 59, 12, 135, 135+270*0.76).shade(20, 150, 130, 60, blue, rgb(0x22d3e0), green)
	s.text("%", s.bold("76", 73, 120, 42, centre, ink)+1, 120, 17, left, muted)
	s.text("312 km", 80, 140, 14, centre, green)
	s.text("Full at 23:40", 80, 178, 12, centre, muted)

	s.drawPowerCard(ink, muted, blue)
	for i, figure := range [][2]string{{"Added", "28.4 kWh"}, {"Battery", "31 °C"}} {
		x, width := 160+86*float64(i), 80-16*float64(i)
		s.rect(x, 138, width, 46, 8).paint(veil(white, 0.1))
		s.text(figure[0], x+9, 155, 11, left, muted)
		s.bold(figure[1], x+9, 174, 14, left, []color.RGBA{ink, rgb(0xffb648)}[i])
	}
	for i, button := range []struct {
		label       string
		top, bottom uint32
	}{{"Schedule", 0x55677e, 0x323f52}, {"Boost", 0x3aa0ff, 0x1560d0}, {"Stop", 0xf5605a, 0xc02535}} {
		x := 10 + 102*float64(i)
		s.rect(x, 196, 96, 34, 9).shade(0, 196, 0, 230, rgb(button.top), rgb(button.bottom))
		s.bold(button.label, x+48, 218, 14, centre, white)
	}
}

func (s *sheet) drawPowerCard(ink, muted, accent color.RGBA) {
	s.rect(160, 38, 150, 94, 8).paint(veil(white, 0.1))
	s.text("Power", 169, 58, 12, left, muted)
	s.bold("10.8 kW", 301, 59, 17, right, ink)
	for y := 75.0; y < 125; y += 16 {
		s.rect(169, y, 132, 1, 0).paint(veil(white, 0.1))
	}
	var curve []float64
	for x := 0.0; x <= 128; x += 4 {
		curve = append(curve, 169+x, 120-44*(1-math.Exp(-x/22))+4*math.Sin(x/9)*math.Sin(x/41))
	}
	end := curve[len(curve)-2:]
	s.line(append(curve, end[0], 124, 169, 124)...).shade(0, 72, 0, 124, veil(accent, 0.75), veil(accent, 0.04))
	s.line(curve...).stroke(2, rgb(0x6cc4ff))
	s.disc(end[0], end[1], 3.5).paint(white)
}
