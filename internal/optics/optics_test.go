package optics_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

// The expected values were worked out from the equations apart from this code.

var (
	near  = simtest.Near
	large = optics.Multiplex{Vop: 13.5, Bias: 12, Duty: 128}
	small = optics.Multiplex{Vop: 8.5, Bias: 9, Duty: 65}

	largeCell, smallCell = optics.FitPassive(large, 3.96), optics.FitPassive(small, 5)
	tft                  = optics.Cell{V50: 2.1, Steepness: 8, Floor: 0.00132}
)

func at(m optics.Multiplex, vop float64) optics.Multiplex {
	m.Vop = vop
	return m
}

func TestRMSVoltagesAndCalibration(t *testing.T) {
	for _, c := range []struct {
		m                                   optics.Multiplex
		cell                                optics.Cell
		on, off, bestBias, floor, n, v50    float64
		contrast, low, high, atLow, atHigh  float64
		usableFrom, usableTo, idle, ratio10 float64
	}{
		{large, largeCell, 1.6369, 1.4982, 12.31, 0.1824, 52.91, 1.5410, 3.96, 13.2, 13.8, 3.39, 3.41, 12.83, 14.21, 1.125, 1.087},
		{large, largeCell, 1.6369, 1.4982, 12.31, 0.1824, 52.91, 1.5410, 3.96, 13.3, 13.7, 3.69, 3.70, 12.83, 14.21, 1.125, 1.087},
		{small, smallCell, 1.4106, 1.2453, 9.06, 0.1445, 40.35, 1.2940, 5, 8.3, 8.7, 4.50, 4.52, 7.87, 9.18, 0.9444, 1.115},
	} {
		near(t, "Von", c.m.RMS(1), c.on, 1e-4)
		near(t, "Voff", c.m.RMS(0), c.off, 1e-4)
		near(t, "an idle row", c.m.Idle(), c.idle, 1e-4)
		near(t, "the best bias", optics.BestBias(c.m.Duty), c.bestBias, 0.005)
		near(t, "the floor", c.cell.Floor, c.floor, 1e-4)
		near(t, "the steepness", c.cell.Steepness, c.n, 0.005)
		near(t, "V10/V90", math.Pow(81, 1/c.cell.Steepness), c.ratio10, 1e-3)
		near(t, "V50", c.cell.V50, c.v50, 1e-4)
		near(t, "the contrast", c.cell.Contrast(c.m), c.contrast, 1e-6)
		near(t, "the best Vop", c.cell.BestVop(c.m.Bias, c.m.Duty), c.m.Vop, 1e-6)
		near(t, "the contrast at the least Vop", c.cell.Contrast(at(c.m, c.low)), c.atLow, 0.006)
		near(t, "the contrast at the most Vop", c.cell.Contrast(at(c.m, c.high)), c.atHigh, 0.006)
		near(t, "the contrast where it becomes usable", c.cell.Contrast(at(c.m, c.usableFrom)), 2, 0.03)
		near(t, "the contrast where it ends", c.cell.Contrast(at(c.m, c.usableTo)), 2, 0.03)
	}
}

func TestGlassGoesFromBlankThroughCrispToDark(t *testing.T) {
	for _, row := range [][2][4]float64{
		{{11.0, 1.000, 1.000, 1.00}, {6.5, 1.000, 0.999, 1.00}},
		{{12.0, 1.000, 0.963, 1.04}, {7.3, 1.000, 0.944, 1.06}},
		{{12.5, 0.997, 0.760, 1.31}, {7.7, 0.997, 0.678, 1.47}},
		{{13.0, 0.976, 0.372, 2.62}, {8.1, 0.975, 0.296, 3.30}},
		{{13.5, 0.850, 0.215, 3.96}, {8.5, 0.850, 0.170, 5.00}},
		{{14.0, 0.504, 0.187, 2.69}, {8.9, 0.507, 0.149, 3.41}},
		{{14.5, 0.258, 0.183, 1.41}, {9.3, 0.239, 0.145, 1.65}},
		{{15.0, 0.196, 0.183, 1.07}, {9.8, 0.157, 0.145, 1.09}},
	} {
		for i, want := range row {
			m, cell := at([]optics.Multiplex{large, small}[i], want[0]), []optics.Cell{largeCell, smallCell}[i]
			near(t, fmt.Sprint("off at ", m), cell.Transmission(m.RMS(0)), want[1], 6e-4)
			near(t, fmt.Sprint("on at ", m), cell.Transmission(m.RMS(1)), want[2], 6e-4)
			near(t, fmt.Sprint("the contrast at ", m), cell.Contrast(m), want[3], 6e-3)
		}
	}
}

func TestBestVopAtAnotherBiasOrDuty(t *testing.T) {
	for _, c := range []struct {
		duty, bias                         int
		selection, best, contrast, off, on float64
	}{
		{128, 14, 1.0917, 14.42, 3.94, 0.99, 0.66}, {128, 10, 1.0902, 12.28, 3.89, 0.20, 0.18}, {128, 9, 1.0871, 11.53, 3.80, 0.18, 0.18},
		{160, 12, 1.0816, 14.20, 3.63, 0.98, 0.54}, {160, 10, 1.0777, 12.78, 3.51, 0.30, 0.19}, {64, 9, 1.1339, 10.01, 4.81, 0.18, 0.18},
		{65, 7, 1.1268, 7.47, 4.84, 0.16, 0.14},
	} {
		m, cell := optics.Multiplex{Vop: 13.5, Bias: c.bias, Duty: c.duty}, largeCell
		if c.duty == 65 {
			m.Vop, cell = 8.5, smallCell
		}
		best := cell.BestVop(c.bias, c.duty)
		near(t, "the selection ratio", m.RMS(1)/m.RMS(0), c.selection, 1e-4)
		near(t, "the best Vop", best, c.best, 0.006)
		near(t, "the contrast there", cell.Contrast(at(m, best)), c.contrast, 0.006)
		near(t, "off at the typical Vop", cell.Transmission(m.RMS(0)), c.off, 0.006)
		near(t, "on at the typical Vop", cell.Transmission(m.RMS(1)), c.on, 0.006)
	}
}

func TestTemperature(t *testing.T) {
	for _, c := range [][6]float64{
		// C, best Vop, contrast at 13.5 V, the ST7586S's correction, contrast with it, what 200 ms becomes
		{-30, 14.24, 1.91, 0.53, 3.69, 6077}, {-20, 14.11, 2.31, 0.28, 3.34, 2926}, {-10, 13.97, 2.79, 0.18, 3.45, 1489},
		{0, 13.84, 3.29, 0.12, 3.66, 796}, {25, 13.50, 3.96, 0, 3.96, 200}, {50, 13.16, 3.26, -0.11, 3.62, 62},
		{70, 12.89, 2.22, -0.52, 3.90, 28}, {80, 12.76, 1.80, -0.84, 3.89, 19},
	} {
		cell := largeCell.At(c[0])
		near(t, "the best Vop", cell.BestVop(12, 128), c[1], 0.006)
		near(t, "the contrast", cell.Contrast(large), c[2], 0.006)
		near(t, "the corrected contrast", cell.Contrast(at(large, 13.5+c[3])), c[4], 0.02)
		near(t, "the response", 1e3*optics.Response(0.2, c[0]), c[5], 0.6)
	}
}

func TestGrayMixesSquaresOfVoltage(t *testing.T) {
	for _, c := range [][3]float64{
		{0, 1.4982, 0.850}, {0.2, 1.5269, 0.689}, {1.0 / 3, 1.5458, 0.558}, {0.5, 1.5691, 0.410},
		{2.0 / 3, 1.5920, 0.306}, {0.8, 1.6101, 0.256}, {1, 1.6369, 0.215},
	} {
		near(t, "the voltage", large.RMS(c[0]), c[1], 1e-4)
		near(t, "the light", largeCell.Transmission(large.RMS(c[0])), c[2], 6e-4)
	}
	for i, share := range []float64{0, 0.252, 0.479, 1} {
		near(t, "an even step", largeCell.Transmission(large.RMS(share)), 0.850-float64(i)*(0.850-0.2146)/3, 1e-3)
	}
}

func TestLagRippleAndCrosstalk(t *testing.T) {
	for response, tau := range map[float64]float64{200: 91, 197: 89.7, 213: 96.9, 15: 6.8} {
		near(t, "tau", optics.Tau(response), tau, 0.06)
	}
	near(t, "the way gone in a 10 to 90 % time", optics.Settling(0.2, 0.2), 8.0/9, 1e-9)
	for hz, percent := range map[float64]float64{153: 3.7, 77: 7.4, 46: 12.4, 38.5: 14.8, 19.25: 29.6} {
		near(t, "the ripple", 100*large.Ripple(hz, 0.093*math.Log(9)), percent, 0.1)
	}
	for hz, share := range map[float64]float64{77: 0, 60: 0, 45: 0.5, 20: 1} {
		near(t, "what is seen of it", optics.VisibleRipple(1, hz), share, 1e-9)
	}
	for _, c := range [][3]float64{{77, 2, 0.851}, {77, 127, 0.883}, {153, 127, 0.909}} {
		near(t, "an off dot with crosstalk", largeCell.Transmission(large.Crosstalk(large.RMS(0), c[0], int(c[1]))), c[2], 6e-4)
	}
}

func TestTFTCell(t *testing.T) {
	for volts, want := range map[float64]float64{0.5: 1, 1.5: 0.937, 1.8: 0.775, 2.1: 0.501, 2.4: 0.257, 2.7: 0.119, 3: 0.056, 3.5: 0.018, 4.4: 0.004} {
		near(t, "the light", tft.Transmission(volts), want, 6e-4)
	}
	for black, contrast := range map[float64]float64{4.4: 250, 4: 142, 3.5: 56, 3: 18} {
		near(t, "the contrast", tft.Transmission(0.5)/tft.Transmission(black), contrast, 0.6)
	}
	for code, volts := range map[float64]float64{8: 3.597, 16: 3.022, 32: 2.447, 48: 2.047, 56: 1.803, 62: 1.385} {
		near(t, "gamma 2.2", (tft.Transmission(volts)-0.004)/0.996, math.Pow(code/63, 2.2), 1e-3)
	}
	for offset, percent := range map[float64]float64{0.02: 8, 0.05: 21, 0.1: 41, 0.2: 77} {
		near(t, "the flicker", 100*optics.Flicker(tft.Transmission(2.447+offset), tft.Transmission(2.447-offset), 60, 0.015), percent, 0.6)
	}
}

func TestTFTCalibration(t *testing.T) {
	for _, black := range []float64{4.4, 3.6} { // the second needs a steeper curve
		cell := optics.FitTFT(0.5, 2.447, black, 250)
		near(t, "mid gray", cell.Transmission(2.447)/cell.Transmission(0.5), math.Pow(32.0/63, 2.2), 1e-4)
		near(t, "the contrast", cell.Transmission(0.5)/cell.Transmission(black), 250, 0.5)
	}
	near(t, "V50", optics.FitTFT(0.5, 2.447, 4.4, 250).V50, 2.1, 0.005)
}

func TestGammaOfLevels(t *testing.T) {
	levels := make([]float64, 16)
	for i := range levels {
		levels[i] = 0.2 + 0.6*math.Pow(float64(i)/15, 1.8)
	}
	near(t, "gamma", optics.Gamma(levels), 1.8, 0.002)
	near(t, "the gamma of blank glass", optics.Gamma([]float64{1, 1, 1}), 0, 0)
}

func TestColour(t *testing.T) {
	matrix := optics.Primaries{
		Red: optics.XY{X: 0.612, Y: 0.329}, Green: optics.XY{X: 0.299, Y: 0.567}, Blue: optics.XY{X: 0.144, Y: 0.110}, White: optics.XY{X: 0.308, Y: 0.325},
	}.ToSRGB()
	want := optics.Matrix{{1.0421, 0.0483, -0.0904}, {0.0180, 0.8588, 0.1233}, {0.0190, 0.0426, 0.9384}}
	primaries := [3][3]float64{{255, 36, 38}, {62, 238, 58}, {0, 98, 248}}
	lights := map[optics.XY]optics.Vector{{X: 0.28, Y: 0.28}: {0.608, 0.643, 1}, {X: 0.297, Y: 0.307}: {0.787, 0.818, 1}}
	for i := range 3 {
		for j := range 3 {
			near(t, "the matrix", matrix[i][j], want[i][j], 3e-4)
			near(t, "a primary", float64(optics.Encode(matrix[j][i])), primaries[i][j], 1)
		}
		for xy, rgb := range lights {
			near(t, "a backlight", xy.SRGB()[i], rgb[i], 1e-3)
		}
	}
	for value := range 256 {
		near(t, "sRGB there and back", float64(optics.Encode(optics.Decode(uint8(value)))), float64(value), 0)
	}
}

func TestViewingAngle(t *testing.T) {
	colour, gray := optics.Angles{Left: 45, Right: 45, Up: 45, Down: 20, Contrast: 10}, optics.Angles{Left: 24, Right: 23, Up: 29, Down: 31, Contrast: 2}
	for degrees, want := range map[float64][3]float64{10: {212, 110, 3.4}, 20: {130, 10, 2.3}, 30: {58, 1.1, 1.5}, 45: {10, 1, 1}} {
		near(t, "a TFT from the side", colour.ContrastAt(250, -degrees, 0), want[0], 0.6)
		near(t, "a TFT from below", colour.ContrastAt(250, 0, -degrees), want[1], 0.05+want[1]/200)
		near(t, "passive glass from 3 o'clock", gray.ContrastAt(3.96, degrees, 0), want[2], 0.06)
	}
	black := 1.0 / 250
	near(t, "black at the limit", black+colour.Washout(250, 45, 0)*(1-black), 0.1, 1e-9)
}
