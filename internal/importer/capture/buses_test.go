package capture

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestI2C(t *testing.T) {
	for name, test := range map[string]struct {
		drive     func(*rig)
		ops, note string
	}{
		"writes": {func(r *rig) {
			r.reset(50 * time.Microsecond)
			r.now += 3 * time.Millisecond
			r.i2c(0x7E, 0x00, 0x48, 0x80)
			r.i2c(0x7E, 0x40, 0xFF)
		}, "reset | wait 3ms | i2c 3F 00 48 80 | i2c 3F 40 FF", ""},
		"repeated start and a read": {func(r *rig) {
			r.i2cStart()
			r.i2cBytes(0x78, 0x00, 0xAF)
			r.i2c(0x79, 0x40+nack)
			r.i2c(0x78, 0x00, 0xA7)
		}, "i2c 3C 00 AF | i2c 3C 00 A7", "1 read was left out"},
		"other devices": {func(r *rig) {
			r.i2c(0xA0, 0x00, 1, 2, 3, 4, 5, 6)
			r.i2c(0x7E, 0x00, 0xAF)
			r.i2c(0xD0, 0x6B)
		}, "i2c 3F 00 AF", "50, 68 was left out"},
		"a scan": {func(r *rig) {
			r.i2c(0x78 + nack)
			r.i2c(0x7A + nack)
			r.i2c(0x7E)
			r.i2c(0x7E, 0x00, 0xAF)
		}, "i2c 3F 00 AF", ""},
		"refused byte": {func(r *rig) { r.i2c(0x7E, 0x00, 0xAF, 0xA7+nack) }, "i2c 3F 00 AF | unread", ""},
		"refused address": {func(r *rig) {
			r.i2c(0x7E + nack)
			r.i2c(0x7E, 0x00, 0xAF)
		}, "unread | i2c 3F 00 AF", ""},
		"nobody answers": {func(r *rig) { r.i2c(0x7E+nack, nack, 0xAF+nack) }, "i2c 3F 00 AF", "Nothing acknowledges address 3F"},
		"cut short": {func(r *rig) {
			r.i2c(0x7E, 0x00, 0xAF)
			r.i2c(0x7E, 0x00, 0xA7)
			r.changes = r.changes[:len(r.changes)-12]
		}, "i2c 3F 00 AF | i2c 3F 00 | unread", ""},
	} {
		r := newRig("RST=1 SDA=1 unused SCL=1")
		r.half = 1250
		test.drive(r)
		for _, naming := range []string{"", "Channel %d"} {
			if naming != "" {
				r.unnamed(naming)
			}
			for format, file := range r.files() {
				t.Run(name+naming+format, func(t *testing.T) {
					result := expect(t, file, Options{}, "i2c", test.ops)
					expectNote(t, result, test.note)
					if s := result.Script; s.ClockHz != 400e3 || s.Address&^3 != 0x3C {
						t.Errorf("clock %v, address %02X", s.ClockHz, s.Address)
					}
				})
			}
		}
	}
}

func TestI2CAddressCanBeChosen(t *testing.T) {
	r := newRig("SDA=1 SCL=1")
	r.i2c(0x78, 0x00, 0xAE, 0xA6)
	r.i2c(0x7A, 0x00, 0xAF)
	expect(t, r.vcd(), Options{Address: 0x3D}, "i2c", "i2c 3D 00 AF")
}

func TestI2CWithSelectTiedLow(t *testing.T) {
	r := newRig("SDA=1 SCL=1 CS")
	r.i2c(0x7E, 0x00, 0xAF)
	expect(t, r.vcd(), Options{}, "i2c", "i2c 3F 00 AF")
}

func TestSPIWithPinsCalledSCLAndSDA(t *testing.T) {
	r := newRig("SCK MOSI DC")
	r.session(r.spi).labels = []string{"SCL", "SDA", "Channel 2"}
	expect(t, r.vcd(), Options{}, "spi4", strings.TrimPrefix(sessionOps, "reset | wait 5ms | "))
}

func Test8080(t *testing.T) {
	const controls = " WR=1 DC CS=1 RST=1 RD=1 "
	const wideOps = "reset | wait 5ms | cmd 0011 | wait 2ms | cmd 00C0 | data 002A 0001 | cmd 0036 | data 00C8 | cmd 0029 002C | data 0000 00FF 0055 0093 006E"
	for _, test := range []struct {
		wires, bus, ops string
		pixels          []int
	}{
		{lineNames(8) + controls, "8080-8", sessionOps, nil},
		{controls + lineNames(8), "8080-8", sessionOps, nil},
		{lineNames(8) + "DC WR=1 RST=1", "8080-8", sessionOps, nil},
		{"RST=1 WR=1 DC" + lineNames(8), "8080-8", sessionOps, nil},
		{lineNames(8) + controls + "u1 u2 u3", "8080-8", sessionOps, nil},
		{lineNames(16) + controls, "8080-16", wideOps, nil},
		{controls + lineNames(16), "8080-16", wideOps + " F800 07E0", []int{0xF800, 0x07E0}},
	} {
		r := newRig(test.wires)
		r.session(r.write).write(1, test.pixels...)
		r.drive("CS", 0)
		r.drive("RD", 0)
		r.drive("RD", 1)
		for _, naming := range []string{"", "D%d", "Channel %d"} {
			if naming != "" {
				r.unnamed(naming)
			}
			for format, file := range r.files() {
				t.Run(test.bus+naming+format, func(t *testing.T) {
					result := expect(t, file, Options{}, test.bus, test.ops)
					r.expectRoles(t, result, map[string]string{"wr": "WR", "dc": "DC", "cs": "CS", "rd": "RD", "reset": "RST", "d0": "DB0", "d7": "DB7"})
					expect(t, file, Options{Bus: test.bus}, test.bus, test.ops)
				})
			}
		}
	}
}

func Test8080WithOnlyItsControlsRenamed(t *testing.T) {
	for _, wires := range []string{lineNames(8) + "WR=1 DC CS=1 RST=1 a b c d", "WR=1 DC CS=1 RST=1 a b c d" + lineNames(8)} {
		r := newRig(wires)
		r.session(r.write).write(1, make([]int, 400)...)
		for i, wire := range r.wires {
			if len(wire) == 1 || strings.HasPrefix(wire, "DB") {
				r.labels[i] = fmt.Sprint("D", i)
			}
		}
		if hz := expect(t, r.vcd(), Options{}, "8080-8", sessionOps+strings.Repeat(" 00", 400)).Script.ClockHz; hz > 1e6 || hz < 0.95e6 {
			t.Errorf("the write cycle is %v Hz", hz)
		}
	}
}

func Test6800(t *testing.T) {
	r := newRig(lineNames(8) + "E RW DC CS=1 RST=1")
	r.session(func(dc int, words ...int) {
		for _, word := range words {
			r.write(dc, word)
			r.drive("CS", 0)
			r.drive("E", 1)
			r.drive("E", 0)
		}
	})
	r.drive("RW", 1)
	r.drive("E", 1)
	r.drive("E", 0)
	expectNote(t, expect(t, r.vcd(), Options{}, "6800-8", sessionOps), "1 read")
}

// simulation is VCD as an HDL simulator writes it: scopes, vectors, x and z, and one change a line.
const simulation = `$date today $end
$timescale
  10ns
$end
$scope module tb $end
$var integer 32 % count [31:0] $end
$var real 64 & volts $end
$var wire 1 ! n1 $end
$scope module lcd $end
$var wire 16 ab lcd_data [15:0] $end
$var wire 1 ! lcd_wr_n $end
$var wire 1 # lcd_rs $end
$var wire 1 $ lcd_cs_n $end
$upscope $end
$upscope $end
$enddefinitions $end
$dumpvars
bz ab
x!
x#
x$
b0 %
r3.3 &
$end
#10
1!
0$
0#
b100010 ab
#20
0!
#30
1!
$comment the index is set $end
#40
0!
1#
b1111100000000000 ab
#50
1!
#60
0!
bx1 ab
#70
1!
`

func TestVCDVector(t *testing.T) {
	const ops = "cmd 0022 | data F800 | unread"
	expect(t, simulation, Options{}, "8080-16", ops)
	renamed := strings.ReplaceAll(simulation, "lcd_data", "port")
	expect(t, renamed, Options{}, "8080-16", ops)
	expect(t, renamed, Options{Channels: map[string]string{"data": "port"}}, "8080-16", ops)

	var crowd strings.Builder
	for i := range 100 {
		fmt.Fprintf(&crowd, "$var wire 1 w%d net%d $end\n", i, i)
	}
	expectNote(t, expect(t, crowd.String()+simulation, Options{}, "8080-16", ops), "55 signals were left out")
}
