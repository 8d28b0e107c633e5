// Package capture turns what a logic analyser saved into a script. docs/captures.md is its manual.
//
// A file's lines become samples (vcd.go, csv.go, table_spi.go). The first samples
// decide the wiring (names.go, guess*.go); then a decoder (spi.go, i2c.go,
// parallel.go) takes them all, and a recorder turns its transfers into ops.
package capture

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Options is what the user knows about a capture. The zero value guesses everything.
type Options struct {
	// Name is the file's name, for ops and errors.
	Name string
	// Bus is named as in a script; empty is a guess.
	Bus string
	// Channels maps a role to the name of its channel, or to NoChannel.
	Channels map[string]string
	// Framing is that of 3-line SPI. It has no effect on a capture of another bus.
	Framing bus.Framing
	// Wide says that a start byte is followed by 16 bits.
	Wide bool
	// Address is the display's on I2C; 0 is a guess.
	Address byte
	// Progress is called as the file is read. An error from it ends the import, which returns that error.
	Progress func(bytesRead int64) error
}

// NoChannel, in Options.Channels, says that a role was not captured.
const NoChannel = "none"

// Assignment is the channel that was taken for one role, and the reason.
type Assignment struct{ Role, Channel, Why string }

// Result is a decoded capture.
type Result struct {
	// Script has the bus, its clock and the ops, and no panel.
	Script *script.Script
	// Framing is how commands were told from data.
	Framing bus.Framing
	// Channels are those that a role can be given.
	Channels    []string
	Assignments []Assignment
	// Notes say what was assumed or left out.
	Notes []string
}

// Import decodes a capture in one pass. Faults in the file are *script.Error.
// With one that came after the header it also returns a Result with no Script,
// so that the user can be offered the channels.
func Import(r io.Reader, options Options) (*Result, error) {
	options.Name = cmp.Or(options.Name, "capture")
	options.Bus = strings.ToLower(options.Bus)
	file := &meteredReader{Reader: r, progress: options.Progress}
	result, err := decode(file, options)
	if file.err != nil { // whatever else went wrong came of the missing rest
		return nil, file.err
	}
	if fault, ok := errors.AsType[*script.Error](err); ok {
		fault.File = options.Name
	}
	return result, err
}

func decode(r io.Reader, options Options) (*Result, error) {
	if options.Bus != "" && Roles(options.Bus) == nil {
		return nil, script.Errorf(0, "%s is not a bus; a capture is of spi4, spi3, i2c, 8080-8, 8080-16 or 6800-8", script.Excerpt(options.Bus))
	}
	text, err := openLines(r)
	if err != nil {
		return nil, err
	}
	head, err := readHeader(text)
	if err != nil {
		return nil, err
	}
	out := &recorder{file: options.Name}
	var wave source
	switch head.format {
	case formatVCD:
		wave, err = openVCD(text, options, out)
	case formatSamples:
		wave, err = openSamples(text, head, out)
	case formatTable:
		rows := &table{lines: text, header: head, out: out}
		if rows.holdsI2C(options.Bus) {
			return decodeI2CTable(rows, options)
		}
		wave, err = openSPITable(rows, options)
	}
	if err != nil {
		return nil, err
	}
	return decodeWave(wave, options, out)
}

// Resembles reports whether the first few KB of a file, in any encoding, are those of a capture.
func Resembles(head []byte) bool {
	if isSession(head) {
		return true
	}
	text, err := openLines(bytes.NewReader(head[:min(len(head), 16<<10)]))
	if err != nil {
		return false
	}
	found, err := readHeader(text)
	switch {
	case err != nil:
		return found.fromSigrok
	case found.format != formatSamples || found.fromSigrok:
		return true
	}
	// An array of ones and zeros in source code has rows like these, but they end.
	rows, err := openSamples(text, found, &recorder{})
	for err == nil {
		_, err = rows.next()
	}
	_, more := text.next()
	enough := rows != nil && (rows.count >= 8 || rows.count >= 2 && rows.timeColumn >= 0)
	return enough && !more && !slices.ContainsFunc(found.titles, looksLikeCode)
}

func looksLikeCode(line string) bool {
	return strings.Contains(line, "=") && strings.ContainsAny(line, "{([")
}

// isSession recognises the analysers' own files, which people bring in place of an export.
func isSession(head []byte) bool {
	holds := func(name string) bool { return bytes.Contains(head, []byte(name)) }
	return bytes.HasPrefix(head, []byte("<SALEAE>")) ||
		bytes.HasPrefix(head, []byte("PK\x03\x04")) && (holds("metadata") || holds("logic-1") || holds("meta.json") || holds("digital-"))
}
