package export

import "github.com/lcdlab/lcdlab/internal/bus"

// framer is the function that puts a chunk of commands or data on one kind of bus, in each language.
// Each write is a whole frame, so a port that works chip select by itself serves as well as a pin.
type framer struct {
	c, golang, python string
	// goFrame is the size of the Go buffer that the framed chunk needs, or "" if it needs none.
	goFrame string
}

func framerOf(port bus.Port) framer {
	switch port.Framing {
	case bus.NinthBit:
		return ninthBitFramer
	case bus.Length:
		return lengthFramer
	case bus.StartByte:
		if port.Wide {
			return wordFramer
		}
		return startByteFramer
	case bus.ControlByte:
		return controlByteFramer
	default:
		return pinFramer
	}
}

const (
	cTransfer      = "static int lcd_transfer($(bus)bool is_data, const $unit *$items, size_t count)\n"
	goTransfer     = "func (d *Device) transfer(isData bool, bytes []byte) {\n"
	pythonTransfer = "\n    def _transfer(self, is_data, chunk):\n"
)

var pinFramer = framer{
	c: "\n" + cTransfer + `{
    $set_dc;
    return lcd_write($bus, $items, count);
}
`,
	golang: "\n" + goTransfer + `	d.DC(isData)
	d.write(bytes)
}
`,
	python: pythonTransfer + `        self.dc.value(is_data)
        self._write(chunk)
`,
}

var ninthBitFramer = framer{
	c: `
/* Each byte goes as nine bits, D/C first, packed for an 8-bit SPI port. The chip
 * drops the spare bits of the last byte when chip select rises. */
` + cTransfer + `{
    uint8_t frame[LCD_CHUNK / 8 * 9];
    size_t length = 0;
    unsigned held = 0, bits = 0;

    for (size_t i = 0; i < count; i++) {
        held = (held << 9) | (is_data ? 0x100u : 0u) | bytes[i];
        bits += 9;
        while (bits >= 8) {
            bits -= 8;
            frame[length++] = (uint8_t)(held >> bits);
        }
    }
    if (bits > 0)
        frame[length++] = (uint8_t)(held << (8 - bits));
    return lcd_write($bus, frame, length);
}
`,
	goFrame: "chunkSize / 8 * 9",
	golang: `
// transfer sends each byte as nine bits, D/C first, packed for an 8-bit SPI port.
// The chip drops the spare bits of the last byte when chip select rises.
` + goTransfer + `	var dc, held, bits uint16
	if isData {
		dc = 0x100
	}
	n := 0
	for _, b := range bytes {
		held = held<<9 | dc | uint16(b)
		bits += 9
		for bits >= 8 {
			bits -= 8
			d.frame[n] = byte(held >> bits)
			n++
		}
	}
	if bits > 0 {
		d.frame[n] = byte(held << (8 - bits))
		n++
	}
	d.write(d.frame[:n])
}
`,
	python: pythonTransfer + `        # Each byte goes as nine bits, D/C first, packed for an 8-bit SPI port.
        # The chip drops the spare bits of the last byte when chip select rises.
        frame = bytearray()
        held = bits = 0
        for value in chunk:
            held = (held << 9 | is_data << 8 | value) & 0xFFFF
            bits += 9
            while bits >= 8:
                bits -= 8
                frame.append(held >> bits & 0xFF)
        if bits:
            frame.append(held << (8 - bits) & 0xFF)
        self._write(frame)
`,
}

var lengthFramer = framer{
	c: `
/* Bytes are commands, except that 0xE8 and a length less one announce a run of
 * data. The chip must stay selected until the run ends. */
` + cTransfer + `{
    uint8_t frame[2 + LCD_CHUNK];

    if (!is_data)
        return lcd_write($bus, bytes, count);
    frame[0] = 0xE8;
    frame[1] = (uint8_t)(count - 1);
    for (size_t i = 0; i < count; i++)
        frame[2 + i] = bytes[i];
    return lcd_write($bus, frame, 2 + count);
}
`,
	goFrame: "2 + chunkSize",
	golang: `
// transfer sends commands as they are. Data follows 0xE8 and its length less one,
// and the chip must stay selected until it ends.
` + goTransfer + `	if !isData {
		d.write(bytes)
		return
	}
	d.frame[0] = 0xE8
	d.frame[1] = byte(len(bytes) - 1)
	n := copy(d.frame[2:], bytes)
	d.write(d.frame[:2+n])
}
`,
	python: pythonTransfer + `        # Bytes are commands, except that 0xE8 and a length less one announce data.
        if is_data:
            chunk = bytes([0xE8, len(chunk) - 1]) + chunk
        self._write(chunk)
`,
}

var (
	startByteFramer   = leadByteFramer("start byte", "0x70", "0x72")
	controlByteFramer = leadByteFramer("control byte", "0x00", "0x40")
)

// leadByteFramer is for buses on which the first byte of a write says what the rest are.
func leadByteFramer(name, forCommands, forData string) framer {
	rule := "with a " + name + ": " + forCommands + " for commands, " + forData + " for data."
	return framer{
		c: "\n/* Each write opens " + rule + " */\n" + cTransfer + `{
    uint8_t frame[1 + LCD_CHUNK];

    frame[0] = is_data ? ` + forData + " : " + forCommands + `;
    for (size_t i = 0; i < count; i++)
        frame[1 + i] = bytes[i];
    return lcd_write($bus, frame, 1 + count);
}
`,
		goFrame: "1 + chunkSize",
		golang: "\n// transfer opens each write " + rule + "\n" + goTransfer + "\td.frame[0] = " + forCommands + `
	if isData {
		d.frame[0] = ` + forData + `
	}
	n := copy(d.frame[1:], bytes)
	d.write(d.frame[:1+n])
}
`,
		python: pythonTransfer + "        # Each write opens " + rule + "\n" +
			"        self._write(bytes([" + forData + " if is_data else " + forCommands + "]) + chunk)\n",
	}
}

// wordFramer has no Python: only a chip with no RAM frames its words so.
var wordFramer = framer{
	c: `
/* Each word is a 24-bit frame of its own, after a start byte: 0x70 for the index
 * of a register, 0x72 for its value. */
` + cTransfer + `{
    uint8_t frame[3];
    int error = 0;

    frame[0] = is_data ? 0x72 : 0x70;
    for (size_t i = 0; i < count && error == 0; i++) {
        frame[1] = (uint8_t)(words[i] >> 8);
        frame[2] = (uint8_t)(words[i] & 0xFF);
        error = lcd_write($bus, frame, 3);
    }
    return error;
}
`,
	goFrame: "3",
	golang: `
// transfer sends each word as a 24-bit frame of its own, after a start byte:
// 0x70 for the index of a register, 0x72 for its value.
` + goTransfer + `	d.frame[0] = 0x70
	if isData {
		d.frame[0] = 0x72
	}
	for i := 0; i < len(bytes); i += 2 {
		d.frame[1] = bytes[i]
		d.frame[2] = bytes[i+1]
		d.write(d.frame[:])
	}
}
`,
}
