// Package handoff carries an import between the page and the worker that does
// it. The importer is a wasm of its own, so that the page loads sooner and never
// freezes. Both ends are always of one release, so the encoding is free to change.
package handoff

import (
	"encoding/binary"
	"errors"
	"time"

	"github.com/lcdlab/lcdlab/internal/script"
)

// Request is the user's corrections to a reading. Empty fields are guessed.
type Request struct {
	Panel, Bus, Symbol string
	Defines            []string
	Roles, Channels    []Choice
}

// Choice is what a function or a signal was taken to be, and why.
type Choice struct{ Name, Value, Why string }

// Reading is the result of an import. After an error it may still hold choices to correct.
type Reading struct {
	Error        string
	Script       *script.Script
	PanelGuessed bool
	// Foreign says that it came from code or a capture, and not from a script.
	Foreign bool
	Symbol  string
	// Symbols, RoleChoices and ChannelChoices are what the user can choose among.
	Symbols, RoleChoices, ChannelChoices []string
	Roles, Channels                      []Choice
	Unknown, Notes                       []string
	// Caution is the one of the Notes that is shown without being asked for, if any.
	Caution string
	// Sources holds the name and text of each source file, for quoting its lines.
	Sources []Choice
}

var errDamaged = errors.New("the importer's answer was damaged")

// codec reads or writes, so that one function describes a message for both.
type codec struct {
	data            []byte
	reading, failed bool
}

func (c *codec) number(n *int64) {
	if !c.reading {
		c.data = binary.AppendVarint(c.data, *n)
		return
	}
	value, size := binary.Varint(c.data)
	c.failed = c.failed || size <= 0
	*n, c.data = value, c.data[max(size, 0):]
}

func integer[T ~int | ~int64 | ~uint8](c *codec, value *T) {
	n := int64(*value)
	if c.number(&n); c.reading {
		*value = T(n)
	}
}

// length is that of a list, each of whose items takes at least a byte.
func (c *codec) length(n int) int {
	if integer(c, &n); c.reading && (n < 0 || n > len(c.data)) {
		c.failed, n = true, 0
	}
	return n
}

func (c *codec) flag(value *bool) {
	n := 0
	if *value {
		n = 1
	}
	if integer(c, &n); c.reading {
		*value = n == 1
	}
}

func (c *codec) bytes(value *[]byte) {
	switch n := c.length(len(*value)); {
	case !c.reading:
		c.data = append(c.data, *value...)
	case n > 0:
		*value, c.data = c.data[:n:n], c.data[n:]
	}
}

func (c *codec) text(values ...*string) {
	for _, value := range values {
		raw := []byte(*value)
		if c.bytes(&raw); c.reading {
			*value = string(raw)
		}
	}
}

func list[T any](c *codec, items *[]T, each func(*T)) {
	if n := c.length(len(*items)); c.reading && n > 0 {
		*items = make([]T, n)
	}
	for i := range *items {
		each(&(*items)[i])
	}
}

func (c *codec) texts(lists ...*[]string) {
	for _, items := range lists {
		list(c, items, func(item *string) { c.text(item) })
	}
}

func (c *codec) choices(lists ...*[]Choice) {
	for _, items := range lists {
		list(c, items, func(item *Choice) { c.text(&item.Name, &item.Value, &item.Why) })
	}
}

func (c *codec) request(r *Request) {
	c.text(&r.Panel, &r.Bus, &r.Symbol)
	c.texts(&r.Defines)
	c.choices(&r.Roles, &r.Channels)
}

// result takes the script as the text of its settings, and then its ops with their sources.
func (c *codec) result(r *Reading, settings *[]byte, ops *[]script.Op) {
	c.text(&r.Error, &r.Symbol, &r.Caution)
	c.flag(&r.PanelGuessed)
	c.flag(&r.Foreign)
	c.texts(&r.Symbols, &r.RoleChoices, &r.ChannelChoices, &r.Unknown, &r.Notes)
	c.choices(&r.Roles, &r.Channels, &r.Sources)
	c.bytes(settings)
	list(c, ops, func(op *script.Op) {
		integer(c, &op.Kind)
		c.flag(&op.Wide)
		integer(c, &op.Addr)
		c.bytes(&op.Bytes)
		integer[time.Duration](c, &op.Wait)
		integer(c, &op.Line)
		c.text(&op.Text, &op.File)
	})
}

func (c *codec) err() error {
	if c.failed {
		return errDamaged
	}
	return nil
}

// Encode gives what DecodeRequest reads.
func (r Request) Encode() []byte {
	var c codec
	c.request(&r)
	return c.data
}

// DecodeRequest reads a request.
func DecodeRequest(data []byte) (r Request, err error) {
	c := codec{data: data, reading: true}
	c.request(&r)
	return r, c.err()
}

// Encode gives what DecodeReading reads.
func (r Reading) Encode() []byte {
	var c codec
	var settings []byte
	var ops []script.Op
	if r.Script != nil {
		bare := *r.Script
		if bare.Ops = nil; r.Script.PictureAt() >= 0 {
			bare.Ops = []script.Op{{Kind: script.Picture}}
		}
		settings, ops = bare.Format(), r.Script.Ops
	}
	c.result(&r, &settings, &ops)
	return c.data
}

// DecodeReading reads a result. Its script shares data's memory.
func DecodeReading(data []byte) (r Reading, err error) {
	c := codec{data: data, reading: true}
	var settings []byte
	var ops []script.Op
	if c.result(&r, &settings, &ops); c.failed || settings == nil {
		return r, c.err()
	}
	if r.Script, err = script.Parse(settings); err == nil {
		r.Script.Ops = ops
	}
	return r, err
}
