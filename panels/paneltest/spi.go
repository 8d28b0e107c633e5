package paneltest

import (
	"fmt"
	"math/bits"

	"periph.io/x/conn/v3"
	"periph.io/x/conn/v3/physic"
	"periph.io/x/conn/v3/spi"

	"github.com/lcdlab/lcdlab/internal/bus"
)

// SPI is the module's serial port, with 3 or 4 lines. It is a periph [spi.Port] and [spi.Conn], and a TinyGo drivers.SPI.
// The module has no data output, so reads give zeros.
type SPI struct {
	module *Module
	mode   spi.Mode
	bits   int
}

var (
	_ spi.Port = (*SPI)(nil)
	_ spi.Conn = (*SPI)(nil)
)

// Connect sets the clock, which is checked against the chip's limit, the mode and the size of a word. It gives s itself.
// As with Linux's spidev, a word of 9 to 16 bits takes two bytes, and one of up to 32 four, low byte first.
func (s *SPI) Connect(clock physic.Frequency, mode spi.Mode, bits int) (spi.Conn, error) {
	m := s.module
	defer m.enter()()
	if bits < 1 || bits > 32 {
		return nil, fmt.Errorf("paneltest: a word has 1 to 32 bits, not %d", bits)
	}
	if s.mode, s.bits = mode, bits; clock > 0 {
		m.panel.SetClock(hertz(clock))
	}
	if edge := mode & spi.Mode3; edge == spi.Mode1 || edge == spi.Mode2 {
		_ = m.report("spi-mode", "warning", fmt.Sprintf("Transfers may be garbled. In mode %d data changes at the rising edge, where the chip reads it.", edge))
	}
	return s, nil
}

func hertz(f physic.Frequency) float64 { return float64(f) / float64(physic.Hertz) }

// Tx clocks w out, or with no w as many zeros as r holds.
func (s *SPI) Tx(w, r []byte) error { return s.TxPackets([]spi.Packet{{W: w, R: r}}) }

// Transfer is Tx of one byte.
func (s *SPI) Transfer(b byte) (byte, error) { return 0, s.Tx([]byte{b}, nil) }

// TxPackets is a Tx for each packet. KeepCS joins a packet's frame to the next.
func (s *SPI) TxPackets(packets []spi.Packet) error {
	m := s.module
	defer m.enter()()
	framing := m.serial.port.Framing
	listens, err := m.listens("SPI", framing != bus.Parallel && framing != bus.ControlByte)
	for _, p := range packets {
		if listens && err == nil {
			err = s.clock(p)
		}
		clear(p.R)
	}
	return err
}

func (s *SPI) clock(p spi.Packet) error {
	m, size := s.module, s.bits
	if p.BitsPerWord != 0 {
		size = min(int(p.BitsPerWord), 32)
	}
	if len(p.W) == 0 {
		p.W = make([]byte, len(p.R))
	}
	stride := 1 << bits.Len(uint(size-1)/8)
	if len(p.W)%stride != 0 {
		return fmt.Errorf("paneltest: words of %d bits take %d bytes each, and there are %d", size, stride, len(p.W))
	}
	for at := 0; at < len(p.W); at += stride {
		var word uint32
		for i, b := range p.W[at : at+stride] {
			word |= uint32(b) << (8 * i)
		}
		if s.mode&spi.LSBFirst != 0 {
			word = bits.Reverse32(word) >> (32 - size)
		}
		m.serial.shift(word, size, m.DC.high)
	}
	for _, run := range m.serial.take() {
		if err := m.write(run.data, run.bytes); err != nil {
			return err
		}
	}
	if !m.CS.driven && !p.KeepCS && s.mode&spi.NoCS == 0 {
		m.deselect()
	}
	return nil
}

// String names the port.
func (*SPI) String() string { return "paneltest SPI" }

// Duplex is full.
func (*SPI) Duplex() conn.Duplex { return conn.Full }

// deselect ends a frame.
func (m *Module) deselect() {
	if fault := m.serial.end(); fault != "" {
		_ = m.report("broken-frame", "error", "The chip ignores a transfer. "+fault) // no real bus could tell
	}
}

// burst is transfers on one side of A0.
type burst struct {
	data  bool
	bytes []byte
}

// shifter is the chip's shift register: it finds the transfers in the bits of a frame.
type shifter struct {
	port bus.Port
	// held has count bits that are not yet a word, and words counts those of this frame.
	held         uint64
	count, words int
	// start is the frame's first byte, and high the first half of a 16-bit transfer.
	start, high byte
	bursts      []burst
}

func (s *shifter) shift(word uint32, size int, dc bool) {
	unit := 8
	if s.port.Framing == bus.NinthBit {
		unit = 9
	}
	s.held, s.count = s.held<<size|uint64(word)&(1<<size-1), s.count+size
	for ; s.count >= unit; s.words++ {
		s.count -= unit
		b := byte(s.held >> s.count)
		switch s.port.Framing {
		case bus.NinthBit:
			s.emit(s.held>>s.count&0x100 != 0, b)
		case bus.StartByte:
			s.afterStart(b)
		default: // under Length framing all bytes are commands, and the chip itself finds the data among them
			s.emit(dc && s.port.Framing == bus.Pin, b)
		}
	}
}

func (s *shifter) afterStart(b byte) {
	switch data := s.start == bus.StartData; {
	case s.words == 0:
		s.start = b
	case !data && s.start != bus.StartIndex:
	case !s.port.Wide:
		s.emit(data, b)
	case s.words == 1:
		s.high = b
	case s.words == 2:
		s.emit(data, s.high, b)
	}
}

func (s *shifter) emit(data bool, bytes ...byte) {
	if last := len(s.bursts) - 1; last < 0 || s.bursts[last].data != data {
		s.bursts = append(s.bursts, burst{data: data})
	}
	last := &s.bursts[len(s.bursts)-1]
	last.bytes = append(last.bytes, bytes...)
}

func (s *shifter) take() (bursts []burst) {
	bursts, s.bursts = s.bursts, nil
	return bursts
}

// end drops the bits that are left, as the chip does, and says what was wrong with the frame, if anything.
func (s *shifter) end() (fault string) {
	const reads = 1
	switch whole := 1 + s.port.Width(); {
	case s.words == 0 && s.count > 0:
		fault = fmt.Sprintf("Chip select rises after %d bits, which is less than a word.", s.count)
	case s.port.Framing != bus.StartByte || s.words == 0 || s.start&^2 == bus.StartIndex|reads:
	case s.start != bus.StartIndex && s.start != bus.StartData:
		fault = fmt.Sprintf("Its frame opens with %02X, and not with a start byte, %02X or %02X.", s.start, bus.StartIndex, bus.StartData)
	case s.words < whole || s.port.Wide && s.words > whole:
		fault = fmt.Sprintf("Its frame has %d bytes, and needs %d while chip select is low.", s.words, whole)
	}
	s.count, s.words = 0, 0
	return fault
}
