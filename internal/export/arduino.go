package export

import (
	"fmt"
	"strings"
)

// pin is a pin of the display, and the one of the board that the file starts with.
type pin struct {
	name   string
	number int
	// idle is its level between writes.
	idle    bool
	comment string
}

// controlPins are the display's pins other than those of its data.
func (p *plan) controlPins(resetAt, selectAt, dcAt, strobeAt int) []pin {
	pins := []pin{{"RESET", resetAt, true, "reset, active low"}}
	if !p.isI2C() {
		pins = append(pins, pin{"CS", selectAt, true, "chip select, active low"})
	}
	if p.hasDC() {
		pins = append(pins, pin{"DC", dcAt, false, "D/C (A0, RS)"})
	}
	switch {
	case p.isI2C() || p.isSPI():
	case p.is6800():
		pins = append(pins, pin{"E", strobeAt, false, "enable; tie R/W low"})
	default:
		pins = append(pins, pin{"WR", strobeAt, true, "write strobe; tie RD high"})
	}
	return pins
}

// dataPins numbers the data pins of a parallel bus from first.
func (p *plan) dataPins(first int) string {
	numbers := make([]string, 8*p.port.Width())
	for i := range numbers {
		numbers[i] = fmt.Sprint(first + i)
	}
	return strings.Join(numbers, ", ")
}

func writeSketch(p *plan) []byte {
	s := newSource(cSyntax, append(cNames(p),
		"$(bus)", "", "$bus, ", "", "$set_dc", "digitalWrite(LCD_PIN_DC, is_data ? HIGH : LOW)", "$delay(", "lcd_delay_us(", "$reset", "lcd_reset()",
		"$strobe", pick(p.is6800(), "LCD_PIN_E", "LCD_PIN_WR"), "$active", pick(p.is6800(), "HIGH", "LOW"), "$idle", pick(p.is6800(), "LOW", "HIGH"))...)
	s.banner(p.header(p.contents()))
	s.put("\n#include <Arduino.h>\n")
	s.putIf(p.isSPI(), "#include <SPI.h>\n")
	s.putIf(p.isI2C(), "#include <Wire.h>\n")
	pins := sketchPins(s, p)
	s.put("\n#define LCD_FLASH PROGMEM\n#define LCD_READ(at) $pgm_read(at)\n")
	cTables(s, p)
	s.putf(sketchReset, p.resetMicroseconds(), microseconds(p.Spec.ResetPulse))
	switch {
	case p.isI2C():
		s.put(sketchWriteI2C)
	case p.isSPI():
		s.putf(sketchWriteSPI, p.port.SPIMode)
	default:
		s.putf(sketchWriteParallel, p.strobeMicroseconds())
	}
	cInterpreter(s, p)
	sketchSetup(s, p, pins)
	return s.Bytes()
}

func sketchPins(s *source, p *plan) []pin {
	pins, note := p.controlPins(8, 10, 9, 0), "These pins suit an Uno. The clock and data go to the board's SCK and MOSI (13 and 11)."
	switch {
	case p.isI2C():
		note = "This pin suits an Uno. SCL and SDA go to the board's own (A5 and A4), with pull-ups."
	case p.isSPI():
	case p.port.Wide:
		pins, note = p.controlPins(41, 40, 38, 39), "These pins suit a Mega."
	default:
		pins, note = p.controlPins(14, 10, 11, 12), "These pins suit an Uno, where 14 is A0."
	}
	s.put("\n")
	s.comment("", fmt.Sprintf("%s The display runs on %g V: a 5 V board needs level shifters.", note, p.Setup.Supply))
	var list []line
	for _, pin := range pins {
		list = append(list, line{fmt.Sprintf("const uint8_t LCD_PIN_%s = %d;", pin.name, pin.number), pin.comment})
	}
	switch {
	case p.isI2C():
		list = append(list, line{fmt.Sprintf("const uint8_t LCD_I2C_ADDRESS = 0x%02X;", p.addresses[0]), "as the chip is strapped"})
	case !p.isSPI():
		s.lines(0, list)
		s.put("/* The data bus, D0 first. */\nconst uint8_t LCD_PINS_DATA[] = {" + pick(p.port.Wide, p.dataPins(22), p.dataPins(2)) + "};\n")
		return pins
	}
	s.lines(0, append(list, line{fmt.Sprintf("const uint32_t LCD_BUS_HZ = %d;", p.clockHz()), "lower it for long wires"}))
	return pins
}

func sketchSetup(s *source, p *plan, pins []pin) {
	s.put(sketchSetupOpening)
	for _, pin := range pins {
		s.putf("    lcd_setup_pin(LCD_PIN_%s, %s);\n", pin.name, pick(pin.idle, "HIGH", "LOW"))
	}
	switch {
	case p.isI2C():
		s.putf(sketchRunI2C, cInitTables(p), pick(p.draws(), "    if (error == 0)\n        error = lcd_run(lcd_draw_steps, lcd_picture);\n", ""))
	case p.isSPI():
		s.put("    SPI.begin();\n")
	default:
		s.put("    for (size_t i = 0; i < sizeof LCD_PINS_DATA; i++)\n        lcd_setup_pin(LCD_PINS_DATA[i], LOW);\n")
	}
	s.putIf(!p.isI2C(), "\n    lcd_run("+cInitTables(p)+");\n"+pick(p.draws(), "    lcd_run(lcd_draw_steps, lcd_picture);\n", ""))
	s.put("}\n\nvoid loop()\n{\n}\n")
}

const sketchReset = `
/* delayMicroseconds alone is good for only 16 ms on AVR. */
static void lcd_delay_us(uint32_t us)
{
    if (us >= 1000)
        delay(us / 1000);
    if (us %% 1000 != 0)
        delayMicroseconds(us %% 1000);
}

static void lcd_reset()
{
    digitalWrite(LCD_PIN_RESET, LOW);
    lcd_delay_us(%d); /* the chip needs %d us */
    digitalWrite(LCD_PIN_RESET, HIGH);
}
`

const sketchWriteSPI = `
/* One write, with the chip selected. SPI cannot report an error. */
static int lcd_write(const uint8_t *bytes, size_t count)
{
    SPI.beginTransaction(SPISettings(LCD_BUS_HZ, MSBFIRST, SPI_MODE%d));
    digitalWrite(LCD_PIN_CS, LOW);
    for (size_t i = 0; i < count; i++)
        SPI.transfer(bytes[i]);
    digitalWrite(LCD_PIN_CS, HIGH);
    SPI.endTransaction();
    return 0;
}
`

const sketchWriteI2C = `
/* Returns 0, or the error of Wire. */
static int lcd_write(const uint8_t *bytes, size_t count)
{
    Wire.beginTransmission(LCD_I2C_ADDRESS);
    Wire.write(bytes, count);
    return Wire.endTransmission();
}
`

const sketchWriteParallel = `
static void lcd_put($unit value)
{
    for (size_t d = 0; d < sizeof LCD_PINS_DATA; d++)
        digitalWrite(LCD_PINS_DATA[d], ((value >> d) & 1) ? HIGH : LOW);
}

/* One write, with the chip selected. Pins cannot report an error. */
static int lcd_write(const $unit *$items, size_t count)
{
    digitalWrite(LCD_PIN_CS, LOW);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || $items[i] != $items[i - 1])
            lcd_put($items[i]);
        digitalWrite($strobe, $active);
        delayMicroseconds(%[1]d);
        digitalWrite($strobe, $idle); /* the chip takes the data on this edge */
        delayMicroseconds(%[1]d);
    }
    digitalWrite(LCD_PIN_CS, HIGH);
    return 0;
}
`

const sketchSetupOpening = `
static void lcd_setup_pin(uint8_t pin, uint8_t level)
{
    digitalWrite(pin, level); /* first, so that the pin does not glitch */
    pinMode(pin, OUTPUT);
    digitalWrite(pin, level); /* some cores ignore a write to an input */
}

void setup()
{
`

const sketchRunI2C = `    Wire.begin();
    Wire.setClock(LCD_BUS_HZ);

    int error = lcd_run(%s);
%s    if (error != 0) {
        Serial.begin(9600);
        Serial.println(F("An I2C write to the display failed: check its wiring and address."));
    }
`
