package script

import (
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/textin"
)

// Parse reads a script in any encoding that textin knows. Its errors are *Error.
func Parse(raw []byte) (*Script, error) {
	if len(raw) > limits.ScriptBytes {
		return nil, Errorf(0, "the script is larger than the limit of %d MiB", limits.ScriptBytes>>20)
	}
	text, err := textin.Clean(raw)
	if err != nil {
		return nil, Errorf(0, "%v", err)
	}
	ops, err := countOps(text)
	if err != nil {
		return nil, err
	}
	p := parser{Script: New(), room: limits.TrafficBytes}
	p.lines, p.Ops = map[string]int{}, slices.Grow(p.Ops, ops)
	for line := range strings.Lines(text) {
		p.line++
		if err := p.parseLine(strings.TrimSpace(line)); err != nil {
			return nil, Errorf(p.line, "%v", err)
		}
	}
	if err := p.finish(); err != nil {
		return nil, err
	}
	return p.Script, nil
}

var errTooManyLines = fmt.Errorf("the script has more than the limit of %d lines", limits.Steps)

// countOps gives the fewest ops and comments that a text holds, so that too long a script is refused before any is built.
func countOps(text string) (ops int, err error) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		if keyword, _ := cutWord(line); len(line) > 1 && line[0] == '#' || opKinds[keyword] != Comment {
			if ops++; ops > limits.Steps {
				return 0, Errorf(number, "%v", errTooManyLines)
			}
		}
	}
	return ops, nil
}

// Resembles reports whether text is meant as a script, rather than as source code or a capture.
func Resembles(text string) bool {
	items, known := 0, 0
	for line := range strings.Lines(text) {
		body, _ := cutComment(strings.TrimSpace(line))
		if body == "" {
			continue
		}
		keyword, rest := cutWord(body)
		code := strings.HasPrefix(rest, "=") || strings.HasSuffix(rest, ";") ||
			strings.HasPrefix(rest, "(") && !strings.Contains(rest, ")*")
		if keyword == "lcdlab" && !code {
			return true
		}
		if (settings[keyword].parse != nil || opKinds[keyword] != Comment) && !code {
			known++
		}
		if items++; items == 40 {
			break
		}
	}
	return known > 0 && 2*known >= items
}

var opKinds = map[string]Kind{"reset": Reset, "wait": Wait, "cmd": Cmd, "data": Data, "i2c": I2C, "picture": Picture, "unread": Unread}

type parser struct {
	*Script
	line    int
	room    int
	started bool
}

func (p *parser) parseLine(line string) error {
	if len(p.Ops)+len(p.Preamble) >= limits.Steps {
		return errTooManyLines
	}
	body, comment := cutComment(line)
	if body == "" {
		p.keepComment(comment)
		return nil
	}
	p.started = true
	keyword, rest := cutWord(body)
	if kind, ok := opKinds[keyword]; ok {
		op := Op{Kind: kind, Text: comment, Line: p.line}
		err := p.parseOp(&op, rest)
		p.Ops = append(p.Ops, op)
		return err
	}
	if comment != "" {
		p.keepComment(comment)
	}
	return p.parseSetting(keyword, rest)
}

func (p *parser) keepComment(comment string) {
	switch last := len(p.Ops) - 1; {
	case !p.started && comment != "":
		p.Preamble = append(p.Preamble, comment)
	case comment != "" || last >= 0 && (p.Ops[last].Kind != Comment || p.Ops[last].Text != ""):
		p.Ops = append(p.Ops, Op{Kind: Comment, Text: comment, Line: p.line})
	}
}

func (p *parser) parseSetting(keyword, rest string) error {
	switch keyword {
	case "lcdlab":
		return checkVersion(rest)
	case "image":
		return appendAsset(&p.Art.Image, rest)
	case "font":
		return appendAsset(&p.Art.Font, rest)
	case "text":
		return p.parseText(rest)
	}
	setting, ok := settings[keyword]
	if !ok {
		return fmt.Errorf("%s is not a keyword; a line starts with cmd, data, wait, reset, i2c, panel, bus, glass or another of those in the script reference", Excerpt(keyword))
	}
	if first := p.lines[keyword]; first != 0 && !setting.repeats {
		return fmt.Errorf("%s is already given on line %d", keyword, first)
	}
	p.lines[keyword] = p.line
	words := newOptions(keyword, rest)
	setting.parse(p.Script, words)
	return words.done()
}

func checkVersion(text string) error {
	version, err := strconv.Atoi(text)
	switch {
	case err != nil || version < 1:
		return fmt.Errorf("lcdlab is followed by the format version, such as 1; found %s", Excerpt(text))
	case version > Version:
		return fmt.Errorf("this script is in format version %d, and this lcdlab reads up to version %d: use a newer lcdlab", version, Version)
	}
	return nil
}

func (p *parser) parseOp(op *Op, rest string) (err error) {
	switch op.Kind {
	case Reset:
		if rest != "" {
			err = fmt.Errorf("reset takes nothing after it; found %s", Excerpt(rest))
		}
	case Wait:
		op.Wait, err = parseWait(rest)
	case Picture:
		err = p.parsePicture(rest)
	case Unread:
		op.Text, err = unquote(rest)
		op.Text = strings.TrimSpace(op.Text)
	default:
		err = p.parseTransfers(op, rest)
	}
	return err
}

func (p *parser) parseTransfers(op *Op, rest string) (err error) {
	if op.Bytes, op.Wide, err = parseHex(rest, p.room); err != nil {
		return err
	}
	p.room -= len(op.Bytes)
	switch {
	case len(op.Bytes) == 0:
		return errors.New("there are no hex values on this line")
	case op.Kind != I2C:
		return nil
	case op.Wide:
		return errors.New("I2C carries bytes: write 2 hex digits each")
	case op.Bytes[0] > 0x7F:
		return fmt.Errorf("%02X is not a 7-bit address; if it includes the R/W bit, write %02X", op.Bytes[0], op.Bytes[0]>>1)
	}
	op.Addr, op.Bytes = op.Bytes[0], op.Bytes[1:]
	return nil
}

func appendAsset(asset *[]byte, text string) (err error) {
	if len(*asset)+len(text)*3/4 > limits.AssetBytes {
		return fmt.Errorf("the image or font is larger than the limit of %d MiB", limits.AssetBytes>>20)
	}
	if *asset, err = base64.StdEncoding.AppendDecode(*asset, []byte(text)); err != nil {
		return errors.New("this is not whole base64 text; the line may have been cut")
	}
	return nil
}

func (p *parser) finish() error {
	for last := len(p.Ops) - 1; last >= 0 && p.Ops[last].Kind == Comment && p.Ops[last].Text == ""; last-- {
		p.Ops = p.Ops[:last]
	}
	at, art := p.PictureAt(), p.Art
	switch {
	case at < 0 && (art.Image != nil || art.Font != nil || art.Texts != nil):
		return Errorf(p.line, "image, font and text lines need a picture line that says when to draw them")
	case at >= 0 && art.Image == nil && (art.Source == "image" || art.Source == "dots"):
		return Errorf(p.Ops[at].Line, "picture %s needs image lines that hold it", art.Source)
	}
	return nil
}

// cutComment splits a line at the first # that is not in quotes.
func cutComment(line string) (body, comment string) {
	quoted := false
	for i := 0; i < len(line); i++ {
		switch {
		case line[i] == '\\' && quoted:
			i++
		case line[i] == '"':
			quoted = !quoted
		case line[i] == '#' && !quoted:
			return strings.TrimSpace(line[:i]), strings.TrimSpace(line[i+1:])
		}
	}
	return line, ""
}

func cutWord(text string) (word, rest string) {
	end := strings.IndexAny(text, " \t")
	if end < 0 {
		end = len(text)
	}
	return strings.ToLower(text[:end]), strings.TrimSpace(text[end:])
}

func unquote(text string) (string, error) {
	value, err := strconv.Unquote(text)
	if err != nil || text[0] != '"' {
		return "", fmt.Errorf("expected text in double quotes; found %s", Excerpt(text))
	}
	return value, nil
}

// quote is the inverse of unquote, and hides from textin what it would change.
func quote(text string) string {
	if textin.Plain(text) != text {
		return strconv.QuoteToASCII(text)
	}
	return strconv.Quote(text)
}
