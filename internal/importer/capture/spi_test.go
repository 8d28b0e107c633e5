package capture

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
)

var spiRoles = map[string]string{"clock": "SCK", "data": "MOSI", "dc": "DC", "cs": "CS", "reset": "RST"}

func spiSession() *rig {
	r := newRig("SCK MOSI DC CS=1 RST=1")
	return r.session(r.spi)
}

func TestSPIInEveryModeAndOrderOfChannels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for mode := range 4 {
		for _, cs := range []string{"CS=1", "idle=1"} {
			for _, naming := range []string{"", "D%d", "Channel %d"} {
				wires := []string{"SCK" + []string{"", "=1"}[mode>>1], "MOSI", "DC", cs, "RST=1", "unused"}
				random.Shuffle(len(wires), func(i, j int) { wires[i], wires[j] = wires[j], wires[i] })
				r := newRig(strings.Join(wires, " "))
				if r.mode = mode; naming != "" {
					r.unnamed(naming)
				}
				for format, file := range r.session(r.spi).files() {
					t.Run(fmt.Sprint(mode, cs, naming, format), func(t *testing.T) {
						result := expect(t, file, Options{}, "spi4", sessionOps)
						r.expectRoles(t, result, spiRoles)
						if s := result.Script; s.ClockHz != 1e6 || s.Ops[0].Wait != 20*time.Microsecond {
							t.Errorf("clock %v, reset pulse %v", s.ClockHz, s.Ops[0].Wait)
						}
						if warned := len(result.Notes) > 0; warned != (mode == 1 || mode == 2) {
							t.Errorf("notes: %q", result.Notes)
						}
					})
				}
			}
		}
	}
}

func TestThreeLineFramings(t *testing.T) {
	nineBit := func(r *rig) func(int, ...int) {
		return func(dc int, words ...int) {
			for i := range words {
				words[i] |= dc << 8
			}
			r.frame(9, words...)
		}
	}
	startByte := func(r *rig) func(int, ...int) {
		return func(dc int, words ...int) { r.frame(8, append([]int{0x70 + 2*dc}, words...)...) }
	}
	wide := func(r *rig) func(int, ...int) {
		return func(dc int, words ...int) {
			for _, word := range words {
				r.frame(24, (0x70+2*dc)<<16|dc*0x6300|word)
			}
		}
	}
	const wideOps = "reset | wait 5ms | cmd 0011 | wait 2ms | cmd 00C0 | data 632A 6301 | cmd 0036 | data 63C8 | cmd 0029 002C | data 6300 63FF 6355 6393 636E"
	for _, test := range []struct {
		name, wires, ops string
		sender           func(*rig) func(int, ...int)
		framing          bus.Framing
	}{
		{"nine bits", "SCK MOSI CS=1 RST=1", sessionOps, nineBit, bus.NinthBit},
		{"nine bits, no CS", "SCK MOSI RST=1", sessionOps, nineBit, bus.NinthBit},
		{"start byte", "SCK MOSI CS=1 RST=1", sessionOps, startByte, bus.StartByte},
		{"24 bits", "SCK MOSI CS=1 RST=1", wideOps, wide, bus.StartByte},
		{"24 bits, no CS", "SCK MOSI RST=1", wideOps, wide, bus.StartByte},
	} {
		t.Run(test.name, func(t *testing.T) {
			r := newRig(test.wires)
			r.session(test.sender(r))
			expect(t, r.vcd(), Options{Bus: "spi3", Framing: test.framing, Wide: test.ops == wideOps}, "spi3", test.ops)
			if result := expect(t, r.unnamed("D%d").saleae(), Options{}, "spi3", test.ops); result.Framing != test.framing {
				t.Errorf("framing %v", result.Framing)
			}
		})
	}
}

func TestLengthFraming(t *testing.T) {
	r := newRig("SCK MOSI CS=1")
	r.frame(8, 0xAF, 0xB0)
	r.frame(8, append([]int{0xE8, 15}, slices.Repeat([]int{0x55}, 16)...)...)
	r.frame(8, 0xA7)
	for _, options := range []Options{{}, {Bus: "spi3"}, {Framing: bus.Length}} {
		result := expect(t, r.vcd(), options, "spi3", "cmd AF B0 E8 0F"+strings.Repeat(" 55", 16)+" A7")
		if len(result.Script.Ops) != 4 {
			t.Errorf("a run should be one op: %s", result.Script.Format())
		}
	}
}

func TestFramingIsOnlyForThreeLines(t *testing.T) {
	expect(t, spiSession().unnamed("D%d").vcd(), Options{Framing: bus.NinthBit}, "spi4", sessionOps)
}

func TestNineBitWordsPaddedToBytes(t *testing.T) {
	r := newRig("SCK MOSI CS=1")
	r.frame(8, 0x08, 0x80)       // 0 00010001 and 7 spare bits
	r.frame(8, 0x60, 0x4A, 0x80) // 0 11000000, 1 00101010 and 6
	expectNote(t, expect(t, r.vcd(), Options{Framing: bus.NinthBit}, "spi3", "cmd 11 C0 | data 2A"), "2 frames were filled")
}

func TestWhatCannotBeDecodedIsListed(t *testing.T) {
	for name, test := range map[string]struct {
		wires     string
		drive     func(*rig)
		options   Options
		ops, text string
	}{
		"short word": {"SCK MOSI DC CS=1", func(r *rig) { r.spi(0, 0xAF); r.frame(5, 0x15); r.spi(1, 0x33) }, Options{},
			"cmd AF | unread | data 33", "after 5 of its 8 bits"},
		"starts within a word": {"SCK MOSI DC", func(r *rig) { r.frame(11, 0x5AF); r.spi(0, 0xA2); r.spi(1, 0x33) }, Options{},
			"unread | cmd AF A2 | data 33", "last 3 bits"},
		"no D/C": {"SCK MOSI CS=1", func(r *rig) { r.spi(0, 0xAF); r.spi(1, 0x33) }, Options{},
			"unread | cmd AF 33", "no D/C"},
		"D/C taken away": {"SCK MOSI DC CS=1", func(r *rig) { r.spi(0, 0xAF); r.spi(1, 0x33) }, Options{Channels: map[string]string{"dc": NoChannel}},
			"unread | cmd AF 33", "no D/C"},
		"in reset": {"SCK MOSI DC CS=1 RST", func(r *rig) { r.spi(0, 0xA2, 0xA0); r.drive("RST", 1); r.spi(0, 0xAF) }, Options{},
			"reset | unread | cmd AF", "reset pin is low"},
		"no start byte": {"SCK MOSI CS=1", func(r *rig) { r.frame(24, 0x700001); r.frame(24, 0x126300) }, Options{Framing: bus.StartByte, Wide: true},
			"cmd 0001 | unread", "opens with 12"},
		"short frame": {"SCK MOSI CS=1", func(r *rig) { r.frame(24, 0x700001); r.frame(16, 0x7263) }, Options{Framing: bus.StartByte, Wide: true},
			"cmd 0001 | unread", "16 of its 24"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(test.wires)
			test.drive(r)
			s := mustImport(t, r.vcd(), test.options).Script
			if got := listing(s); got != test.ops || !strings.Contains(string(s.Format()), test.text) {
				t.Errorf("got %s", s.Format())
			}
		})
	}
}

func TestGapInSaleaeCapture(t *testing.T) {
	r := newRig("SCK MOSI DC CS=1")
	r.spi(0, 0xAF)
	before := len(r.changes) + 1
	r.spi(1, 0x33)
	rows := strings.SplitAfter(r.saleae(), "\n")
	at, _, _ := strings.Cut(rows[before], ",")
	file := strings.Join(slices.Insert(rows, before, at+",X,X,X,X\n"), "")
	if op := expect(t, file, Options{Name: "a.csv"}, "spi4", "cmd AF | unread | data 33").Script.Ops[1]; op.Line != before+1 || op.File != "a.csv" {
		t.Errorf("the gap is on line %d: %+v", before+1, op)
	}
}

func TestOtherChipsOnTheBus(t *testing.T) {
	r := newRig("TOUCH_CS=1 SCK MOSI DC CS=1 RST=1")
	r.session(r.spi)
	r.drive("TOUCH_CS", 0)
	r.shift(0xD000, 16)
	r.drive("TOUCH_CS", 1)
	r.spi(0, 0x28)
	expectNote(t, expect(t, r.vcd(), Options{}, "spi4", sessionOps+" | cmd 28"), "16 clocks came while CS was high")
	expect(t, r.unnamed("D%d").vcd(), Options{}, "spi4", sessionOps+" | cmd 28")
}

func TestPinsThatFirstMoveAfterThePrefix(t *testing.T) {
	const count = prefixSamples / 12
	pixels := slices.Repeat([]int{0x5A}, count)
	for _, naming := range []string{"", "D%d"} {
		r := newRig("unused=1 SCK MOSI DC=1 CS=1 RST=1")
		if naming != "" {
			r.unnamed(naming)
		}
		r.spi(1, pixels...)
		result := expect(t, r.session(r.spi).vcd(), Options{}, "spi4", "data"+strings.Repeat(" 5A", count)+" | "+sessionOps)
		r.expectRoles(t, result, spiRoles)
	}
}

func TestBacklightDoesNotPassForTheClock(t *testing.T) {
	pulsed := func(pulses int) *rig {
		const half = 50*time.Microsecond + 1
		r := newRig("PWM SCK MOSI DC CS=1 RST=1")
		r.now += 2 * half * time.Duration(pulses)
		var mixed []change
		for _, c := range r.session(r.spi).changes {
			for last := len(mixed) - 1; last >= 0 && (mixed[last].at/half+1)*half < c.at; last++ {
				mixed = append(mixed, change{(mixed[last].at/half + 1) * half, mixed[last].levels ^ 1})
			}
			mixed = append(mixed, change{c.at, c.levels | uint64(c.at/half&1)})
		}
		r.changes = mixed
		return r
	}
	expect(t, pulsed(prefixSamples).vcd(), Options{}, "spi4", sessionOps)
	expectNote(t, expect(t, pulsed(500).unnamed("D%d").vcd(), Options{}, "spi4", sessionOps), "no role: D0")
}

func TestChannelsCanBeReassigned(t *testing.T) {
	r := spiSession()
	r.labels = []string{"MOSI", "CLK", "CS", "DC", "RESET"}
	channels := map[string]string{"sck": "mosi", "data": "CLK", "a0": "CS", "cs": "DC"}
	r.expectRoles(t, expect(t, r.vcd(), Options{Channels: channels}, "spi4", sessionOps), spiRoles)

	result, err := Import(strings.NewReader(r.vcd()), Options{Channels: map[string]string{"dc": "D9"}})
	if err == nil || !strings.Contains(err.Error(), `no channel "D9"`) || !slices.Equal(result.Channels, r.labels) {
		t.Errorf("%v, %+v", err, result)
	}
}

func TestNames(t *testing.T) {
	for role, names := range map[string]string{
		"clock": "SCK,lcd_sclk,SPI1 CLK,SCL,SPCLK,spiclk",
		"data":  "MOSI,SDA,SI,LCD-DIN,SPDAT",
		"dc":    "D/C,A0,RS,TFT_DC,DCX,C/D,dc_data,A0/DC",
		"cs":    "/CS,CS#,nCS,CSB,cs_n,NSS,SPENA,~CS1",
		"reset": "RST,/RES,RESX,nRESET,RSTB,rst_n",
		"wr":    "WR,nWR,WRX,LCD_WR",
		"d7":    "D7,DB7,data[7],LCD_D7",
		"":      "Channel 3,MISO,TOUCH_CS,SD_CS,T_CLK,3,,LED",
	} {
		for name := range strings.SplitSeq(names, ",") {
			if got, _ := roleOf(name); got != role {
				t.Errorf("%q is %q, want %q", name, got, role)
			}
		}
	}
}

func TestOpsKeepTheirLines(t *testing.T) {
	file := spiSession().saleae()
	rows := strings.Split(file, "\n")
	for _, op := range mustImport(t, file, Options{Name: "boot.csv"}).Script.Ops {
		// The row of a reset has RST low; that of a transfer has its first clock.
		row := strings.Split(rows[op.Line-1], ",")
		if op.File != "boot.csv" || op.Kind == script.Reset && row[5] != "0" || op.Sends() && (row[1] != "1" || row[2] != fmt.Sprint(op.Bytes[0]>>7)) {
			t.Errorf("%+v points at %v", op, row)
		}
	}
}
