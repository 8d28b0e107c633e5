package paneltest_test

import (
	"fmt"
	"log"
	"time"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/physic"
	"periph.io/x/conn/v3/spi"
	"tinygo.org/x/drivers"

	"github.com/lcdlab/lcdlab/panels/paneltest"
)

// A periph driver takes a port and two pins.
func Example_periph() {
	lcd, err := paneltest.New("st7565", "bus spi4")
	if err != nil {
		log.Fatal(err)
	}
	var port spi.Port = lcd.SPI
	var dc, reset gpio.PinOut = lcd.DC, lcd.Reset

	c, err := port.Connect(4*physic.MegaHertz, spi.Mode3, 8)
	if err != nil {
		log.Fatal(err)
	}
	send := func(level gpio.Level, bytes ...byte) {
		if err := dc.Out(level); err != nil {
			log.Fatal(err)
		}
		if err := c.Tx(bytes, nil); err != nil {
			log.Fatal(err)
		}
	}
	for _, level := range []gpio.Level{gpio.Low, gpio.High} {
		if err := reset.Out(level); err != nil {
			log.Fatal(err)
		}
		lcd.Sleep(time.Millisecond)
	}
	send(gpio.Low, 0xA2, 0xA1, 0xC0, 0x25, 0x81, 0x14, 0x2F, 0xAF) // drive, directions, display on
	send(gpio.Low, 0xB0, 0x10, 0x04)                               // page 0, column 4
	send(gpio.High, 0x01, 0x00)

	dots := lcd.Dots()
	fmt.Println(dots.RGBAAt(0, 0).R, dots.RGBAAt(1, 0).R)
	// Output: 0 255
}

// A TinyGo driver takes a drivers.I2C or a drivers.SPI. This one forgets to start the oscillator.
func Example_tinyGo() {
	lcd, err := paneltest.New("st7528", "bus i2c")
	if err != nil {
		log.Fatal(err)
	}
	var bus drivers.I2C = lcd.I2C

	const commands = 0x00 // the control byte
	if err := bus.Tx(0x3F, []byte{commands, 0xC8, 0x27, 0x81, 0x29, 0x57, 0x67, 0x2F, 0xAF}, nil); err != nil {
		log.Fatal(err)
	}
	for _, finding := range lcd.Findings() {
		if finding.Severity == "error" {
			fmt.Println(finding.Rule)
		}
	}
	// Output: oscillator-off
}
