package capture

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

// widestVector keeps a simulation's counters from using up the channels.
const widestVector = 24

// signal is one $var. A vector has a channel for each bit, the lowest first.
type signal struct {
	name, scope  string
	width, first int
	// mask is its channels; 0 when it is not read.
	mask uint64
}

// vcd is a Value Change Dump.
type vcd struct {
	*lines
	rest    []byte
	names   []string
	signals map[string]*signal
	// short finds the usual one-character codes without hashing.
	short [256]*signal
	// tick is the seconds in one step of time; 0 when the file does not say.
	tick       float64
	steps      uint64
	state, was sample
	bits       []byte
}

func openVCD(text *lines, options Options, out *recorder) (*vcd, error) {
	v := &vcd{lines: text, signals: map[string]*signal{}, state: nothingKnown, was: nothingKnown}
	declared, err := v.readDeclarations()
	if errors.Is(err, io.EOF) {
		err = v.errorf("the file ends before $enddefinitions")
	}
	if err != nil {
		return nil, err
	}
	if left := v.giveChannels(declared, options); left > 0 {
		out.note("%s left out, as only %d wires are read.", counted(left, "signal was", "signals were"), limits.CaptureChannels)
	}
	return v, nil
}

func (v *vcd) wires() []string { return v.names }
func (v *vcd) timed() bool     { return v.tick != 0 }

// word is valid until the next call.
func (v *vcd) word() ([]byte, error) {
	for {
		from := 0
		for from < len(v.rest) && v.rest[from] <= ' ' {
			from++
		}
		to := from
		for to < len(v.rest) && v.rest[to] > ' ' {
			to++
		}
		if word := v.rest[from:to]; len(word) > 0 {
			v.rest = v.rest[to:]
			return word, nil
		}
		var ok bool
		if v.rest, ok = v.lines.next(); !ok {
			return nil, v.end()
		}
	}
}

// section reads up to $end and returns the first few words.
func (v *vcd) section() (kept []string, err error) {
	for {
		word, err := v.word()
		if err != nil || bytes.EqualFold(word, []byte("$end")) {
			return kept, err
		}
		if len(kept) < 12 {
			kept = append(kept, string(word[:min(len(word), 200)]))
		}
	}
}

func (v *vcd) readDeclarations() (declared []*signal, err error) {
	scope := ""
	for {
		word, err := v.word()
		if err != nil {
			return nil, err
		}
		if word[0] != '$' {
			return nil, v.errorf("expected a declaration such as $var, or $enddefinitions; found %s", excerpt(word))
		}
		keyword := strings.ToLower(string(word))
		body, err := v.section()
		switch {
		case err != nil:
		case keyword == "$enddefinitions":
			return declared, nil
		case keyword == "$timescale":
			err = v.readTimescale(strings.Join(body, ""))
		case keyword == "$scope" && len(body) > 1:
			scope = body[1]
		case keyword == "$var":
			declared, err = v.declare(declared, body, scope)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (v *vcd) readTimescale(text string) error {
	seconds := 1.0
	for _, unit := range []string{"s", "ms", "us", "ns", "ps", "fs"} {
		if n, err := script.Number(text, unit); err == nil && n > 0 && strings.HasSuffix(strings.ToLower(text), unit) {
			v.tick = n * seconds
			return nil
		}
		seconds /= 1000
	}
	return v.errorf("%s is not a timescale such as 10 ns", script.Excerpt(text))
}

func (v *vcd) declare(declared []*signal, body []string, scope string) ([]*signal, error) {
	if len(body) < 4 {
		return nil, v.errorf("$var needs a type, a width, a code and a name")
	}
	width, err := strconv.Atoi(body[1])
	switch {
	case err != nil || width < 0:
		return nil, v.errorf("%s is not the width of a signal", script.Excerpt(body[1]))
	case len(v.signals) == limits.CaptureSignals:
		return nil, v.errorf("there are more signals than the limit of %d", limits.CaptureSignals)
	}
	code, name := body[2], strings.ReplaceAll(strings.Join(body[3:], " "), " [", "[")
	if width > 1 {
		name, _, _ = strings.Cut(name, "[")
	}
	if same := v.signals[code]; same != nil { // one net, seen from another scope
		if role, _ := roleOf(same.name); role == "" {
			same.name = name
		}
		return declared, nil
	}
	s := &signal{name: name, scope: scope, width: width}
	if v.signals[code] = s; len(code) == 1 {
		v.short[code[0]] = s
	}
	if width == 0 || width > widestVector || slices.Contains([]string{"real", "string", "event", "parameter"}, strings.ToLower(body[0])) {
		return declared, nil
	}
	return append(declared, s), nil
}

// giveChannels returns the number of signals that there was no room for.
func (v *vcd) giveChannels(declared []*signal, options Options) (left int) {
	total := 0
	for _, s := range declared {
		total += s.width
	}
	if total > limits.CaptureChannels {
		var tiers [3][]*signal
		for _, s := range declared {
			tier := 2
			if role, _ := roleOf(s.name); role != "" {
				tier = 1
			}
			for _, chosen := range options.Channels {
				if base, _, _ := strings.Cut(chosen, "["); strings.EqualFold(base, s.name) {
					tier = 0
				}
			}
			tiers[tier] = append(tiers[tier], s)
		}
		declared = slices.Concat(tiers[:]...)
	}
	taken := map[string]bool{}
	for _, s := range declared {
		if len(v.names)+s.width > limits.CaptureChannels {
			left++
			continue
		}
		if taken[s.name] {
			s.name = s.scope + "." + s.name
		}
		taken[s.name] = true
		s.first, s.mask = len(v.names), (1<<s.width-1)<<len(v.names)
		if s.width == 1 {
			v.names = append(v.names, s.name)
			continue
		}
		for bit := range s.width {
			v.names = append(v.names, fmt.Sprintf("%s[%d]", s.name, bit))
		}
	}
	return left
}

func (v *vcd) next() (sample, error) {
	for {
		word, err := v.word()
		now := v.state
		switch {
		case err == nil && word[0] == '#':
			before := v.steps
			if err = v.advance(word); err == nil && v.steps == before {
				continue
			}
		case err == nil:
			if err = v.change(word); err == nil {
				continue
			}
		}
		if (err == nil || errors.Is(err, io.EOF)) && now.differs(v.was) {
			v.was = now
			return now, nil
		}
		if err != nil {
			return now, err
		}
	}
}

func (v *vcd) advance(word []byte) error {
	var steps uint64
	for _, digit := range word[1:] {
		if digit -= '0'; digit > 9 || steps > 1<<60 {
			return v.errorf("%s is not a time", excerpt(word))
		}
		steps = steps*10 + uint64(digit)
	}
	if steps < v.steps {
		return v.errorf("the time %s is before #%d above it", excerpt(word), v.steps)
	}
	tick := v.tick
	if tick == 0 {
		tick = nominalTick
	}
	v.steps, v.state.moment = steps, moment{at: float64(steps) * tick, line: v.number}
	return nil
}

func (v *vcd) change(word []byte) (err error) {
	switch word[0] {
	case '$': // $dumpvars and its kin only wrap ordinary changes
		if bytes.EqualFold(word, []byte("$comment")) {
			_, err = v.section()
		}
		return err
	case 'b', 'B', 'r', 'R', 's', 'S':
		v.bits = append(v.bits[:0], word...)
		code, err := v.word()
		if errors.Is(err, io.EOF) {
			return v.errorf("the value %s has no signal after it", excerpt(v.bits))
		}
		if err != nil {
			return err
		}
		if v.bits[0]|0x20 != 'b' { // a real or a string, of which only the code is checked
			return v.set(code, []byte("x"))
		}
		return v.set(code, v.bits[1:])
	}
	if _, _, ok := parseLevel(word[:1]); !ok {
		return v.errorf("%s is neither a time nor a change of a value", excerpt(word))
	}
	return v.set(word[1:], word[:1])
}

func (v *vcd) set(code, value []byte) error {
	var levels, unknown uint64
	for i := range value {
		level, missing, ok := parseLevel(value[i : i+1])
		if !ok {
			return v.errorf("%s is not a value of 0, 1, x and z", excerpt(value))
		}
		if i == 0 && missing != 0 { // a leading x or z stands for all the bits above it
			levels, unknown = -level, -missing
		}
		levels, unknown = levels<<1|level, unknown<<1|missing
	}
	var s *signal
	if len(code) == 1 {
		s = v.short[code[0]]
	} else {
		s = v.signals[string(code)]
	}
	if s == nil {
		return v.errorf("no $var declares the code %s", excerpt(code))
	}
	if v.state.line == 0 {
		v.state.line = v.number
	}
	v.state.levels = v.state.levels&^s.mask | levels<<s.first&s.mask
	v.state.unknown = v.state.unknown&^s.mask | unknown<<s.first&s.mask
	return nil
}
