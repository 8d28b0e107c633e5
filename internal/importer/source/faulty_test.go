package source

import (
	"fmt"
	"strings"
	"testing"
)

// People bring inits that do not work, so a reading must not depend on the screen lighting up.
func TestFaultyInitsAreStillRead(t *testing.T) {
	const dark, darkBytes = "op(0xA2); op(0xA0); op(0xC8); op(0x25); op(0x40); op(0xA6);", "cA2A0C82540A6"
	checkIdioms(t, map[string]idiom{
		"another chip's commands among its own": {
			sender + "void st7565_init() { " + dark + " op(0xD5); op(0x8D); op(0xDA); op(0xD9); op(0xDB); op(0xD3); }\nvoid doze() { op(0xAC); op(0); op(0xAE); op(0xA5); }", darkBytes + "D58DDAD9DBD3", "",
		},
		"a main loop after it": {sender + "uint8_t b[1];\nint main() { " + dark + " while (1) { read(0, b, 1); op(0xB0); dots(b[0]); } }", darkBytes, "main loop"},
		"a working init for another controller beside it": {
			sender + "void st7565_init() { " + dark + " }\nvoid st7789_init() { op(0x11); op(0x36); dots(0); op(0x3A); dots(2); op(0x21); op(0x13); op(0x29); }", darkBytes, "",
		},
		"a putc for SPI": {"void op(uint8_t c) { spi_putc(port, c); }\nvoid st7565_init() { A0 = 0; " + dark + " op(0xD5); op(0x8D); op(0xDA); op(0xD9); op(0xDB); }", darkBytes + "D58DDAD9DB", ""},
	})
}

func TestAnOperandOnTheWrongSideStaysThere(t *testing.T) {
	const calls = "void init() { put(0, 0xA2); put(0, 0xA0); put(0, 0xC8); put(0, 0x2F); put(0, 0x81); put(1, 0x1C); put(0, 0xAF); }"
	checkIdioms(t, map[string]idiom{
		"the body sets D/C from a flag": {"void put(int side, uint8_t b) { digitalWrite(DC, side); SPI.transfer(b); }\n" + calls, "cA2A0C82F81 d1C cAF", ""},
		"there is no body":              {calls, "cA2A0C82F81 d1C cAF", ""},
	})
}

func TestBytesForABridgeAreDoubted(t *testing.T) {
	framed := strings.ReplaceAll(sound, "op(", "op(0x04); op(0x01); op(")
	if r := pasted(t, sender+"void init() { "+strings.Replace(framed, "op(0x81); op(0x04); op(0x01);", "op(0x81);", 1)+" op(0x04); op(0x01); }", Options{}); !strings.Contains(strings.Join(r.Notes, " "), "another chip") {
		t.Errorf("the notes are %q", r.Notes)
	}
	if r := pasted(t, initWith("", "for (int i = 0; i < 16; i++) { op(i); dots(0); }"), Options{}); len(r.Notes) > 0 {
		t.Errorf("addresses that are written to give %q", r.Notes)
	}
}

func TestALevelOnDCCountsForMoreThanAName(t *testing.T) {
	calls := strings.ReplaceAll(sound, "op(", "lcd_cmd(")
	for form, code := range map[string]string{
		"a pointer to the byte": "void lcd_cmd(uint8_t c) { HAL_GPIO_WritePin(A0_Port, A0_Pin, GPIO_PIN_SET); HAL_SPI_Transmit(&hspi1, &c, 1, 10); }\nvoid st7565_init() { " + calls + " }",
		"a list of one":         "def lcd_cmd(c):\n    dc.value(1)\n    spi.write(bytes([c]))\ndef st7565_init():\n    " + calls + "\n",
	} {
		t.Run(form, func(t *testing.T) { wantOps(t, pasted(t, code, Options{Panel: "st7565"}), "d"+sent[1:]) })
	}
}

func TestAnAllowanceForThePinsGetsANote(t *testing.T) {
	const (
		pulse   = "digitalWrite(RST, LOW); delay(1); digitalWrite(RST, HIGH);"
		plain   = "digitalWrite(CS, LOW); digitalWrite(A0, LOW); SPI.transfer(b); digitalWrite(CS, HIGH);"
		shifted = "digitalWrite(A0, LOW); for (int i = 0; i < %s; i++) { digitalWrite(SCK, LOW); digitalWrite(SDA, %s); digitalWrite(SCK, HIGH); }"
	)
	for name, c := range map[string]struct{ body, before, after, note string }{
		"none is needed":                    {plain, pulse, "", ""},
		"nor for sound bit-banging":         {fmt.Sprintf(shifted, "8", "b << i & 0x80"), pulse, "", ""},
		"nor for a logical reset":           {plain, "set_reset(true); delay(1); set_reset(false);", "", ""},
		"nor for a bit that is cleared":     {plain, "SPI1->CR1 &= ~SPI_CR1_LSBFIRST;" + pulse, "", ""},
		"the lowest bit first":              {fmt.Sprintf(shifted, "8", "b >> i & 1"), pulse, "", "clocks out 01000101 for the byte 10100010"},
		"seven bits":                        {fmt.Sprintf(shifted, "7", "b << i & 0x80"), pulse, "", "clocks out 1010001 for"},
		"the port's bit order":              {plain, "SPI.setBitOrder(LSBFIRST);" + pulse, "", "Line 2 asks for LSBFIRST"},
		"the port's clock edge":             {plain, "SPI.setDataMode(SPI_MODE1);" + pulse, "", "mode 0 or 3"},
		"an inverted reset":                 {plain, "digitalWrite(RST, HIGH); delay(1); digitalWrite(RST, LOW);", "", "held in reset"},
		"a reset at the end":                {plain, pulse, "digitalWrite(RST, LOW);", "after the last transfer"},
		"an inverted select":                {"digitalWrite(CS, HIGH); digitalWrite(A0, LOW); SPI.transfer(b); digitalWrite(CS, LOW);", pulse, "", "Chip select is high"},
		"a sender that is read by its name": {"digitalWrite(A0, HIGH); port_put(b); port_put(0); port_put(0);", pulse, "", "seems to be high when line 2"},
		"D/C that is left high":             {"SPI.transfer(b);", pulse + "digitalWrite(A0, HIGH);", "", "seems to be high when line 2"},
	} {
		t.Run(name, func(t *testing.T) {
			calls := strings.ReplaceAll(sound, "op(", "lcd_cmd(")
			r := pasted(t, "void lcd_cmd(uint8_t b) { "+c.body+" }\nvoid st7565_init() { "+c.before+calls+c.after+" }", Options{})
			wantOps(t, r, "reset "+sent)
			if notes := strings.Join(r.Notes, " "); !strings.Contains(r.Caution, c.note) || !strings.Contains(notes, r.Caution) || c.note == "" && notes != "" {
				t.Errorf("the notes are %q", notes)
			}
		})
	}
}
