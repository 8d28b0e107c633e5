package capture

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

// previewRows is how many rows are looked at to learn how a table writes its values.
const previewRows = 4096

// The columns of Saleae's exports: those of the classic analyzers, and the table of Logic 2.
const (
	columnTime = iota
	columnDuration
	columnName
	columnType
	columnPacket
	columnMOSI
	columnMISO
	columnAddress
	columnData
	columnRead
	columnAck
	columnCount
)

var columnLabels = map[string]int{
	"time": columnTime, "start": columnTime, "starttime": columnTime, "duration": columnDuration, "name": columnName, "type": columnType,
	"packet": columnPacket, "packetid": columnPacket, "mosi": columnMOSI, "miso": columnMISO, "address": columnAddress, "data": columnData,
	"read": columnRead, "readwrite": columnRead, "ack": columnAck, "acknak": columnAck, "acknack": columnAck,
}

// findColumns returns where each column stands, or -1.
func findColumns(labels []string) (columns [columnCount]int) {
	for i := range columns {
		columns[i] = -1
	}
	for at, label := range slices.Backward(labels) {
		if parts := words(label); len(parts) > 0 {
			if column, ok := columnLabels[parts[0]]; ok {
				columns[column] = at
			}
		}
	}
	return columns
}

func isTableHeader(labels []string) bool {
	c := findColumns(labels)
	hasClock := slices.ContainsFunc(labels, func(label string) bool { role, _ := roleOf(label); return role == roleClock })
	onlyWords := c[columnMOSI] >= 0 && c[columnMISO] >= 0 && len(labels) == 3
	return c[columnTime] >= 0 && !hasClock && (c[columnPacket] >= 0 || c[columnType] >= 0 && c[columnDuration] >= 0 || onlyWords)
}

// row is one line of a table, its cells in the order of the column constants.
type row struct {
	moment
	cells [columnCount][]byte
}

func (r *row) is(column int, text string) bool { return bytes.EqualFold(r.cells[column], []byte(text)) }

// table reads the rows of one analyzer.
type table struct {
	*lines
	header
	out     *recorder
	columns [columnCount]int
	cells   [][]byte
	clock   clock
	unit    float64
	// types are the kinds of row that the bus has, and analyzer the name on the first such row.
	types    []string
	analyzer []byte
	foreign  int
	preview  []row
	// ascii says that printable values stand as their characters.
	ascii bool
}

func (t *table) has(column int) bool { return t.columns[column] >= 0 }

func (t *table) holdsI2C(busName string) bool {
	t.columns = findColumns(t.labels)
	return t.has(columnAddress) && (busName == "i2c" || !t.has(columnMOSI) && !t.has(columnMISO))
}

// open reads the preview of the rows that have one of types, and sees how their columns write values.
func (t *table) open(types []string, values ...int) error {
	t.types = types
	if t.unit, _ = timeUnit(t.labels[t.columns[columnTime]]); t.unit == 0 {
		t.unit = 1
	}
	for len(t.preview) < previewRows {
		r, err := t.read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		for column := range r.cells {
			r.cells[column] = bytes.Clone(r.cells[column])
		}
		for _, column := range values {
			cell := r.cells[column]
			t.ascii = t.ascii || len(cell) == 1 && (cell[0] < '0' || cell[0] > '9') || len(cell) > 2 && cell[0] == '\'' && cell[len(cell)-1] == '\''
		}
		t.preview = append(t.preview, r)
	}
	return nil
}

// next returns a row that is valid until the next call.
func (t *table) next() (r row, err error) {
	if len(t.preview) > 0 {
		r, t.preview = t.preview[0], t.preview[1:]
		return r, nil
	}
	if r, err = t.read(); errors.Is(err, io.EOF) && t.foreign > 0 {
		t.out.note("%s left out.", counted(t.foreign, "row of another analyzer was", "rows of other analyzers were"))
		t.foreign = 0
	}
	return r, err
}

func (t *table) read() (r row, err error) {
	for {
		if t.cells, err = nextRow(t.lines, t.separator, t.cells); err != nil {
			return r, err
		}
		r = row{moment: moment{line: t.number}}
		for column, at := range t.columns {
			if at >= 0 && at < len(t.cells) {
				r.cells[column] = t.cells[at]
			}
		}
		if !t.has(columnType) || t.isOurs(&r) {
			r.at, err = t.clock.read(r.cells[columnTime], t.lines)
			r.at *= t.unit
			return r, err
		}
		if _, ok := t.clock.parse(r.cells[columnTime]); !ok {
			return r, t.errorf("%s is not a time", excerpt(r.cells[columnTime]))
		}
		t.foreign++
	}
}

func (t *table) isOurs(r *row) bool {
	known := slices.ContainsFunc(t.types, func(kind string) bool { return r.is(columnType, kind) })
	if known && t.analyzer == nil && (!r.is(columnType, "data") || len(r.cells[columnAck]) > 0) { // serial analyzers have data rows too
		t.analyzer = append([]byte{}, r.cells[columnName]...)
	}
	return t.analyzer != nil && bytes.EqualFold(t.analyzer, r.cells[columnName])
}

var namedCharacters = map[string]uint32{"COMMA": ',', "' '": ' ', `\t`: '\t', `\n`: '\n', `\r`: '\r', `\0`: 0}

// value reads a word in any of Saleae's radixes. Bits is the width that its digits show, or 0.
func (t *table) value(cell []byte) (value uint32, bits int, ok bool) {
	if open := bytes.LastIndex(cell, []byte("(0")); open >= 0 && cell[len(cell)-1] == ')' {
		cell = cell[open+1 : len(cell)-1]
	}
	base := 10
	switch {
	case len(cell) > 2 && (cell[0] == '0' || cell[0] == '\\') && cell[1]|0x20 == 'x':
		cell, base, bits = cell[2:], 16, 4*(len(cell)-2)
	case len(cell) > 2 && cell[0] == '0' && cell[1]|0x20 == 'b':
		cell, base = bytes.ReplaceAll(cell[2:], []byte(" "), nil), 2
		bits = len(cell)
	case len(cell) == 1 && (t.ascii || cell[0] < '0' || cell[0] > '9'):
		return uint32(cell[0]), 0, true
	default:
		if named, ok := namedCharacters[string(cell)]; ok {
			return named, 0, true
		}
		cell = bytes.Trim(cell, "'")
	}
	n, err := strconv.ParseUint(string(cell), base, 32)
	return uint32(n), bits, err == nil && bits <= 32
}

// packets reports whether the packet numbers of a classic export mark anything.
func (t *table) packets() bool {
	return slices.ContainsFunc(t.preview, func(r row) bool { return !bytes.Equal(r.cells[columnPacket], t.preview[0].cells[columnPacket]) })
}

func (t *table) wrongBus(holds, busName string) error {
	return t.errorf("this is the export of an %s analyzer, and the bus is given as %s", strings.ToUpper(holds), busName)
}
