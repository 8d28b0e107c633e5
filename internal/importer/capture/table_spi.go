package capture

import (
	"bytes"
	"math/bits"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
)

// The channels of an spiTable. The user sees only the first two.
const (
	tableMOSI uint64 = 1 << iota
	tableMISO
	tableClock
	tableCS
)

// spiTable plays the words of an SPI export as a waveform, so that
// framings and D/C on MISO are found as they are in any other capture.
type spiTable struct {
	*table
	size     int
	hasCS    bool
	packet   []byte
	state    sample
	queue    []sample
	consumed int
}

func openSPITable(rows *table, options Options) (*spiTable, error) {
	switch {
	case !rows.has(columnMOSI) && !rows.has(columnMISO):
		return nil, rows.errorf("this table is from neither an SPI nor an I2C analyzer; export the raw digital data as CSV or VCD instead")
	case options.Bus != "" && !strings.HasPrefix(options.Bus, "spi"):
		return nil, rows.wrongBus("spi", options.Bus)
	}
	if err := rows.open([]string{"enable", "result", "disable"}, columnMOSI, columnMISO); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(rows.preview, func(r row) bool { return len(r.cells[columnMOSI])+len(r.cells[columnMISO]) > 0 }) {
		return nil, script.Errorf(0, "the export has no words from its first SPI analyzer")
	}
	t := &spiTable{table: rows, state: sample{unknown: tableMOSI | tableMISO}}
	t.hasCS = rows.packets() || slices.ContainsFunc(rows.preview, func(r row) bool { return r.is(columnType, "disable") })
	t.size = t.wordSize(options.Framing)
	return t, nil
}

// wordSize is what the analyzer was set to, as far as the digits and the values show.
func (t *spiTable) wordSize(framing bus.Framing) int {
	shown, needed := 0, 0
	for _, r := range t.preview {
		for _, column := range []int{columnMOSI, columnMISO} {
			if value, width, ok := t.value(r.cells[column]); ok {
				shown, needed = max(shown, width), max(needed, bits.Len32(value))
			}
		}
	}
	if needed == 9 || needed < 9 && (shown == 9 || shown == 12 || shown == 16 && framing == bus.NinthBit) {
		return 9
	}
	return (max(shown, needed, 1) + 7) / 8 * 8
}

func (t *spiTable) wires() []string { return []string{"MOSI", "MISO"} }
func (t *spiTable) timed() bool     { return true }

func (t *spiTable) wire(w *wiring) {
	w.masks[roleClock], w.masks[roleCS], w.masks[roleReset] = tableClock, 0, 0
	if t.hasCS {
		w.masks[roleCS] = tableCS
	}
}

func (t *spiTable) next() (sample, error) {
	for t.consumed == len(t.queue) {
		t.queue, t.consumed = t.queue[:0], 0
		r, err := t.table.next()
		if err == nil {
			err = t.play(&r)
		}
		if err != nil {
			return sample{}, err
		}
	}
	t.consumed++
	return t.queue[t.consumed-1], nil
}

func (t *spiTable) set(mask, levels uint64) {
	t.state.levels = t.state.levels&^mask | levels&mask
	t.queue = append(t.queue, t.state)
}

func (t *spiTable) play(r *row) error {
	t.state.moment = r.moment
	switch {
	case r.is(columnType, "enable"), r.is(columnType, "disable"): // each word selects the chip again
		t.set(tableCS, tableCS)
	case t.has(columnType) && !r.is(columnType, "result"): // the analyzer's errors stand for traffic that it could not read
		t.set(tableCS, 0)
		t.state.unknown |= tableClock
		t.set(0, 0)
		t.state.unknown &^= tableClock
		t.set(0, 0)
	default:
		if !bytes.Equal(t.packet, r.cells[columnPacket]) {
			t.packet = append(t.packet[:0], r.cells[columnPacket]...)
			t.set(tableCS, tableCS)
		}
		return t.playWord(r)
	}
	return nil
}

func (t *spiTable) playWord(r *row) error {
	var values [2]uint64
	t.state.unknown = 0
	for wire, cell := range [][]byte{r.cells[columnMOSI], r.cells[columnMISO]} {
		value, _, ok := t.value(cell)
		switch {
		case len(cell) == 0:
			t.state.unknown |= 1 << wire
		case !ok:
			return script.Errorf(r.line, "%s is not a value; export the table in hexadecimal", excerpt(cell))
		case bits.Len32(value) > t.size:
			return script.Errorf(r.line, "%s is wider than the %d bits of the words above it", excerpt(cell), t.size)
		}
		values[wire] = uint64(value)
	}
	length, ok := new(clock).parse(r.cells[columnDuration])
	if !ok || length < 0 {
		length = 0
	}
	for bit := range t.size {
		shift := t.size - 1 - bit
		t.state.at = r.at + length*float64(bit)/float64(t.size-1)
		t.set(tableMOSI|tableMISO|tableClock|tableCS, values[0]>>shift&1|values[1]>>shift&1<<1)
		t.set(tableClock, tableClock)
	}
	t.set(tableClock, 0)
	return nil
}
