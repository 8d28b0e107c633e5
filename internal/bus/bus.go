// Package bus knows how commands and data are framed on each kind of wire, and how long they take.
package bus

import (
	"time"

	"github.com/lcdlab/lcdlab/internal/origin"
)

// Framing is how a bus tells commands from data.
type Framing uint8

// The framings.
const (
	// Parallel has an A0 pin and moves a whole transfer in a cycle.
	Parallel Framing = iota
	// Pin is 4-line SPI: bytes, with a D/C pin.
	Pin
	// NinthBit is 3-line SPI in which A0 goes before each byte.
	NinthBit
	// Length is 3-line SPI in which LengthCommand announces each run of data.
	Length
	// StartByte is 3-line SPI in which each select opens with StartIndex or StartData.
	StartByte
	// ControlByte is I2C.
	ControlByte
)

// The bytes that framings add.
const (
	// LengthCommand is followed by the length of the run less one.
	LengthCommand = 0xE8
	LongestRun    = 256

	StartIndex = 0x70
	StartData  = 0x72

	// ControlCommands and ControlData last until the end of the write.
	ControlCommands = 0x00
	ControlData     = 0x40
	// ControlOnce, added to either, covers one byte; another control byte follows it.
	ControlOnce = 0x80
)

// Port is one bus of one chip.
type Port struct {
	// Name is as in a script: spi4, spi3, i2c, 8080-8, 8080-16 or 6800-8.
	Name    string
	Framing Framing
	// Wide ports move 16 bits a transfer. With StartByte, each word is then a frame of its own.
	Wide bool
	// SPIMode is the clock's polarity and phase, 0 to 3.
	SPIMode int
	// MaxHz is the fastest clock, or write cycle, and Limit is its source. An assumed limit binds nobody.
	MaxHz float64
	Limit origin.Origin
	// Addresses are the 7-bit I2C addresses that the chip can be strapped to, the usual one first.
	Addresses []byte
}

var titles = map[string]string{
	"spi4": "4-line SPI", "spi3": "3-line SPI", "i2c": "I2C",
	"8080-8": "8-bit 8080", "8080-16": "16-bit 8080", "6800-8": "8-bit 6800",
}

// Title is the bus's name for people.
func (p Port) Title() string { return titles[p.Name] }

// Width is the number of bytes in one transfer.
func (p Port) Width() int {
	if p.Wide {
		return 2
	}
	return 1
}

// Cycles counts the clocks that one burst of n bytes takes, framing included.
func (p Port) Cycles(data bool, n int) int {
	switch p.Framing {
	case Parallel:
		return n / p.Width()
	case NinthBit:
		return 9 * n
	case Length:
		if data {
			n += 2 * ((n + LongestRun - 1) / LongestRun)
		}
	case StartByte:
		if p.Wide {
			return 24 * n / 2
		}
		n++
	case ControlByte:
		const startAndStop, addressAndControl = 2, 2
		return startAndStop + 9*(addressAndControl+n)
	case Pin:
	}
	return 8 * n
}

// Time is how long cycles take at a clock.
func Time(cycles int, hz float64) time.Duration {
	return time.Duration(float64(cycles) / hz * float64(time.Second))
}
