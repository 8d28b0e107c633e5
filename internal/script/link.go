package script

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
)

// ErrLinkTooLong reports a design that only a file can carry.
var ErrLinkTooLong = errors.New("this design is too large for a link; save it as a .lcd file instead")

// Link is the script as the fragment of a share link, without the #: deflated, then base64url.
func (s *Script) Link() (string, error) {
	text := s.Format()
	if len(text) > limits.LinkBytes {
		return "", ErrLinkTooLong
	}
	fragment := base64.RawURLEncoding.EncodeToString(Deflate(text))
	if len(fragment) > limits.LinkChars {
		return "", ErrLinkTooLong
	}
	return fragment, nil
}

// ParseLink reads the fragment of a share link, with or without the URL before it.
func ParseLink(link string) (*Script, error) {
	fragment := link[strings.IndexByte(link, '#')+1:]
	packed, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(strings.TrimSpace(fragment), "="))
	if err != nil {
		return nil, errDamagedLink
	}
	text, err := Inflate(packed, limits.LinkBytes)
	switch {
	case errors.Is(err, errOverflow):
		return nil, fmt.Errorf("this link unpacks to more than the limit of %d MiB", limits.LinkBytes>>20)
	case err != nil:
		return nil, errDamagedLink
	}
	return Parse(text)
}

var (
	errDamagedLink = errors.New("this link is damaged or was cut short; ask for it again, or for the .lcd file")
	errOverflow    = errors.New("it unpacks to more than it should")
)

// Deflate compresses data.
func Deflate(data []byte) []byte {
	var packed bytes.Buffer
	// The level is valid and a Buffer takes every write, so none of these can fail.
	w, _ := flate.NewWriter(&packed, flate.BestCompression)
	_, _ = w.Write(data)
	_ = w.Close()
	return packed.Bytes()
}

// Inflate unpacks what Deflate made, and refuses more than most bytes of it.
func Inflate(packed []byte, most int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), int64(most)+1))
	if len(data) > most {
		return nil, errOverflow
	}
	return data, err
}
