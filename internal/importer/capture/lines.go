package capture

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/textin"
)

// pasteBytes is the size up to which a capture may have been pasted, and is cleaned as a whole.
const pasteBytes = 128 << 10

// meteredReader reports progress and keeps the error that stopped the reading.
type meteredReader struct {
	io.Reader
	progress func(int64) error
	count    int64
	err      error
}

func (m *meteredReader) Read(p []byte) (int, error) {
	if m.err != nil {
		return 0, m.err
	}
	n, err := m.Reader.Read(p)
	m.count += int64(n)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		m.err = err
	case m.count > limits.CaptureBytes:
		m.err = script.Errorf(0, "the capture is larger than the limit of %d GiB", limits.CaptureBytes>>30)
	case n > 0 && m.progress != nil:
		m.err = m.progress(m.count)
	}
	if m.err != nil {
		return 0, m.err
	}
	return n, err
}

// utf16Reader turns UTF-16 into UTF-8. Surrogates, which only a name can hold, become U+FFFD.
type utf16Reader struct {
	units   io.Reader
	order   binary.ByteOrder
	raw     [32 << 10]byte
	decoded bytes.Buffer
}

func (u *utf16Reader) Read(p []byte) (int, error) {
	if u.decoded.Len() == 0 {
		n, err := io.ReadFull(u.units, u.raw[:])
		if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
			return 0, err
		}
		for i := 0; i+1 < n; i += 2 {
			u.decoded.WriteRune(rune(u.order.Uint16(u.raw[i:])))
		}
	}
	return u.decoded.Read(p)
}

// lines yields the lines of a file as plain UTF-8.
type lines struct {
	scanner *bufio.Scanner
	current []byte
	number  int
	ascii   bool
	again   bool
}

func openLines(r io.Reader) (*lines, error) {
	buffered := bufio.NewReaderSize(r, pasteBytes)
	head, _ := buffered.Peek(pasteBytes) // a failed read is the meteredReader's to report
	if isSession(head) {
		return nil, script.Errorf(0, "this is the analyser's own file; open it there and export it as VCD or CSV")
	}
	text, err := textin.Clean(head)
	if err != nil {
		return nil, script.Errorf(0, "%v; export the capture as VCD or CSV", err)
	}
	r = buffered
	switch isUTF16, bigEndian := textin.DetectUTF16(head); {
	case len(head) < pasteBytes:
		r = strings.NewReader(text)
	case isUTF16 && bigEndian:
		r = &utf16Reader{units: buffered, order: binary.BigEndian}
	case isUTF16:
		r = &utf16Reader{units: buffered, order: binary.LittleEndian}
	}
	l := &lines{scanner: bufio.NewScanner(r)}
	l.scanner.Buffer(make([]byte, min(len(head)+1, pasteBytes)), limits.CaptureLineBytes)
	l.scanner.Split(l.split)
	return l, nil
}

// split ends a line where textin.Clean does: at LF, CR, CR LF or CR CR LF.
func (l *lines) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	var seen byte
	end := 0
	for ; end < len(data) && data[end] != '\n' && data[end] != '\r'; end++ {
		seen |= data[end]
	}
	l.ascii = seen < utf8.RuneSelf
	rest := data[end:]
	switch {
	case len(rest) > 0 && rest[0] == '\n':
		return end + 1, data[:end], nil
	case len(data) == 0, len(rest) < 3 && !atEOF:
		return 0, nil, nil
	case bytes.HasPrefix(rest, []byte("\r\n")):
		return end + 2, data[:end], nil
	case bytes.HasPrefix(rest, []byte("\r\r\n")):
		return end + 3, data[:end], nil
	}
	return min(end+1, len(data)), bytes.TrimSuffix(data[:end], []byte{0x1A}), nil
}

// next returns a line that is valid until the next call. When it is not ok, end says why.
func (l *lines) next() (line []byte, ok bool) {
	if l.again {
		l.again = false
		return l.current, true
	}
	if !l.scanner.Scan() {
		return nil, false
	}
	l.number++
	l.current = l.scanner.Bytes()
	if bytes.HasPrefix(l.current, []byte("```")) {
		l.current = nil
	}
	if !l.ascii {
		if plain, err := textin.Clean(l.current); err == nil {
			l.current = []byte(plain)
		}
	}
	return l.current, true
}

// back makes next return the same line again.
func (l *lines) back() { l.again = true }

// end is io.EOF, or what stopped the lines before it.
func (l *lines) end() error {
	switch err := l.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return script.Errorf(l.number+1, "this line is longer than the limit of %d MiB", limits.CaptureLineBytes>>20)
	case err != nil:
		return err
	}
	return io.EOF
}

func (l *lines) errorf(format string, args ...any) error {
	return script.Errorf(l.number, format, args...)
}

func excerpt(text []byte) string { return script.Excerpt(string(text)) }
