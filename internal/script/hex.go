package script

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

var errTooMuchTraffic = fmt.Errorf("the sequence sends more than the limit of %d MiB", limits.TrafficBytes>>20)

// hexList reads "00 FF*128 (F8 00)*240".
type hexList struct {
	text  string
	room  int
	bytes []byte
	width int
}

// parseHex returns the bytes of a list, which may hold at most room of them.
func parseHex(text string, room int) (data []byte, wide bool, err error) {
	list := hexList{text: text, room: room, bytes: make([]byte, 0, len(text)/3+1)}
	if err := list.items(0); err != nil {
		return nil, false, err
	}
	return list.bytes, list.width == 2, nil
}

func (l *hexList) items(depth int) error {
	for {
		l.text = strings.TrimLeft(l.text, " \t,")
		start := len(l.bytes)
		var err error
		switch {
		case l.text == "" && depth > 0:
			return errors.New("a bracket is opened and never closed")
		case l.text == "":
			return nil
		case l.text[0] == ')' && depth == 0:
			return errors.New("a bracket is closed that was never opened")
		case l.text[0] == ')':
			l.text = l.text[1:]
			return nil
		case l.text[0] == '(' && depth == limits.Nesting:
			return fmt.Errorf("brackets are nested deeper than the limit of %d", limits.Nesting)
		case l.text[0] == '(':
			l.text = l.text[1:]
			err = l.items(depth + 1)
		default:
			err = l.value()
		}
		if err == nil {
			err = l.repeat(start)
		}
		if err != nil {
			return err
		}
	}
}

func (l *hexList) word() string {
	end := 0
	for end < len(l.text) && !endsWord[l.text[end]] {
		end++
	}
	word := l.text[:end]
	l.text = l.text[end:]
	return word
}

var endsWord = [256]bool{' ': true, '\t': true, ',': true, '(': true, ')': true, '*': true}

func (l *hexList) value() error {
	word := l.word()
	if word == "" {
		return errors.New("* needs a value or a bracket before it")
	}
	digits, prefixed := word, len(word) > 2 && word[0] == '0' && word[1]|0x20 == 'x'
	if prefixed {
		digits = word[2:]
	}
	n, err := strconv.ParseUint(digits, 16, 16)
	if err != nil || len(digits) != 2 && len(digits) != 4 && (!prefixed || len(digits) != 1) {
		return fmt.Errorf("%s is not a hex value of 2 digits (or 4 on a 16-bit bus)", Excerpt(word))
	}
	width := (len(digits) + 1) / 2
	if l.width != 0 && l.width != width {
		return fmt.Errorf("%s has %d digits and the values before it have %d", Excerpt(word), len(digits), 2*l.width)
	}
	if len(l.bytes)+width > l.room {
		return errTooMuchTraffic
	}
	if l.width = width; width == 2 {
		l.bytes = append(l.bytes, byte(n>>8))
	}
	l.bytes = append(l.bytes, byte(n))
	return nil
}

func (l *hexList) repeat(start int) error {
	rest, ok := strings.CutPrefix(strings.TrimLeft(l.text, " \t"), "*")
	if !ok {
		return nil
	}
	l.text = strings.TrimLeft(rest, " \t")
	word := l.word()
	count, err := strconv.ParseUint(word, 10, 31)
	if errors.Is(err, strconv.ErrRange) {
		return errTooMuchTraffic
	}
	if err != nil || count == 0 {
		return fmt.Errorf("the count after * is a decimal number from 1 up; found %s", Excerpt(word))
	}
	unit := l.bytes[start:]
	if uint64(len(unit))*count > uint64(l.room-start) {
		return errTooMuchTraffic
	}
	end := start + len(unit)*int(count)
	if end > cap(l.bytes) {
		l.bytes = append(make([]byte, 0, min(max(end, 2*cap(l.bytes)), l.room)), l.bytes...)
	}
	for len(l.bytes) < end {
		l.bytes = append(l.bytes, l.bytes[start:min(len(l.bytes), start+end-len(l.bytes))]...)
	}
	return nil
}

// AppendHex writes transfers of width bytes as a script does, with repeats folded.
func AppendHex(out, data []byte, width int) []byte {
	for at := 0; at+width <= len(data); {
		if at > 0 {
			out = append(out, ' ')
		}
		size, count := longestRepeat(data[at:], width)
		if size > width {
			out = append(AppendWords(append(out, '('), data[at:at+size], width), ')')
		} else {
			out = AppendWords(out, data[at:at+size], width)
		}
		if count > 1 {
			out = strconv.AppendInt(append(out, '*'), int64(count), 10)
		}
		at += size * count
	}
	return out
}

// longestRepeat finds a run of one to four transfers at the start of data that is worth folding.
func longestRepeat(data []byte, width int) (size, count int) {
	for size = width; size <= 4*width && 4*size <= len(data); size += width {
		same := size
		for same < len(data) && data[same] == data[same-size] {
			same++
		}
		if count = same / size; count >= 4 {
			return size, count
		}
	}
	return width, 1
}

// AppendWords writes transfers of width bytes in hex, with a space between them.
func AppendWords(out, data []byte, width int) []byte {
	const digits = "0123456789ABCDEF"
	for i, b := range data {
		if i > 0 && i%width == 0 {
			out = append(out, ' ')
		}
		out = append(out, digits[b>>4], digits[b&15])
	}
	return out
}
