package script

import (
	"bytes"
	"encoding/base64"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/limits"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// Seeded, unless the command line says otherwise.
	_ = errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "500"), flag.Set("rapid.nofailfile", "true"))
	os.Exit(m.Run())
}

// hostile is text that tries to leave its comment or its quotes.
var hostile = rapid.Custom(func(t *rapid.T) string {
	pieces := []string{"\n", "\r", "\ncmd FF\n", `"`, `\`, "#", "“", "\u2028", "\x00", "\x1a", "```", "\xFF", "é", "\u00A0", "\u200B", "＃", "＼", "×", "1 ", " "}
	return strings.Join(rapid.SliceOfN(rapid.OneOf(rapid.SampledFrom(pieces), rapid.StringN(0, 3, -1)), 0, 6).Draw(t, "pieces"), "")
})

// runs has repeats for Format to fold.
var runs = rapid.Custom(func(t *rapid.T) (data []byte) {
	for range rapid.IntRange(1, 4).Draw(t, "runs") {
		data = append(data, bytes.Repeat(rapid.SliceOfN(rapid.Byte(), 1, 9).Draw(t, "unit"), rapid.IntRange(1, 9).Draw(t, "count"))...)
	}
	return data
})

var anyOp = rapid.Custom(func(t *rapid.T) Op {
	op := Op{Kind: rapid.SampledFrom([]Kind{Comment, Reset, Wait, Cmd, Data, I2C, Unread}).Draw(t, "kind"), Text: hostile.Draw(t, "text")}
	switch op.Kind {
	case Wait:
		op.Wait = time.Duration(rapid.Int64Range(0, int64(limits.WaitSeconds*time.Second)).Draw(t, "wait"))
	case I2C:
		op.Addr, op.Bytes = rapid.ByteMax(0x7F).Draw(t, "address"), runs.Draw(t, "bytes")
	case Cmd, Data:
		op.Bytes = runs.Draw(t, "bytes")
		op.Wide = len(op.Bytes)%2 == 0 && rapid.Bool().Draw(t, "wide")
	case Unread:
		op.Text = strings.TrimSpace(op.Text)
	}
	return op
})

// meaning is the ops without their comments and lines.
func meaning(s *Script) (ops []Op) {
	for _, op := range s.Ops {
		if op.Line = 0; op.Kind != Unread {
			op.Text = ""
		}
		if op.Kind != Comment {
			ops = append(ops, op)
		}
	}
	return ops
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := New()
		s.Preamble = rapid.SliceOfN(hostile, 0, 2).Draw(t, "preamble")
		s.Bus, s.ClockHz = "spi4", float64(rapid.IntRange(1e3, 1e9).Draw(t, "clock"))
		s.Supply, s.Scene.Celsius = rapid.Float64Range(1, 6).Draw(t, "supply"), rapid.Float64Range(MinCelsius, MaxCelsius).Draw(t, "temp")
		s.Ops = rapid.SliceOfN(anyOp, 0, 8).Draw(t, "ops")
		text := Text{Size: 12, Value: hostile.Draw(t, "words")}
		text.Colour.A = 255
		s = s.WithPicture(Artwork{Source: "image", Image: runs.Draw(t, "image"), Texts: []Text{text}})

		link, err := s.Link()
		if err != nil {
			t.Fatal(err)
		}
		got, err := ParseLink(link)
		if err != nil {
			t.Fatalf("%v in\n%s", err, s.Format())
		}
		if !reflect.DeepEqual(meaning(got), meaning(s)) || !reflect.DeepEqual(got.Art, s.Art) || got.ClockHz != s.ClockHz || got.Supply != s.Supply || got.Scene != s.Scene {
			t.Fatalf("%s\ncomes back as\n%s", s.Format(), got.Format())
		}
	})
}

func TestRepeatsAreFolded(t *testing.T) {
	for _, list := range []string{"00 00 00", "00*4", "01 FF*128 02", "(F8 00)*240", "(FC 00 04)*5", "F800*9 001F"} {
		data, wide, err := parseHex(list, 1000)
		if got := string(AppendHex(nil, data, Op{Wide: wide}.Width())); err != nil || got != list {
			t.Errorf("%q is written as %q, %v", list, got, err)
		}
	}
}

// madeElsewhere is "panel st7565\ncmd AF\n" as Python's zlib and base64 pack it.
const madeElsewhere = "K0jMS81RKC4xNzUz5UrOTVFwdOMCAA"

func TestLinks(t *testing.T) {
	for _, link := range []string{madeElsewhere, "#" + madeElsewhere, "https://example.org/lcdlab/#" + madeElsewhere + "==\n"} {
		if s, err := ParseLink(link); err != nil || string(s.Format()) != "lcdlab 1\npanel st7565\ncmd AF\n" {
			t.Errorf("%q: %v", link, err)
		}
	}
	pack := func(text []byte) string { return base64.RawURLEncoding.EncodeToString(Deflate(text)) }
	for link, cause := range map[string]string{
		"":                         "damaged",
		"<b>":                      "damaged",
		madeElsewhere[:12]:         "cut short",
		pack([]byte("lcdlab 9\n")): "use a newer lcdlab",
		pack(bytes.Repeat([]byte("\n"), limits.LinkBytes+1)): "limit of 4 MiB",
	} {
		if _, err := ParseLink(link); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.30q: got %v, want %q", link, err, cause)
		}
	}
}

func TestLargeDesignHasNoLink(t *testing.T) {
	noise := make([]byte, limits.LinkChars)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for _, image := range [][]byte{noise, make([]byte, limits.LinkBytes)} {
		if _, err := New().WithPicture(Artwork{Source: "image", Image: image}).Link(); !errors.Is(err, ErrLinkTooLong) {
			t.Errorf("got %v", err)
		}
	}
}

// checkParse holds for any text: a fault is an *Error, and a script is written so that it means the same.
func checkParse(t *testing.T, text []byte) {
	Resembles(string(text))
	s, err := Parse(text)
	if err != nil {
		if _, ok := errors.AsType[*Error](err); !ok {
			t.Fatalf("%q: %v", text, err)
		}
		return
	}
	again, err := Parse(s.Format())
	if err != nil {
		t.Fatalf("%q is written as %q: %v", text, s.Format(), err)
	}
	for _, keyword := range settingOrder {
		if again.Setting(keyword) != s.Setting(keyword) {
			t.Fatalf("%q changes its %s line", text, keyword)
		}
	}
	if !reflect.DeepEqual(meaning(again), meaning(s)) {
		t.Fatalf("%q is written as %q", text, s.Format())
	}
}

func checkLink(t *testing.T, link string) {
	if s, err := ParseLink(link); err == nil {
		checkParse(t, s.Format())
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(everything))
	for line := range strings.Lines(everything) {
		f.Add([]byte(line))
	}
	f.Fuzz(checkParse)
}

func FuzzParseLink(f *testing.F) {
	f.Add(madeElsewhere)
	f.Add(base64.RawURLEncoding.EncodeToString(Deflate([]byte(everything))))
	f.Fuzz(checkLink)
}

func mutate(random *rand.Rand, text []byte, alphabet string) []byte {
	text = slices.Clone(text)
	for range 1 + random.IntN(3) {
		at := random.IntN(len(text))
		text = slices.Replace(text, at, at+random.IntN(2), []byte{alphabet[random.IntN(len(alphabet))]}[:random.IntN(2)]...)
	}
	return text
}

func TestMutatedScriptsAndLinks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	link := base64.RawURLEncoding.AppendEncode(nil, Deflate([]byte(everything)))
	for range 5000 {
		checkParse(t, mutate(random, []byte(everything), "019Fx =/*()#\"\\,.-+\n\xA0\xFF"))
		checkLink(t, string(mutate(random, link, "AZaz09-_=#%")))
	}
}
