package export_test

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/export"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

var paint = draw.Paint

// design is a script whose exports are built and run.
type design struct {
	name string
	*sim.Run
	// plain, if set, is the same script with no length commands.
	plain   *sim.Run
	address string
	// ownSelect runs it on a port that works chip select by itself.
	ownSelect bool
}

func (d design) meant() *sim.Run {
	if d.plain != nil {
		return d.plain
	}
	return d.Run
}

func (d design) export(target string) export.File {
	return must(export.Write(d.Script, target, export.Options{Force: true, Painter: paint}))
}

func (d design) offers(target string) bool {
	return slices.ContainsFunc(export.Targets(d.Run), func(t export.Target) bool { return t.Name == target })
}

func (d design) draws() bool { return d.Picture != nil && !d.Spec.Streams }

func replay(s *script.Script) *sim.Run { return must(sim.Replay(s, sim.Options{Painter: paint})) }

func parse(text string) *script.Script { return must(script.Parse([]byte(text))) }

func dots(run *sim.Run) []byte { return new(sim.Screen).Draw(run, sim.Dots).Pix }

func recommended(panel, port string) *script.Script {
	return must(replay(must(tune.Default(panel))).OnBus(port))
}

func withDemo(s *script.Script) *script.Script { return s.WithPicture(script.Artwork{Source: "demo"}) }

// designs are every module on every bus, with and without a picture and with knobs turned, and then the odd scripts.
var designs = sync.OnceValue(func() (list []design) {
	for _, module := range sim.Modules() {
		for _, port := range module.Chip.Ports {
			name := module.Alias + "-" + port.Name
			pictured := withDemo(recommended(module.ID, port.Name))
			pictured.Ops = append(pictured.Ops, script.Pause(250*time.Microsecond))
			list = append(list,
				design{name: name, Run: turned(name, recommended(module.ID, port.Name), 12), address: "3F", ownSelect: true},
				design{name: name + "-picture", Run: turned(name, pictured, 3), address: "3F"})
		}
	}
	return append(list, oddDesigns()...)
})

// turned sets knobs at random, seeded by a name.
func turned(name string, s *script.Script, knobs int) *sim.Run {
	seed := fnv.New64()
	seed.Write([]byte(name))
	random, run := rand.New(rand.NewPCG(seed.Sum64(), uint64(knobs))), replay(s)
	for range knobs {
		all := tune.Knobs(run)
		knob := all[random.IntN(len(all))]
		if err := tune.Turn(run, knob, randomValue(random, run, knob)); err != nil {
			panic(fmt.Sprint(name, " ", knob.Name, ": ", err))
		}
	}
	return replay(run.Script)
}

func randomValue(random *rand.Rand, run *sim.Run, knob chip.Knob) float64 {
	if knob.Choices != nil {
		choices := knob.Choices(run.Regs, run.Setup)
		return choices[random.IntN(len(choices))]
	}
	low, high, step := knob.Range(run.Regs, run.Setup)
	return low + step*float64(random.IntN(1+int((high-low)/step)))
}

func oddDesigns() []design {
	const literal = "(01 02 03 04 05 06 07)*43"
	const runs = "panel st7528\nbus spi3\nreset\n"
	return []design{
		{name: "empty", Run: replay(parse("panel st7565\n"))},
		{name: "only-a-picture", Run: replay(parse("panel st7565\npicture demo\n"))},
		{name: "waits", Run: replay(parse("panel st7565\nwait 1us\ncmd E3\nwait 1500ns\ncmd E3\nwait 70001us\ncmd 81\nwait 0ms\ncmd 20\nreset\nreset\nwait 2s\n"))},
		{name: "patterns", Run: replay(parse("panel hx8347\nbus spi3\ncmd 22\ndata 05 (F8 00)*300 (01 02 03)*100 " + literal + " (0A 0B 0C 0D)*70 0A 0B\npicture bars\ncmd 22\ndata " + literal + "\n"))},
		{name: "wide-patterns", Run: replay(parse("panel hx8347\nbus 8080-16\ncmd 0022\ndata F800*300 (0102 0304 0506)*50 (0001 0002 0003 0004 0005)*9\ncmd 001B\ndata 001A 001B\n"))},
		{name: "nine-bit-tails", Run: replay(parse("panel st7586\nbus spi3\ncmd 2C\ndata FF*7\ncmd 2C\ndata FF*8\ncmd 2C\ndata FF*9\ncmd 2C\ndata FF*241\ncmd 77\ndata " + literal + "\n"))},
		{
			name: "length-runs", Run: replay(parse(runs + "cmd E8 02 E8 01 02 B1 E8\nwait 1ms\ncmd FF\ndata 55*256\ncmd 81 E8\n")),
			plain: replay(parse(runs + "data E8 01 02\ncmd B1\nwait 1ms\ndata 55*256\ncmd 81 E8\n")),
		},
		{name: "i2c-writes", address: "3D", Run: replay(parse("panel st7528\nreset\ni2c 3D 80 48 80 80 C0 AA 00 B0 10\ni2c 50 01 02\ni2c 3D 40 " + literal + "\n"))},
		{name: "slow-clock", Run: replay(parse("panel st7565\nbus spi4 clock=250kHz\nreset\ncmd AF\n"))},
		{name: "small-video-glass", Run: replay(parse("panel hx8238\nglass 200x100 seg=40+ com=20+\nvideo parallel clock=7MHz h=3/60/25 v=4/12/5 hsync=high de=low\ncmd 0001\ndata 6300\npicture demo\ncmd 0002\ndata 0200\n"))},
		{name: "hostile-text", Run: replay(hostileScript())},
	}
}

// hostileScript holds text that tries to leave its comment, everywhere that text can be.
func hostileScript() *script.Script {
	s := recommended("st7565", "spi4")
	for _, text := range []string{
		"*/ #error escaped /*", "/* nested", "**//**/ x", "a\n#error escaped\nraise SystemExit(1)\n", "a\r#error escaped", "ends \\", "ends ??/", "???/", "*\\\n/ x",
		"\x00\x1a\x7f\u2028\u202e\ufeff\xff\xfe", "+build ignore", "\n//go:build ignore", "\nlcdlab: panel hx8347", `"""`, "$lcd %s %!d", "/include/ \"x\"", "Größe 显示",
	} {
		s.Preamble = append(s.Preamble, text)
		s.Ops = append(s.Ops, script.Op{Text: text}, script.Op{Kind: script.Unread, Text: text, File: text, Line: 3}, script.Op{Kind: script.Cmd, Bytes: []byte{0xE3}, Text: text})
	}
	return s
}

// eachDesign runs a test, side by side, on each design that offers a target.
func eachDesign(t *testing.T, target string, test func(*testing.T, design)) {
	t.Helper()
	for _, d := range designs() {
		if d.offers(target) {
			t.Run(d.name, func(t *testing.T) {
				t.Parallel()
				test(t, d)
			})
		}
	}
}

func save(t *testing.T, dir, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func testdata(name string) string { return must(filepath.Abs(filepath.Join("testdata", name))) }

func attempt(dir, tool string, args ...string) ([]byte, error) {
	command := exec.Command(tool, args...)
	command.Dir = dir
	return command.CombinedOutput()
}

func execute(t *testing.T, dir, tool string, args ...string) []byte {
	t.Helper()
	printed, err := attempt(dir, tool, args...)
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", tool, args, err, printed[max(0, len(printed)-3000):])
	}
	return printed
}
