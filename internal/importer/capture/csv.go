package capture

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/limits"
)

// clock reads a column of times.
type clock struct {
	// epoch is the first of the times that are given as dates.
	epoch    time.Time
	last     float64
	started  bool
	fraction bool
}

func (c *clock) parse(cell []byte) (value float64, ok bool) {
	if len(cell) > 19 && cell[10] == 'T' {
		date, err := time.Parse(time.RFC3339Nano, string(cell))
		if c.epoch.IsZero() {
			c.epoch = date
		}
		return date.Sub(c.epoch).Seconds(), err == nil
	}
	if comma := bytes.IndexByte(cell, ','); comma >= 0 {
		cell[comma] = '.'
	}
	value, err := strconv.ParseFloat(string(cell), 64)
	return value, err == nil && math.Abs(value) < 1e30
}

// read takes the time of the next row.
func (c *clock) read(cell []byte, text *lines) (float64, error) {
	value, ok := c.parse(cell)
	switch {
	case !ok:
		return 0, text.errorf("%s is not a time", excerpt(cell))
	case c.started && value < c.last:
		return 0, text.errorf("the time %s is before that of the row above; the rows must be in order of time", excerpt(cell))
	}
	c.last, c.started = value, true
	c.fraction = c.fraction || value != math.Trunc(value)
	return value, nil
}

// timeUnit reads the label of a column. Its seconds are 0 when the label gives no unit.
func timeUnit(label string) (seconds float64, isTime bool) {
	for _, word := range words(strings.NewReplacer("µ", "u", "μ", "u").Replace(label)) {
		switch word {
		case "time", "timestamp", "sample", "samples":
			isTime = true
		case "s", "sec", "seconds":
			seconds = 1
		case "ms", "milliseconds":
			seconds = 1e-3
		case "us", "microseconds":
			seconds = 1e-6
		case "ns", "nanoseconds":
			seconds = 1e-9
		case "ps", "picoseconds":
			seconds = 1e-12
		}
		isTime = isTime || strings.HasSuffix(word, "seconds")
	}
	return seconds, isTime
}

func parseLevel(cell []byte) (level, unknown uint64, ok bool) {
	if len(cell) != 1 {
		return 0, 0, false
	}
	switch cell[0] {
	case '0', 'l', 'L':
		return 0, 0, true
	case '1', 'h', 'H':
		return 1, 0, true
	case 'x', 'X', 'u', 'U', 'w', 'W', '-':
		return 0, 1, true
	case 'z', 'Z':
		return 1, 1, true
	}
	return 0, 0, false
}

// parseCell also reads the 1.0 that a spreadsheet makes of a level.
func parseCell(cell []byte) (level, unknown uint64, ok bool) {
	if len(cell) > 2 && len(cell) < 5 && (cell[1] == '.' || cell[1] == ',') && len(bytes.TrimRight(cell[2:], "0")) == 0 {
		cell = cell[:1]
	}
	return parseLevel(cell)
}

// sampleRows is CSV with a row for each sample, or for each change.
type sampleRows struct {
	*lines
	header
	cells [][]byte
	// columns holds the column of each channel in names.
	columns []int
	names   []string
	// A row has from needed to width cells.
	needed, width int
	timeColumn    int
	clock         clock
	// unit is the seconds in 1 of the time column; 0 when the file does not say.
	unit           float64
	count, repeats int
	last           sample
}

func openSamples(text *lines, head header, out *recorder) (*sampleRows, error) {
	first, err := nextRow(text, head.separator, nil)
	if err != nil {
		return nil, err
	}
	text.back()
	s := &sampleRows{lines: text, header: head, width: max(len(first), len(head.labels)), last: nothingKnown}
	s.findTime(first)
	s.needed = s.timeColumn + 1
	listed := s.channels
	for column, cell := range first {
		if column == s.timeColumn {
			continue
		}
		name, label := fmt.Sprintf("Column %d", column+1), ""
		if len(listed) > 0 {
			name, listed = listed[0], listed[1:]
		}
		if s.labels != nil {
			label = s.labels[column]
		}
		if label != "" && !strings.EqualFold(label, "logic") {
			name = label
		}
		switch _, _, isLevel := parseCell(cell); {
		case strings.EqualFold(label, "trigger"), label == "" && s.labels != nil: // sigrok's mark, or the numbers of the rows
		case !isLevel || strings.HasPrefix(label, "V "):
			out.note("The column %q holds no logic levels and was left out.", name)
		default:
			s.columns, s.names = append(s.columns, column), append(s.names, name)
			s.needed = max(s.needed, column+1)
		}
	}
	if len(s.names) > limits.CaptureChannels {
		return nil, text.errorf("there are more channels than the limit of %d; export only the display's", limits.CaptureChannels)
	}
	return s, nil
}

func (s *sampleRows) findTime(first [][]byte) {
	s.timeColumn = slices.IndexFunc(s.labels[:min(len(s.labels), len(first))], func(label string) bool { _, isTime := timeUnit(label); return isTime })
	label := ""
	if _, _, isLevel := parseCell(first[0]); s.timeColumn >= 0 {
		label = s.labels[s.timeColumn]
	} else if !isLevel || s.labels == nil && s.channels != nil && len(first) > len(s.channels) && (string(first[0]) != "0" || s.sampleHz != 0) {
		s.timeColumn = 0
	} else {
		return
	}
	s.unit, _ = timeUnit(label)
	switch {
	case s.sampleHz == 0:
	case strings.Contains(strings.ToLower(label), "sample"):
		s.unit = 1 / s.sampleHz
	case s.fromSigrok:
		start, _ := new(clock).parse(first[s.timeColumn])
		s.unit = sigrokUnit(s.sampleHz, start)
	}
}

// sigrokUnit is the largest of s, ms, us, ns and ps in which a sample lasts 1 or more. libsigrok 0.5
// starts its times at one sample, and adds that up rounded down: 41 ns at 24 MHz.
func sigrokUnit(sampleHz, start float64) float64 {
	perSecond := 1.0
	for perSecond < sampleHz {
		perSecond *= 1000
	}
	if step := math.Floor(perSecond / sampleHz); start == step {
		return 1 / (step * sampleHz)
	}
	return 1 / perSecond
}

func (s *sampleRows) wires() []string { return s.names }

// stuck reports a time column that never advances, as sigrok writes when it learns the rate late.
func (s *sampleRows) stuck() bool { return s.timeColumn >= 0 && s.clock.last == 0 }

func (s *sampleRows) timed() bool {
	switch {
	case s.timeColumn < 0:
		return s.sampleHz != 0
	case s.stuck(): // the rows can be counted, unless repeated ones were left out
		return s.sampleHz != 0 && s.repeats > s.count/100+1
	}
	return s.unit != 0 || s.clock.fraction
}

func (s *sampleRows) next() (sample, error) {
	for {
		now, err := s.readRow()
		if err != nil {
			return now, err
		}
		if s.count++; now.differs(s.last) {
			s.last = now
			return now, nil
		}
		s.repeats++
	}
}

func (s *sampleRows) readRow() (now sample, err error) {
	if s.cells, err = nextRow(s.lines, s.separator, s.cells); err != nil {
		return now, err
	}
	if len(s.cells) < s.needed || len(s.cells) > s.width {
		return now, s.errorf("this row has %d values and the capture has %d columns", len(s.cells), s.width)
	}
	for channel, column := range s.columns {
		level, unknown, ok := parseCell(s.cells[column])
		if !ok {
			return now, s.errorf("%s is not a level of %q: it is 0, 1 or X", excerpt(s.cells[column]), s.names[channel])
		}
		now.levels |= level << channel
		now.unknown |= unknown << channel
	}
	now.line = s.number
	if s.timeColumn >= 0 {
		if now.at, err = s.clock.read(s.cells[s.timeColumn], s.lines); s.unit != 0 {
			now.at *= s.unit
		}
	}
	switch {
	case s.sampleHz != 0 && (s.timeColumn < 0 || s.stuck() && s.fromSigrok):
		now.at = float64(s.count) / s.sampleHz
	case s.timeColumn < 0 || s.stuck() && s.fromSigrok:
		now.at = float64(s.count) * nominalTick
	}
	return now, err
}
