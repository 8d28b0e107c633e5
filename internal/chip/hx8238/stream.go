package hx8238

import (
	"encoding/binary"
	"image"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
)

// format is how pixels lie on the data pins.
type format struct {
	// clocks is the length of the active part of a line.
	clocks int
	yuv    bool
	// crFirst is YUV mode A. Embedded formats carry their sync in the data.
	crFirst, embedded bool
}

func formatNamed(name string) format {
	switch name {
	case "parallel":
		return format{clocks: width}
	case "serial":
		return format{clocks: 3 * width}
	}
	f := format{clocks: 2 * 640, yuv: true, crFirst: strings.HasPrefix(name, "yuva"), embedded: strings.HasPrefix(name, "ccir")}
	if strings.HasSuffix(name, "720") {
		f.clocks = 2 * 720
	}
	return f
}

// clocksFor converts panel pixels to clocks. YUV keeps to whole groups of four.
func (f format) clocksFor(pixels int) int {
	if f.yuv {
		return pixels * f.clocks / width &^ 3
	}
	return pixels * f.clocks / width
}

// send puts one row of a picture on the pins, a clock an element. 8-bit formats use the red pins, the low byte.
func (f format) send(pins []uint32, row []uint8) {
	switch {
	case f.yuv:
		for at := 0; at < f.clocks; at += 4 {
			y0, cb, cr := toYCbCr(row[4*((at+1)*width/f.clocks):])
			y1, _, _ := toYCbCr(row[4*((at+3)*width/f.clocks):])
			if f.crFirst {
				cb, cr = cr, cb
			}
			pins[at], pins[at+1], pins[at+2], pins[at+3] = cb, y0, cr, y1
		}
	case f.clocks == width:
		from, to := (*[4 * width]uint8)(row), (*[width]uint32)(pins)
		for x := 0; x <= width-4; x += 4 {
			const rgb = 0xFFFFFF
			four, out := (*[16]uint8)(from[4*x:]), (*[4]uint32)(to[x:])
			out[0], out[1] = binary.LittleEndian.Uint32(four[:])&rgb, binary.LittleEndian.Uint32(four[4:])&rgb
			out[2], out[3] = binary.LittleEndian.Uint32(four[8:])&rgb, binary.LittleEndian.Uint32(four[12:])&rgb
		}
	default:
		for at := range f.clocks {
			pins[at] = uint32(row[4*(at/3)+at%3])
		}
	}
}

// blank fills pins with what the format carries outside the picture: black.
func (f format) blank(pins []uint32) {
	if clear(pins); f.yuv {
		for at := range pins {
			pins[at] = [2]uint32{128, 16}[at%2]
		}
	}
}

// latch reads the pixel at x from pins, which begin where the chip thinks that the picture does.
func (f format) latch(pins []uint32, x int) uint32 {
	switch at := x * f.clocks / width; {
	case f.yuv:
		sample := (at + 2) &^ 1 // the luma sample nearest the middle of the pixel
		group := sample &^ 3
		if group+4 > len(pins) {
			return 0
		}
		cb, cr := pins[group]&0xFF, pins[group+2]&0xFF
		if f.crFirst {
			cb, cr = cr, cb
		}
		return fromYCbCr(pins[sample+1]&0xFF, cb, cr)
	case at+f.clocks/width > len(pins):
		return 0
	case f.clocks == width:
		return pins[at]
	default:
		return pins[at]&0xFF | pins[at+1]&0xFF<<8 | pins[at+2]&0xFF<<16
	}
}

// toYCbCr and fromYCbCr are ITU-R BT.601 with its studio range.
func toYCbCr(rgb []uint8) (y, cb, cr uint32) {
	r, g, b := int(rgb[0]), int(rgb[1]), int(rgb[2])
	return uint32((66*r+129*g+25*b+128)>>8 + 16), uint32((112*b-38*r-74*g+128)>>8 + 128), uint32((112*r-94*g-18*b+128)>>8 + 128)
}

func fromYCbCr(y, cb, cr uint32) uint32 {
	luma, blue, red := 298*(int(y)-16)+128, int(cb)-128, int(cr)-128
	return clip((luma+409*red)>>8) | clip((luma-100*blue-208*red)>>8)<<8 | clip((luma+516*blue)>>8)<<16
}

func clip(n int) uint32 { return uint32(min(max(n, 0), 255)) }

// lock is how the chip's timing meets the host's.
type lock struct {
	host, panel format
	// clock and line are where the chip starts to latch, and hostClock and hostLine where the host's picture starts, from the sync's leading edge.
	clock, line, hostClock, hostLine int
	// lost: the chip finds no sync. blanking: it latches only while there is no picture.
	lost, blanking bool
}

func lockOn(r chip.Regs, v script.Video) lock {
	l := lock{host: formatNamed(v.Format), panel: formatNamed(script.VideoFormats[r.Get(input)])}
	l.hostClock, l.hostLine = l.host.clocksFor(v.H.Sync+v.H.Back), v.V.Sync+v.V.Back
	l.clock, l.line = l.hostClock, l.hostLine
	switch {
	case l.host.embedded || l.panel.embedded:
		l.lost = l.host.embedded != l.panel.embedded
	case v.DE != "off":
		l.blanking = r.On(deHigh) != (v.DE == "high")
	default:
		l.clock, l.line = l.panel.clocksFor(r.Get(hPorch)), r.Get(vPorch)
		if l.panel.clocks > width {
			l.clock += r.Get(startClock)
		}
		// With the wrong polarity the chip counts from the other edge of the pulse.
		if r.On(hsyncHigh) != v.HSyncHigh {
			l.clock += l.host.clocksFor(v.H.Sync)
		}
		if r.On(vsyncHigh) != v.VSyncHigh {
			l.line += v.V.Sync
		}
	}
	return l
}

// core keeps the frame that is on the glass where other chips have their RAM.
type core struct{ *chip.Machine }

func (c *core) Reset()                {}
func (c *core) Execute(*chip.Command) {}
func (c *core) Write([]byte)          {}
func (c *core) Read(bool) (int, bool) { return 0, false }

// Receive sends a frame down the pins as the host would, and latches it as the registers say.
func (c *core) Receive(frame *image.RGBA) {
	v := c.Setup.Video
	l, tone, pixels := lockOn(c.Regs, v), toneCurve(c.Regs), min(c.Regs.Get(lastPixel)+1, width)
	var line [2 * 720 * (3000 + width) / width]uint32
	pins := line[:l.hostClock+l.host.clocks+l.host.clocksFor(v.H.Front)]
	toned := tone != unchanged
	for y := range height {
		out, row := c.RAM.RGB[y*width:][:width], y+l.line-l.hostLine
		l.host.blank(pins)
		if row >= 0 && row < height && !l.blanking {
			l.host.send(pins[l.hostClock:], frame.Pix[row*frame.Stride:])
		}
		latched := pins[min(l.clock, len(pins)):]
		if l.panel.clocks == width {
			clear(out[copy(out, latched):])
		} else {
			for x := range out {
				out[x] = l.panel.latch(latched, x)
			}
		}
		if clear(out[pixels:]); toned {
			for x, pixel := range out {
				out[x] = uint32(tone[pixel&0xFF]) | uint32(tone[pixel>>8&0xFF])<<8 | uint32(tone[pixel>>16&0xFF])<<16
			}
		}
	}
}

var unchanged = func() (curve [256]uint8) {
	for i := range curve {
		curve[i] = uint8(i)
	}
	return curve
}()

// toneCurve is contrast, then brightness, then the loss of two bits unless dithering keeps them on average.
func toneCurve(r chip.Regs) (curve [256]uint8) {
	gain, offset, dithers := r.Get(contrast), 2*r.Get(brightness)-128, r.On(dither)
	for in := range curve {
		out := clip(in*gain/8 + offset)
		if !dithers {
			out = chip.Widen(out >> 2)
		}
		curve[in] = uint8(out)
	}
	return curve
}

func scan(r chip.Regs, setup *chip.Setup, s *chip.Scan) {
	s.Mirror, s.Invert, s.SwapRedBlue = !r.On(leftToRight), !r.On(normalWhite), r.On(bgr)
	if lockOn(r, setup.Video).lost {
		return
	}
	first, interleaved, upward := r.Get(firstGate), r.On(oddThenEven), !r.On(topToBottom)
	for line := range height {
		gate := (first + line) % height
		if interleaved {
			gate = gate%(height/2)*2 + gate/(height/2)
		}
		if upward {
			gate = height - 1 - gate
		}
		s.Rows[gate] = line
	}
}

func layout(r chip.Regs, _ *chip.Setup) chip.Layout {
	return chip.Layout{
		FlipX: !r.On(leftToRight), FlipY: !r.On(topToBottom), RowWindow: true,
		Negative: !r.On(normalWhite), SwapRedBlue: r.On(bgr), Levels: chip.Grays(256),
	}
}
