// want: st7565 spi4 | reset w10ms cA22F811CAF
package main

import (
	rpio "github.com/stianeikeland/go-rpio"
	"log"
	"time"
)

const (
	cmdBias = 0xA2 + iota
	cmdOther
)

var (
	pinA0  = rpio.Pin(24)
	pinRST = rpio.Pin(25)
)

type LCD struct{ contrast byte }

func sleep(ms int)               { time.Sleep(time.Duration(ms) * time.Millisecond) }
func (l *LCD) command(b ...byte) { pinA0.Low(); rpio.SpiTransmit(b...) }
func NewLCD() (l *LCD, err error) {
	if err = rpio.Open(); err != nil {
		log.Fatal(err)
		return
	}
	rpio.SpiBegin(rpio.Spi0)
	rpio.SpiSpeed(1000000)
	rpio.SpiChipSelect(0)
	l = new(LCD)
	l.contrast = 28
	pinRST.Output()
	pinRST.Write(rpio.Low)
	sleep(1)
	pinRST.Write(rpio.High)
	sleep(10)
	l.command(cmdBias, 0x2F)
	l.command(0x81, l.contrast)
	l.command(0xAF)
	go l.loop()
	return l, nil
}
