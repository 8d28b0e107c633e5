package capture

import (
	"fmt"
	"strings"
	"testing"
)

const (
	classicSPI = "Time [s],Packet ID,MOSI,MISO\n"
	classicI2C = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
	logic2SPI  = `name,type,start_time,duration,"mosi","miso"` + "\n"
	logic2I2C  = `name,type,start_time,duration,"ack","address","read","data"` + "\n"
)

// timed puts rows 10 us apart; "..." stands for 5 ms.
func timed(format string, rows ...string) (text string) {
	at := 0.25
	for _, row := range rows {
		if at += 10e-6; row == "..." {
			at += 5e-3
			continue
		}
		text += strings.Replace(fmt.Sprintf(format, row), "@", fmt.Sprintf("%.9f", at), 1) + "\n"
	}
	return text
}

func classic(rows ...string) string { return timed("@,%s", rows...) }

func logic2(name string, rows ...string) string {
	for i, row := range rows {
		if kind, cells, ok := strings.Cut(row, ","); ok {
			rows[i] = fmt.Sprintf("%q,@,7.5e-06,%s", kind, cells)
		}
	}
	return timed(`"`+name+`",%s`, rows...)
}

var tables = map[string]struct{ file, bus, ops string }{
	"D/C on MISO": {classicSPI + classic("0,0x11,0x00", "...", "1,0xC0,0x00", "1,0x2A,0xFF", "1,0x01,0xFF", "2,0x29,0x00"),
		"spi4", "cmd 11 | wait 5ms | cmd C0 | data 2A 01 | cmd 29"},
	"no packets": {classicSPI + classic(",0xC0,0x00", ",0x2A,0xFF", ",0x01,0xFF"), "spi4", "cmd C0 | data 2A 01"},
	"decimal":    {classicSPI + classic("0,192,0", "0,4,255", "0,44,255"), "spi4", "cmd C0 | data 04 2C"},
	"ASCII": {classicSPI + classic("0,'192','0'", "0,4,'255'", "0,COMMA,'255'", "0,' ','255'", `0,\n,'255'`, `0,",'255'`, "0,;,'255'"),
		"spi4", "cmd C0 | data 34 2C 20 0A 22 3B"},
	"ASCII and hex": {classicSPI + classic("0,'192' (0xC0),'0' (0x00)", "0,A (0x41),'255' (0xFF)", "0,( (0x28),'255' (0xFF)"), "spi4", "cmd C0 | data 41 28"},
	"binary":        {classicSPI + classic("0,0b  1100  0000,0b  0000  0000", "0,0b  0010  1010,0b  1111  1111", "0,0b  0000  0001,0b  1111  1111"), "spi4", "cmd C0 | data 2A 01"},
	"16-bit words":  {classicSPI + classic("0,0x0022,0x00FF", "0,0xF800,0xFFFF"), "spi4", "cmd 00 | data 22 F8 00"},
	"9-bit words":   {classicSPI + classic("0,0x00C0,0x0000", "0,0x012A,0x0000", "1,0x0029,0x0000"), "spi3", "cmd C0 | data 2A | cmd 29"},
	"start bytes": {classicSPI + classic("0,0x70,", "0,0x00,", "0,0x01,", "1,0x72,", "1,0x63,", "1,0x00,"),
		"spi3", "cmd 0001 | data 6300"},
	"24-bit words":    {classicSPI + classic("0,0x700001,0x000000", "1,0x726300,0x000000"), "spi3", "cmd 0001 | data 6300"},
	"MISO is idle":    {classicSPI + classic("0,0xA2,0xFF", "1,0xAF,0xFF"), "spi4", "unread | cmd A2 AF"},
	"MISO is a reply": {classicSPI + classic("0,0x04,0x00", "0,0x00,0x85", "0,0x00,0x52"), "spi4", "unread | cmd 04 00 00"},
	"MISO is busier":  {classicSPI + classic("0,0x00,0x00", "0,0x00,0xFF", "0,0x00,0x00", "0,0x00,0xFF"), "spi4", "cmd 00 | data 00 | cmd 00 | data 00"},
	"Logic 2 SPI": {logic2SPI + logic2("SPI", "enable,,", "result,0xC0,0x00", "result,0x2A,0xFF", "disable,,", "error,,", "...", "enable,,", "result,0x29,0x00", "disable,,"),
		"spi4", "cmd C0 | data 2A | unread | wait 5ms | cmd 29"},
	"Logic 2 with a serial port": {logic2SPI + logic2("Async Serial", "data,,") + logic2("SPI", "result,0xC0,0x00", "result,0x2A,0xFF", "result,0x01,0xFF"),
		"spi4", "cmd C0 | data 2A 01"},
	"classic I2C": {classicI2C + classic("0,0x3F,0x00,Write,ACK", "0,0x3F,0xAF,Write,ACK", "1,0x50,0x12,Read,NAK", "...", "2,0x3F,0x40,Write,ACK", "2,0x3F,0x55,Write,ACK", ",0x3F,,Write,NAK"),
		"i2c", "i2c 3F 00 AF | wait 5ms | i2c 3F 40 55 | unread"},
	"8-bit address": {classicI2C + classic("0,0x7E,0x00,Write,ACK", "0,0x7E,0xAF,Write,ACK"), "i2c", "i2c 3F 00 AF"},
	"I2C with no packets": {classicI2C + classic(",0x3F,0x00,Write,ACK", ",0x3F,0xAF,Write,ACK", "...", ",0x3F,0x40,Write,ACK", ",0x3F,0x55,Write,ACK"),
		"i2c", "i2c 3F 00 AF | wait 5ms | i2c 3F 40 55"},
	"Logic 2 I2C": {logic2I2C + logic2("I2C", "start,,,,", "address,true,0x3C,false,", "data,true,,,0x00", "data,true,,,0xAE", "start,,,,", "address,true,0x3C,true,", "data,false,,,0x40", "stop,,,,"),
		"i2c", "i2c 3C 00 AE"},
}

func TestSaleaeTables(t *testing.T) {
	for name, test := range tables {
		t.Run(name, func(t *testing.T) {
			expect(t, test.file, Options{}, test.bus, test.ops)
			if !Resembles([]byte(test.file)) {
				t.Error("it does not resemble a capture")
			}
		})
	}
}

func TestSteadyMISOCanBeMadeDC(t *testing.T) {
	expect(t, classicSPI+classic("0,0xA2,0x00", "1,0xAF,0x00"), Options{Channels: map[string]string{"dc": "MISO"}}, "spi4", "cmd A2 AF")
}

func TestTableClockIsNotOverstated(t *testing.T) {
	// Bytes of 8 us at 1 MHz, 10 us apart.
	rows := strings.Fields(strings.Repeat("result,0x55,0x00 result,0x55,0xFF ", 20))
	if hz := mustImport(t, logic2SPI+logic2("SPI", rows...), Options{}).Script.ClockHz; hz > 1e6 || hz < 0.9e6 {
		t.Errorf("got %v Hz", hz)
	}
}
