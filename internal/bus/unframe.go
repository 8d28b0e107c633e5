package bus

import "iter"

// Burst is a run of transfers on one side of A0, as offsets into the bytes that held it.
type Burst struct {
	Data     bool
	From, To int
}

// I2CBursts takes the control bytes out of the payload of one write.
func I2CBursts(payload []byte) iter.Seq[Burst] {
	return func(yield func(Burst) bool) {
		for at := 0; at+1 < len(payload); {
			control := payload[at]
			burst := Burst{Data: control&ControlData != 0, From: at + 1, To: len(payload)}
			if control&ControlOnce != 0 {
				burst.To = at + 2
			}
			if !yield(burst) {
				return
			}
			at = burst.To
		}
	}
}

// NineBitWords reads the words of one select out of the bytes that an 8-bit SPI
// port clocked. Bits left over at the end are lost, as they are in the chip.
func NineBitWords(wire []byte) iter.Seq2[bool, byte] {
	return func(yield func(data bool, value byte) bool) {
		var held, count uint
		for _, b := range wire {
			held, count = held<<8|uint(b), count+8
			if count >= 9 {
				count -= 9
				if !yield(held>>count&0x100 != 0, byte(held>>count)) {
					return
				}
			}
		}
	}
}

// StartByteBurst reads one select that opens with a start byte. A frame that the chip would ignore is not ok.
func (p Port) StartByteBurst(frame []byte) (burst Burst, ok bool) {
	if len(frame) < 1+p.Width() || frame[0] != StartIndex && frame[0] != StartData {
		return Burst{}, false
	}
	burst = Burst{Data: frame[0] == StartData, From: 1, To: len(frame)}
	if p.Wide {
		burst.To = 3
	}
	return burst, true
}
