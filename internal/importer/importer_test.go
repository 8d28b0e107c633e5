package importer_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lcdlab/lcdlab/internal/importer"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

func file(name, text string) importer.File {
	return importer.File{Name: name, Size: int64(len(text)), Reader: strings.NewReader(text)}
}

func load(t *testing.T, name, text string, options importer.Options) *importer.Result {
	t.Helper()
	result, err := importer.Load([]importer.File{file(name, text)}, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func sent(s *script.Script) (bytes []byte) {
	for _, op := range s.Ops {
		bytes = append(bytes, op.Bytes...)
	}
	return bytes
}

// spiCapture clocks commands out at 1 MHz.
func spiCapture(commands string) string {
	text, now := "Time [us],SCK,MOSI,DC,CS\n0,0,0,0,1\n", 1.0
	for _, b := range []byte(commands) {
		for bit := 7; bit >= 0; bit, now = bit-1, now+1 {
			text += fmt.Sprintf("%.1f,0,%d,0,0\n%.1f,1,%[2]d,0,0\n", now, b>>bit&1, now+0.5)
		}
	}
	return text + fmt.Sprintf("%.1f,0,0,0,1\n", now)
}

func TestEveryKindGivesTheSameBytes(t *testing.T) {
	const want, text = "\xA2\xA1\xC0\x25\x81\x1C\x2F\xAF", "cmd A2 A1 C0 25 81 1C 2F AF\n"
	s, _ := script.Parse([]byte(text))
	link, _ := s.Link()
	code := ""
	for _, b := range []byte(want) {
		code += fmt.Sprintf("lcd_command(0x%02X);\n", b)
	}
	for _, c := range []struct {
		name, text string
		kind       importer.Kind
	}{
		{"", text, importer.Script},
		{"a.txt", "\xEF\xBB\xBF" + text, importer.Script},
		{"A.LCD", strings.Repeat("# a long preamble\n", 5000) + text, importer.Script},
		{"", "https://example.org/lcdlab/#" + link + "\n", importer.Link},
		{"", link, importer.Link},
		{"", code, importer.Source},
		{"", spiCapture(want), importer.Capture},
	} {
		got := load(t, c.name, c.text, importer.Options{})
		if got.Kind != c.kind || got.Script.Panel != "st7565" || !got.PanelGuessed || string(sent(got.Script)) != want {
			t.Errorf("%s %q: got a %s for %s with % X", c.kind, c.name, got.Kind, got.Script.Panel, sent(got.Script))
		}
	}
}

func TestAPastedTableWithABadRowIsStillACapture(t *testing.T) {
	text := strings.ReplaceAll(spiCapture("\xA2\xAF"), ".", ",")
	_, err := importer.Load([]importer.File{{Reader: strings.NewReader(text)}}, importer.Options{})
	if err == nil || !strings.Contains(err.Error(), "line 3: this row has 6 values") {
		t.Errorf("got %v", err)
	}
}

func TestGuessesEveryChipOnEveryBus(t *testing.T) {
	for _, module := range sim.Modules() {
		for _, port := range module.Chip.Ports {
			s := script.New()
			s.Panel, s.Bus = module.ID, port.Name
			s, err := tune.Recommended(s)
			if err != nil {
				t.Fatal(err)
			}
			s.Panel, s.Bus = "", ""
			if got := load(t, "", string(s.Format()), importer.Options{}); got.Script.Panel != module.Alias {
				t.Errorf("%s on %s was taken for %s", module.Alias, port.Name, got.Script.Panel)
			}
		}
	}
}

func TestPanelAndBusOverride(t *testing.T) {
	for _, c := range []struct{ text, panel, bus, want string }{
		{"panel st7565\ncmd AF", "st7528", "", "\xAF"},
		{"panel st7565\nbus spi4\ncmd AF", "st7528", "I2C", "\xAF"},
		{"panel st7528\nbus i2c\ni2c 3F 00 AF", "", "spi4", "\xAF"},
		{"panel st7528\ni2c 3F 00 AF", "", "spi4", "\xAF"},
		{"panel hx8347\nbus 8080-8\ncmd 28\ndata 3C\npicture demo", "", "8080-16", "\x00\x28\x00\x3C"},
	} {
		got := load(t, "", c.text, importer.Options{Panel: c.panel, Bus: c.bus})
		if string(sent(got.Script)) != c.want || got.PanelGuessed || c.panel != "" && got.Script.Panel != c.panel || got.Script.Bus != strings.ToLower(c.bus) {
			t.Errorf("%q gave\n%s", c.text, got.Script.Format())
		}
	}
}

type endless string

func (e endless) Read(p []byte) (n int, err error) {
	for n+len(e) <= len(p) {
		n += copy(p[n:], e)
	}
	return max(n, copy(p[n:], e)), nil
}

func TestRefusals(t *testing.T) {
	// stated fails if more than its head is read.
	stated := func(name, line string) importer.File {
		return importer.File{Name: name, Size: 1 << 40, Reader: io.MultiReader(io.LimitReader(endless(line), 1<<17), iotest.ErrReader(errors.New("read on")))}
	}
	for want, files := range map[string][]importer.File{
		"from 1 to":                          nil,
		"a.c: there is nothing in it":        {file("a.c", "\n")},
		"a.png: this is not a text file":     {file("a.png", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR")},
		"a.lcd, line 2: ":                    {file("a.lcd", "cmd AF\nfrob\n")},
		"a.csv, line 4: ":                    {file("a.csv", strings.Replace(spiCapture("\xAF\xA2"), "1.5,1,", "1.5,N/A,", 1))},
		"link is damaged":                    {file("", "https://example.org/#AAAA")},
		"b.lcd: this is a script":            {file("a.c", "int x;"), file("b.lcd", "cmd AF")},
		"no panel is named":                  {file("a.lcd", "reset")},
		"line 1: no panel is named, and":     {file("", "bus can\ncmd AF")},
		"script is larger than the limit":    {stated("a.lcd", "cmd AF\n\n")},
		"capture is larger than the limit":   {stated("a.vcd", "$var\n\n\n\n")},
		"a.c: the source code is larger":     {stated("a.c", "int x;\n\n")},
		"code is larger than the limit of 1": {{Reader: endless("int x;\n\n")}},
	} {
		if _, err := importer.Load(files, importer.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestACaptureCanBeCancelled(t *testing.T) {
	stop := errors.New("cancelled")
	_, err := importer.Load([]importer.File{file("", spiCapture("\xAF\xA2"))}, importer.Options{Progress: func(int64) error { return stop }})
	if !errors.Is(err, stop) {
		t.Error(err)
	}
}
