package capture

import (
	"bytes"
	"errors"
	"io"
	"math"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
)

// i2cTable follows the rows of an I2C export.
type i2cTable struct {
	*table
	bus *i2cBus
	// In a classic export a transaction ends when packet changes, or else after a silence of this many seconds.
	packet          []byte
	silence, lastAt float64
}

func decodeI2CTable(rows *table, options Options) (*Result, error) {
	if options.Bus != "" && options.Bus != "i2c" {
		return nil, rows.wrongBus("i2c", options.Bus)
	}
	if err := rows.open([]string{"start", "address", "data", "stop"}, columnAddress, columnData); err != nil {
		return nil, err
	}
	out := rows.out
	out.port = bus.Port{Name: "i2c", Framing: bus.ControlByte}
	t := &i2cTable{table: rows, bus: newI2CBus(out, options), silence: math.Inf(1)}
	take := t.takeEvent
	if !rows.has(columnType) {
		take = t.takeClassic
		t.findSilence()
	}
	for out.err == nil {
		r, err := rows.next()
		if errors.Is(err, io.EOF) {
			t.bus.finish()
			break
		}
		if err == nil {
			err = take(&r)
		}
		if err != nil {
			return nil, err
		}
	}
	if out.err != nil {
		return nil, out.err
	}
	return out.finish(&Result{}, true)
}

// findSilence relies on the address, which has no row, taking the time of a byte.
func (t *i2cTable) findSilence() {
	if t.packets() || len(t.preview) == 0 {
		return
	}
	for i := 1; i < len(t.preview); i++ {
		if pitch := t.preview[i].at - t.preview[i-1].at; pitch > 0 {
			t.silence = min(t.silence, 1.9*pitch)
		}
	}
	t.out.note("The export does not number its packets, so a write was taken to end wherever the time of a byte passes without one.")
}

func (t *i2cTable) byteOf(r *row, column int) (byte, error) {
	value, _, ok := t.value(r.cells[column])
	if !ok || value > 0xFF {
		return 0, script.Errorf(r.line, "%s is not a byte; export the table in hexadecimal", excerpt(r.cells[column]))
	}
	return byte(value), nil
}

// addressOf takes the R/W bit off an address that can only be one of 8 bits.
func (t *i2cTable) addressOf(r *row) (byte, error) {
	address, err := t.byteOf(r, columnAddress)
	if address >= 0x78 {
		address >>= 1
	}
	return address, err
}

func acknowledged(r *row) bool {
	return len(r.cells[columnAck]) == 0 || r.is(columnAck, "ack") || r.is(columnAck, "true") || r.is(columnAck, "1")
}

func reads(r *row) bool {
	return r.is(columnRead, "read") || r.is(columnRead, "true") || r.is(columnRead, "1")
}

func (t *i2cTable) takeEvent(r *row) error {
	switch {
	case r.is(columnType, "start"), r.is(columnType, "stop"):
		t.bus.stop()
	case r.is(columnType, "address"):
		address, err := t.addressOf(r)
		t.bus.address(address, reads(r), acknowledged(r), r.moment)
		t.timeByte(r)
		return err
	case r.is(columnType, "data"):
		return t.takeData(r)
	default:
		t.bus.stop()
		t.out.unread(r.moment, "the analyzer reports "+excerpt(r.cells[columnType]))
	}
	return nil
}

func (t *i2cTable) takeClassic(r *row) error {
	address, err := t.addressOf(r)
	if err != nil {
		return err
	}
	b, alone := t.bus, len(r.cells[columnData]) == 0
	if alone || !b.addressed || address != b.write.Addr || reads(r) != b.reading || !bytes.Equal(t.packet, r.cells[columnPacket]) || r.at-t.lastAt > t.silence {
		b.address(address, reads(r), !alone || acknowledged(r), r.moment)
	}
	t.packet, t.lastAt = append(t.packet[:0], r.cells[columnPacket]...), r.at
	if alone {
		b.stop()
		return nil
	}
	return t.takeData(r)
}

func (t *i2cTable) takeData(r *row) error {
	value, err := t.byteOf(r, columnData)
	t.bus.data(value, acknowledged(r), r.moment)
	t.timeByte(r)
	return err
}

func (t *i2cTable) timeByte(r *row) { t.out.meter.beginWord(r.at, 9) }
