package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
)

func TestSourceCode(t *testing.T) {
	inFolder(t, map[string]string{"src/init.c": initInC, "src/pins/lcd.h": "#include \"bias.h\"\n", "src/pins/bias.h": "#define BIAS 0xA2\n", "volume.h": "#define VOLUME 0x38\n"})
	holds(t, lcdlab(t, faulty, "check", "src/init.c").stderr, "taken to be st7565", "lcd_init", "lcd_cmd", "not defined: VOLUME")
	holds(t, lcdlab(t, faulty, "check", "volume.h", "src/init.c").stdout, "src/init.c:6: error: ", "[vop-high]")
	holds(t, lcdlab(t, fine, "explain", "src/init.c", "-DVOLUME=(19,20)").stdout, "\n6  cmd  81 14 ", "\n8  cmd  AF ")

	o := lcdlab(t, fine, "export", "src/init.c", "-D", "VOLUME=20", "--symbol", "lcd_init", "--to", "lcd")
	if holds(t, o.stdout, "cmd 25 81 14  # init.c:6"); strings.Contains(o.stdout, "picture") {
		t.Error("the export has a picture")
	}
	holds(t, lcdlab(t, fine, "export", "src/init.c", "-DVOLUME=20", "--role", "delay_ms=delay in us", "--to", "lcd").stdout, "wait 5us")

	lcdlab(t, fine, "render", "--panel", "st7565", "--view", "dots", "-o", "demo.png")
	holds(t, lcdlab(t, fine, "render", "src/init.c", "-DVOLUME=20", "--view", "dots", "--expect", "demo.png").stderr, "only initialises")
	piped(t, o.stdout, faulty, "render", "-", "--view", "dots", "--expect", "demo.png") // a script is shown as it is
}

func TestCapture(t *testing.T) {
	text, now := "Time [us],A,B,C\n", 0
	for _, b := range []byte{0xA2, 0xA1, 0xC0, 0x25, 0x81, 0x14, 0x2F, 0xAF} {
		for bit := 7; bit >= 0; bit, now = bit-1, now+2 {
			text += fmt.Sprintf("%d,0,%d,0\n%d,1,%[2]d,0\n", now, b>>bit&1, now+1)
		}
	}
	inFolder(t, map[string]string{"boot.csv": text})
	o := lcdlab(t, fine, "explain", "boot.csv", "--channel", "dc=C")
	holds(t, o.stdout, "81 14", "display on")
	holds(t, o.stderr, "taken to be st7565", "clock", "The channels are A, B, C")
	holds(t, lcdlab(t, unusable, "explain", "boot.csv", "--channel", "dc=Z").stderr, "Z")
}

func TestShareLink(t *testing.T) {
	s, err := script.Parse([]byte(overdriven))
	must(t, err)
	link, err := s.Link()
	must(t, err)
	holds(t, lcdlab(t, faulty, "check", "https://example.org/#"+link).stdout, "[vop-high]")
}

func TestBadUsage(t *testing.T) {
	inFolder(t, map[string]string{"a.lcd": sound, "typo.lcd": "panel st7565\ncmd AG\n", "wide.lcd": "panel st7565\ncmd 00AF\n", "new.lcd": "lcdlab 2\n", "broken.png": "\x89PNG\r\n\x1a\n\x00\x00"})
	for args, want := range map[string]string{
		"":                                    "Usage",
		"frob":                                "frob",
		"check":                               "--panel",
		"check --frob":                        "--frob",
		"check missing.c":                     "missing.c",
		"check .":                             "folder",
		"check -":                             "nothing in it",
		"check typo.lcd":                      "typo.lcd, line 2: ",
		"check wide.lcd":                      "wide.lcd, line 2: ",
		"check new.lcd":                       "version 2",
		"check broken.png":                    "not a text file",
		"check a.lcd a.lcd":                   "read alone",
		"check a.lcd -o":                      "--output",
		"check a.lcd --panel x":               "the panels are",
		"check a.lcd --bus i2c":               "has no bus",
		"check a.lcd --set vop=99":            "reaches from",
		"check a.lcd --set gamma=2":           "no gamma",
		"check a.lcd --temp 500":              "temperature",
		"check a.lcd --role x":                "FUNCTION=ROLE",
		"check a.lcd --fit cover":             "--picture",
		"check a.lcd --picture rmap":          "ramp",
		"check a.lcd --picture broken.png":    "broken.png: ",
		"check a.lcd -o no/such/folder":       "no/such/folder",
		"diff - -":                            "nothing in it",
		"export a.lcd":                        "--to",
		"export a.lcd --to cobol":             "micropython",
		"render a.lcd":                        "-o FILE",
		"render a.lcd -o a.jpg":               ".png",
		"render a.lcd -o a.png --scale 0":     "at least 1",
		"render a.lcd -o a.png --scale 99999": "at most",
		"render a.lcd --expect broken.png":    "broken.png: ",
		"tune a.lcd --gamma 2":                "no gamma",
		"tune --panel st7528 --gamma 9":       "--gamma",
	} {
		if o := lcdlab(t, unusable, strings.Fields(args)...); o.stdout != "" || !strings.Contains(o.stderr, want) {
			t.Errorf("lcdlab %s: want %q on standard error alone, got %+v", args, want, o)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	for _, verb := range strings.Fields("serve site panels render explain check measure tune export diff") {
		holds(t, lcdlab(t, fine, "--help").stdout, "\n  "+verb+" ")
		holds(t, lcdlab(t, fine, verb, "--help").stdout, "Example", "    lcdlab "+verb+" ")
	}
	version = "v9.9"
	defer func() { version = "" }()
	holds(t, lcdlab(t, fine, "--version").stdout, "lcdlab v9.9\n")
}

func TestInputsAreNotOverwritten(t *testing.T) {
	files := map[string]string{"a.lcd": overdriven, "init.c": initInC, "pins/lcd.h": "#define BIAS 0xA2\n#define VOLUME 20\n"}
	inFolder(t, files)
	must(t, os.Link("a.lcd", "alias.lcd"))
	lcdlab(t, fine, "render", "a.lcd", "-o", "a.png")
	for _, args := range []string{
		"check a.lcd --fix -o ./a.lcd", "tune a.lcd -o alias.lcd", "export init.c --to c -o pins/lcd.h",
		"render a.lcd --picture a.png -o a.png", "render a.lcd --expect a.png -o a.png",
	} {
		holds(t, lcdlab(t, unusable, strings.Fields(args)...).stderr, "--overwrite")
	}
	for name, text := range files {
		if contents(t, name) != text {
			t.Errorf("%s has changed", name)
		}
	}
	lcdlab(t, fine, "check", "a.lcd", "--fix", "-o", "a.lcd", "--overwrite")
	lcdlab(t, fine, "check", "a.lcd", "-o", os.DevNull)
}

func TestUsersTextCannotSteerTheTerminal(t *testing.T) {
	const name = "a\x1b[31m.lcd"
	inFolder(t, map[string]string{name: sound + `unread "\x1b[2J\a\u009b\u202e"` + "\n"})
	for args, want := range map[string]status{"check": faulty, "check --json": faulty, "explain": fine, "export --to c": faulty, "export --to lcd": fine, "check --bus x": unusable} {
		o := lcdlab(t, want, append(strings.Fields(args), name)...)
		if strings.ContainsAny(o.stdout+o.stderr, "\x1b\a\u009b\u202e") {
			t.Errorf("%s: %q", args, o.stdout+o.stderr)
		}
	}
}

type panicking struct{}

func (panicking) Read([]byte) (int, error) { panic("a bug") }

func TestAPanicIsAMessage(t *testing.T) {
	var stderr strings.Builder
	if got := run(t.Context(), []string{"check", "-"}, panicking{}, io.Discard, &stderr); got != unusable || strings.Contains(stderr.String(), "goroutine") {
		t.Errorf("status %d", got)
	}
	holds(t, stderr.String(), "internal error: a bug")
}

func TestServe(t *testing.T) {
	taken, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	defer taken.Close()
	holds(t, lcdlab(t, unusable, "serve", "--addr", taken.Addr().String()).stderr, taken.Addr().String())

	ctx, stop := context.WithCancel(t.Context())
	said, stdout := io.Pipe()
	ended, stderr := make(chan status, 1), new(strings.Builder)
	go func() {
		ended <- run(ctx, []string{"serve", "--addr", "127.0.0.1:0"}, nil, stdout, stderr)
		_ = stdout.Close()
	}()
	line, _ := bufio.NewReader(said).ReadString('\n')
	if stop(); <-ended != fine || !strings.Contains(line, "http://127.0.0.1:") {
		t.Errorf("%s%s", line, stderr)
	}
}
