package script

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"
)

// options reads the words after a keyword: bare ones, flags and key=value
// pairs. It keeps the first error, so that a setting reads as a list of its parts.
type options struct {
	keyword string
	words   []string
	known   []string
	err     error
}

func newOptions(keyword, text string) *options {
	text = strings.Join(strings.Fields(strings.ToLower(text)), " ")
	text = strings.ReplaceAll(strings.ReplaceAll(text, " =", "="), "= ", "=")
	return &options{keyword: keyword, words: strings.Fields(text)}
}

func (o *options) fail(format string, args ...any) {
	if o.err == nil {
		o.err = fmt.Errorf(o.keyword+": "+format, args...)
	}
}

func (o *options) check(err error) {
	if err != nil {
		o.fail("%v", err)
	}
}

// first takes the word that must follow the keyword.
func (o *options) first(what string) string {
	if len(o.words) == 0 || strings.Contains(o.words[0], "=") {
		o.fail("%s is missing", what)
		return ""
	}
	word := o.words[0]
	o.words = o.words[1:]
	return word
}

// name checks a word that is written back as it stands, so that it reads the same again.
func (o *options) name(word string) string {
	if word == "" || strings.Trim(word, "abcdefghijklmnopqrstuvwxyz0123456789-_./+") != "" {
		o.fail("%s is not a name of letters, digits and hyphens", Excerpt(word))
	}
	return word
}

// rest takes all the words that are left.
func (o *options) rest() []string {
	words := o.words
	o.words = nil
	return words
}

func (o *options) flag(name string) bool {
	o.known = append(o.known, name)
	at := slices.Index(o.words, name)
	if at >= 0 {
		o.words = slices.Delete(o.words, at, at+1)
	}
	return at >= 0
}

// with calls use with the value of key, if the line has it.
func (o *options) with(key string, use func(value string)) {
	o.known = append(o.known, key+"=")
	for i, word := range o.words {
		if value, ok := strings.CutPrefix(word, key+"="); ok {
			o.words = slices.Delete(o.words, i, i+1)
			use(value)
			return
		}
	}
}

func (o *options) bounded(what, text string, low, high float64, units ...string) float64 {
	n, err := Number(text, units...)
	if o.check(err); err == nil && (n < low || n > high) {
		o.fail("%s is from %v to %v, not %v", what, low, high, n)
	}
	return n
}

func (o *options) whole(what, text string, low, high int) int {
	n := o.bounded(what, text, float64(low), float64(high))
	if n != math.Trunc(n) {
		o.fail("%s is a whole number, not %v", what, n)
	}
	return int(n)
}

func (o *options) number(key string, into *float64, low, high float64, units ...string) {
	o.with(key, func(value string) { *into = o.bounded(key, value, low, high, units...) })
}

func (o *options) integer(key string, into *int, low, high int) {
	o.with(key, func(value string) { *into = o.whole(key, strings.TrimPrefix(value, "1/"), low, high) })
}

func (o *options) hertz(key string, into *float64) {
	o.with(key, func(value string) {
		hz, err := Hertz(value)
		o.check(err)
		*into = hz
	})
}

func (o *options) colour(key string, into *color.RGBA) {
	o.with(key, func(value string) {
		c, err := Colour(value)
		o.check(err)
		*into = c
	})
}

func (o *options) among(what, value string, choices []string) string {
	if !slices.Contains(choices, value) {
		o.fail("%s is one of %s; found %s", what, strings.Join(choices, ", "), Excerpt(value))
	}
	return value
}

func (o *options) choice(key string, into *string, choices ...string) {
	o.with(key, func(value string) { *into = o.among(key, value, choices) })
}

// parts splits a value such as 128x64 or 2/66/20 into exactly as many parts as the example has.
func (o *options) parts(value, separator, example string) []string {
	parts, want := strings.Split(value, separator), strings.Count(example, separator)+1
	if len(parts) != want {
		o.fail("%s is not of the form %s", Excerpt(value), example)
		return make([]string, want)
	}
	return parts
}

func (o *options) done() error {
	switch {
	case len(o.words) > 0 && len(o.known) > 0:
		o.fail("%s is unknown or given twice; it takes %s", Excerpt(o.words[0]), strings.Join(o.known, " "))
	case len(o.words) > 0:
		o.fail("%s is one word too many", Excerpt(o.words[0]))
	}
	return o.err
}

// words builds the text that options reads.
type words []string

func (w *words) add(when bool, format string, args ...any) {
	if when {
		*w = append(*w, fmt.Sprintf(format, args...))
	}
}

func (w *words) number(key string, n float64) { w.add(n != 0, "%s=%s", key, decimal(n)) }

func (w *words) colour(key string, c color.RGBA) { w.add(c.A != 0, "%s=%s", key, FormatColour(c)) }
