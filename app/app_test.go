package app

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

func TestOpensOnAVerifiedPicture(t *testing.T) {
	r := newRig(t)
	for _, m := range sim.Modules() {
		r.do("module", "", m.ID)
		r.expect("code-head", "Verified")
		if r.reads("blank") != "" || r.awake {
			t.Errorf("%s: blank says %q; asks for frames: %v", m.ID, r.reads("blank"), r.awake)
		}
	}
}

// 5.0 x (1 - (63 - 35)/162) x 2.1 V = 8.69 V, and 35 is 23h.
func TestAKnobEditsAndMarksItsByte(t *testing.T) {
	r := newRig(t)
	r.do("knob", "vop", "8,7 V")
	r.expectScript("cmd 81 23")
	r.expect("readouts", "8.69 V")
	if marks := regexp.MustCompile(`<mark>(.*?)</mark>`).FindAllString(r.regions["listing"], -1); !slices.Equal(marks, []string{"<mark>23</mark>"}) {
		t.Errorf("marked: %v", marks)
	}
	r.send(Event{Action: "nudge", Key: "vop", Numbers: []float64{-1}})
	r.expectScript("cmd 81 22")
}

func TestARefusedValueStaysInItsBox(t *testing.T) {
	r := newRig(t)
	before := r.text()
	r.do("knob", "vop", "30")
	r.expect("drive", "to 13.65 V")
	if r.text() != before || len(r.undo) != 0 || !strings.Contains(r.regions["drive"], `value="30"`) {
		t.Error("a refused value changed the design, or was thrown away")
	}
}

func TestADragIsOneUndoStep(t *testing.T) {
	r := newRig(t)
	before := r.glass()
	for _, volts := range []string{"8.6", "9", "10"} {
		r.send(Event{Action: "knob", Key: "vop", Value: volts, Live: true})
	}
	r.do("knob", "vop", "10")
	r.expect("blank", "dark")
	dark := r.glass()
	r.do("undo", "", "")
	r.expectGlass(before, "after undo")
	r.do("redo", "", "")
	r.expectGlass(dark, "after redo")
}

// At 1/7 bias this glass wants 7.47 V.
func TestKeepsTheContrast(t *testing.T) {
	r := newRig(t)
	r.do("keep-contrast", "", "on")
	r.do("knob", "bias", "7")
	if d := r.run.Drive(); d.Bias != 7 || d.Vop < 7.40 || d.Vop > 7.52 {
		t.Errorf("%.2f V at 1/%d", d.Vop, d.Bias)
	}
}

func TestAutoTuneShowsBeforeAndAfterAndUndoesAtOnce(t *testing.T) {
	r := newRig(t)
	r.do("knob", "vop", "7.7")
	before := r.text()
	r.do("tune", "", "")
	r.expect("notice", "Before After", "Vop 7.71 V 8.49 V", "Contrast")
	if r.do("undo", "", ""); r.text() != before {
		t.Error("one undo did not take the tuning back")
	}
}

func TestTextThatDoesNotParseIsKept(t *testing.T) {
	r := newRig(t)
	r.do("tab", "script", "")
	typed := strings.Replace(r.scriptText(), "cmd 2F", "cmd 2G", 1)
	r.do("script", "", typed)
	r.expect("editor", `Line 11: "2G" is not a hex value`)
	r.expect("code-head", "Text not applied")
	r.do("knob", "scroll", "3")
	r.expect("geometry", "mend it or discard it first")
	r.do("module", "", "g2612a0")
	if !strings.Contains(r.scriptText(), "panel g2612a0") {
		t.Error("the text followed to another design")
	}
	r.do("undo", "", "")
	if again := visit(t, r.store, ""); r.scriptText() != typed || again.scriptText() != typed {
		t.Error("a knob or a reload lost the text")
	}
	r.do("script", "", strings.Replace(typed, "2G", "28", 1))
	r.expect("findings", "power-off", "line 11")
}

func TestWorkSurvivesAReloadALinkAndAFile(t *testing.T) {
	other := newRig(t)
	other.do("module", "", "g2612a0")
	other.do("add-text", "", "")
	other.do("copy", "link", "")
	_, fragment, _ := strings.Cut(other.clipboard, "#")
	visit(t, map[string]string{}, fragment).expectGlass(other.glass(), "in a fresh browser")

	r := newRig(t)
	r.do("knob", "scroll", "9")
	mine := r.text()
	visit(t, r.store, "").expectGlass(r.glass(), "after a reload")
	r = visit(t, r.store, fragment)
	r.expectGlass(other.glass(), "from the link")
	r.give("a.lcd", "panel st7528\ncmd AF\n")
	kept := slices.IndexFunc(r.designKeys(), func(key string) bool { return r.store[key] == mine })
	if kept < 0 || len(r.designKeys()) != 3 {
		t.Fatalf("the shelf holds %d designs, and mine at %d", len(r.designKeys()), kept)
	}
	if r.do("reopen", r.designKeys()[kept], ""); r.text() != mine {
		t.Error("reopened another design")
	}
}

func TestTwoTabsKeepBothEdits(t *testing.T) {
	first := newRig(t)
	first.do("knob", "scroll", "1")
	second := visit(t, first.store, "")
	first.do("knob", "scroll", "2")
	second.do("knob", "scroll", "3")
	var kept []string
	for _, key := range first.designKeys() {
		kept = append(kept, first.store[key])
	}
	if !slices.Contains(kept, first.text()) || !slices.Contains(kept, second.text()) {
		t.Error("one tab overwrote the other")
	}
}

func TestAFullStoreIsReported(t *testing.T) {
	r := newRig(t)
	r.full = true
	r.do("knob", "scroll", "1")
	r.expect("notice", "will not keep your design", "full")
}

func TestABadLinkLeavesTheDesign(t *testing.T) {
	r := newRig(t)
	r.do("knob", "scroll", "1")
	again := visit(t, r.store, "not-a-link")
	again.expect("notice", "The link did not open")
	again.expectGlass(r.glass(), "after a bad link")
}

func noise(w, h int) Event {
	pixels := make([]byte, 4*w*h)
	_, _ = rand.NewChaCha8([32]byte{}).Read(pixels)
	return Event{Action: "image", Value: "noise.png", Bytes: pixels, Numbers: []float64{float64(w), float64(h)}}
}

func TestLargeArtworkIsOfferedAsAFile(t *testing.T) {
	r := newRig(t)
	r.send(noise(200, 200))
	r.do("dialog", "share", "")
	r.expect("dialog-body", "too large for a link", "Save the design")
	r.do("download", "design", "")
	fresh := newRig(t)
	fresh.give("saved.lcd", string(r.downloads["pe12864wrf.lcd"]))
	fresh.expectGlass(r.glass(), "from the file")

	// The editor leaves the image's lines out, and must not lose them.
	r.do("tab", "script", "")
	r.do("script", "", r.scriptText()+"# a remark\n")
	r.expectGlass(fresh.glass(), "after typing")
}

func TestBrokenArtworkIsAMessage(t *testing.T) {
	r := newRig(t)
	before := r.text()
	for _, action := range []string{"image", "font"} {
		r.send(Event{Action: action, Value: "broken.bin", Bytes: []byte("GIF89a and then nonsense")})
		if r.expect("notice", "broken.bin did not open"); r.text() != before {
			t.Errorf("a broken %s changed the design", action)
		}
	}
}

const faultyInit = `#define VOLUME 0x20
void lcd_init(void) {
	lcd_cmd(0xA2); lcd_cmd(0xA1); lcd_cmd(0xC0); lcd_cmd(0x24);
	lcd_cmd(0x81);
	lcd_data(VOLUME); /* <img src=x> */
	lcd_cmd(0x2F);
	lcd_cmd(0xAF);
}`

func TestPastedCodeShowsItsFaultAndItsFix(t *testing.T) {
	r := newRig(t)
	sound := r.glass()
	r.give("pasted", faultyInit)
	r.expect("reading", "ST7565S (a guess)", "demo picture")
	r.expect("findings", "operand-side", "pasted:4", "lcd_cmd(0x81);")
	r.expect("blank", "A0 high")
	r.do("dialog", "export", "")
	r.expect("dialog-body", "not exported")
	r.do("fix", "operand-side", "")
	r.expect("code-head", "Verified")
	r.expectGlass(sound, "after the fix")
}

func TestAFaultInTheSenderIsShownWithoutAsking(t *testing.T) {
	r := newRig(t)
	r.give("pasted", "SPI.setBitOrder(LSBFIRST); lcd_cmd(0xA2); lcd_cmd(0x2F); lcd_cmd(0xAF);")
	r.expect("reading", "Line 1 asks for LSBFIRST")
}

func TestTheReadingCanBeCorrected(t *testing.T) {
	r := newRig(t)
	r.give("pasted", faultyInit)
	r.do("correct", "role.lcd_data", "command")
	r.answer("pasted", faultyInit)
	r.expect("code-head", "Verified")
}

func TestUsersTextStaysText(t *testing.T) {
	const markup = `<img src=x onerror=alert(1)>`
	r := newRig(t)
	r.give(markup+".c", "void init(void) { lcd_cmd(0xA2); lcd_cmd(0x81); /* "+markup+" */ lcd_data(1); lcd_cmd(mystery(\""+markup+"\")); }")
	for _, section := range []string{"picture", "own", "registers"} {
		r.do("section", section, "on")
	}
	r.do("add-text", "", "")
	r.do("text", "0.value", `"></textarea>`+markup)
	r.do("knob", "vop", `">`+markup)
	seen := ""
	for _, step := range [][2]string{{"tab", "script"}, {"tab", "listing"}, {"dialog", "import"}, {"dialog", "embed"}, {"dialog", "export"}, {"dialog", "designs"}} {
		r.do(step[0], step[1], "")
		for id, html := range r.regions {
			if seen += html; strings.Contains(html, "<img") {
				t.Errorf("#%s holds the user's markup", id)
			}
		}
	}
	if !strings.Contains(seen, "&lt;img src=x") {
		t.Error("the text was never shown, so the test proves nothing")
	}
}

func TestSteppingShowsTheChipAsItWas(t *testing.T) {
	r := newRig(t)
	whole := r.glass()
	r.do("section", "registers", "on")
	r.do("step", "", "4")
	r.expect("blank", "At this step")
	if adc, power := r.run.Spec.Field("adc"), r.run.Spec.Field("booster"); !r.current().Regs.On(adc) || r.current().Regs.On(power) {
		t.Error("after reset, wait, A2 and A1, the fields are not as they were then")
	}
	r.do("step", "last", "")
	r.expectGlass(whole, "back at the end")
}

func TestALongRecordingIsNeitherReplayedNorListedWhole(t *testing.T) {
	r := newRig(t)
	r.give("long.lcd", "panel st7565\ncmd A2 A1 24 81 20 2F AF\n"+strings.Repeat("cmd B0 10 04\ndata 55*128\n", 5000))
	machine := r.run.Machine
	r.do("knob", "vop", "8.6")
	if rows := strings.Count(r.regions["listing"], "<li"); r.run.Machine != machine || rows > 20 {
		t.Errorf("replayed: %v; rows drawn: %d", r.run.Machine != machine, rows)
	}
	r.send(Event{Action: "scrolled", Numbers: []float64{1e9}})
	r.expect("listing", "10003")
}

func TestPinnedStatesAreComparedByMeaning(t *testing.T) {
	r := newRig(t)
	r.do("pin", "", "")
	r.do("knob", "vop", "8.3")
	r.expect("notice", "Vop 8.30 V 8.49 V")
	if bytes.Equal(r.glass(), r.canvases["pinned-glass"].Pix) {
		t.Error("the pinned glass followed the knob")
	}
}

func TestOwnGlassIsSavedAndTheInitFollows(t *testing.T) {
	r := newRig(t)
	r.do("own-glass", "", "on")
	for _, edit := range [][2]string{{"glass.seg", "0+"}, {"glass..0", "132"}, {"glass.pitch.0", "0,4"}, {"glass.colour", "#b8d040"}, {"rating.vop", "9.2"}} {
		if r.do("setting", edit[0], edit[1]); r.refusal.why != "" {
			t.Errorf("%v: %s", edit, r.refusal.why)
		}
	}
	r.expectScript("glass 132x64 seg=0+ com=0+ pitch=0.4x0.38 colour=B8D040", "rating vop=9.2 bias=9 duty=65", "cmd A0")
	if r.expect("readouts", "Vop 9.2"); len(r.findings) != 0 {
		t.Errorf("findings: %v", r.findings)
	}
	r.do("section", "own", "on")
	r.do("setting", "glass..0", "200")
	r.expect("own", "need more than the outputs 0 to 131")
}

// The init for SEG 127 to 0 shows, on glass wired from SEG 4 to 131, a mirrored picture four dots to the left.
func TestTheWiringGuide(t *testing.T) {
	r := newRig(t)
	r.do("dialog", "wiring", "")
	r.do("sighting", "corner", "top right")
	r.do("sighting", "right", "-4")
	r.do("rewire", "", "")
	if r.expectScript("cmd A0"); !strings.Contains(r.text(), "glass 128x64 seg=4+ com=0+") || len(r.findings) != 0 {
		t.Errorf("%s; findings: %v", r.run.Script.Setting("glass"), r.findings)
	}
}

func TestVideoTimingIsSet(t *testing.T) {
	r := newRig(t)
	r.do("module", "", "cog-t350kfy")
	r.do("setting", "video.clock", "8 MHz")
	r.expect("plots", "74.8 Hz of 90") // 8e6 / (408 x 262)
	r.do("setting", "video.h.1", "70")
	r.expect("findings", "video-porch")
	r.do("fix", "video-porch", "")
	r.expectScript("data 2412") // (2 + 70) << 7 | 18
}

func TestDraggingATextAndALevel(t *testing.T) {
	r := newRig(t)
	r.do("module", "", "mccog128128")
	r.do("add-text", "", "")
	text, grid := r.run.Script.Art.Texts[0], r.stage.panes[0].grid
	at := func(x, y int) []float64 {
		return []float64{float64(grid.Origin.X + x*grid.Cell.X), float64(grid.Origin.Y + y*grid.Cell.Y)}
	}
	r.send(Event{Action: "pointer", Key: "down", Numbers: at(text.X+5, text.Y+8)})
	r.expect("viewbar", "RAM page 3, column 21, bit 0", "V rms")
	for _, key := range []string{"move", "up"} {
		r.send(Event{Action: "pointer", Key: key, Numbers: at(text.X+25, text.Y+38)})
	}
	if moved := r.run.Script.Art.Texts[0]; moved.X != text.X+20 || moved.Y != text.Y+30 {
		t.Errorf("the text went from %v to %v", text, moved)
	}

	before := r.run.Drive().Shares
	r.send(Event{Action: "plot-pointer", Key: "down", Value: "1", Numbers: []float64{190, 30}})
	changed := 0
	for level, share := range r.run.Drive().Shares {
		if share < before[level] {
			changed++
		}
	}
	if changed != 1 {
		t.Errorf("dragging one level up shortened %d pulses", changed)
	}
}

func blinking(t *testing.T) []byte {
	animation := &gif.GIF{}
	for _, shade := range []color.Color{color.Black, color.White} {
		animation.Image = append(animation.Image, image.NewPaletted(image.Rect(0, 0, 16, 8), color.Palette{shade}))
		animation.Delay = append(animation.Delay, 30)
	}
	var file bytes.Buffer
	if err := gif.EncodeAll(&file, animation); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestPlaysOnlyWhenAsked(t *testing.T) {
	r := newRig(t)
	r.send(Event{Action: "image", Value: "blink.gif", Bytes: blinking(t)})
	still, design := r.glass(), r.text()
	if r.awake {
		t.Error("it plays unasked")
	}
	r.do("play", "", "")
	for range 5 {
		r.tick(100)
	}
	if !r.awake || bytes.Equal(r.glass(), still) || r.text() != design {
		t.Error("it does not play, or playing changed the design")
	}
	if r.do("play", "", ""); r.awake {
		t.Error("it goes on after Stop")
	}
	r.do("download", "gif", "")
	r.do("download", "module", "")
	if animation, err := gif.DecodeAll(bytes.NewReader(r.downloads["pe12864wrf.gif"])); err != nil || len(animation.Image) < 2 {
		t.Errorf("the GIF: %v", err)
	}
	if _, err := png.Decode(bytes.NewReader(r.downloads["pe12864wrf.png"])); err != nil {
		t.Error(err)
	}
}

func TestAPanicKeepsTheDesign(t *testing.T) {
	r := newRig(t)
	r.do("knob", "scroll", "5")
	design, glass := r.text(), r.glass()
	actions["break"] = func(a *App, _ Event) error {
		a.run.Script = script.New()
		panic("index out of range")
	}
	defer delete(actions, "break")
	r.Handle(Event{Action: "break"})
	r.expect("notice", "hit a bug", "index out of range")
	if r.expectGlass(glass, "after a panic"); r.text() != design {
		t.Error("the design was lost")
	}
}

// Whatever control is used, in whatever order, nothing breaks, and the glass is always that of the script as it would be saved.
func TestTheGlassIsAlwaysThatOfTheScript(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 2)), newRig(t)
	for _, section := range []string{"picture", "scene", "wire", "own", "registers"} {
		r.do("section", section, "on")
	}
	control := regexp.MustCompile(`data-on="([a-z-]+):([^"]*)"`)
	values := []string{"", "on", "off", "0", "1", "2", "7", "12", "64", "-3", "2.2", "8.5", "0+", "63-", "serial", "ramp", "spi4", "8080-8", "#ff8800", "x"}
	for _, m := range sim.Modules() {
		r.do("module", "", m.ID)
		for range 120 {
			region := []string{"drive", "tone", "geometry", "picture", "scene", "wire", "own", "registers", "tools", "viewbar", "stepper", "findings"}[random.IntN(12)]
			found := control.FindAllStringSubmatch(r.regions[region], -1)
			if len(found) == 0 {
				continue
			}
			pick := found[random.IntN(len(found))]
			r.send(Event{Action: pick[1], Key: pick[2], Value: values[random.IntN(len(values))], Live: random.IntN(4) == 0})
			saved, err := script.Parse([]byte(r.text()))
			if err != nil {
				t.Fatalf("after %v the script does not parse: %v", pick[1:], err)
			}
			fresh, err := sim.Replay(saved, r.options)
			if err != nil || !bytes.Equal(new(sim.Screen).Draw(fresh, sim.Glass).Pix, new(sim.Screen).Draw(r.run, sim.Glass).Pix) {
				t.Fatalf("after %v the glass is not that of the script (%v):\n%s", pick[1:], err, shorten(r.text(), 1200))
			}
		}
	}
}

func TestModulesThatWereOnlyLookedAtAreNotKept(t *testing.T) {
	r := newRig(t)
	r.do("knob", "scroll", "1")
	r.do("module", "", "g2612a0")
	r.expect("notice", "kept under Designs")
	for _, m := range sim.Modules() {
		r.do("module", "", m.ID)
	}
	if keys := r.designKeys(); len(keys) != 2 {
		t.Errorf("the shelf holds %v, not the edited design and the open one", keys)
	}
}

func TestAReadingStaysWithItsDesign(t *testing.T) {
	r := newRig(t)
	r.give("a.c", faultyInit)
	r.do("knob", "scroll", "4")
	r.do("correct", "role.lcd_data", "command")
	r.answer("a.c", faultyInit)
	r.expect("notice", "without the changes")
	r.give("b.c", strings.Replace(faultyInit, "0x24", "0x23", 1))
	if r.do("undo", "", ""); r.reads("reading") != "" {
		t.Error("the other file's reading could be corrected over this design")
	}
	r.do("dialog", "designs", "")
	r.expect("dialog-body", "a.c: pe12864wrf", "b.c: pe12864wrf")
}

func TestStrapsLeaveGlassThatWorks(t *testing.T) {
	for _, c := range []struct {
		module  string
		changes [][2]string
		most    float64
	}{
		// At 1/33 and 1/6 the RMS voltages of 8.5 V at 1/65 and 1/9 come at 6.2 V.
		{"pe12864wrf", [][2]string{{"glass..1", "32"}, {"strap.duty", "33"}}, 6.3},
		{"pe12864wrf", [][2]string{{"strap.duty", "33"}, {"glass..1", "32"}}, 6.3},
		{"mccog128128", [][2]string{{"strap.mode", "1"}, {"glass..0", "160"}}, 13.7},
	} {
		r := newRig(t)
		r.do("module", "", c.module)
		r.do("own-glass", "", "on")
		for _, change := range c.changes {
			if r.do("setting", change[0], change[1]); r.refusal.why != "" {
				t.Errorf("%v: %s", change, r.refusal.why)
			}
		}
		if r.expect("code-head", "Verified"); r.run.Drive().Vop > c.most {
			t.Errorf("%v: %.2f V", c.changes, r.run.Drive().Vop)
		}
	}
}

func TestArtworkIsEditedAsItIsSeen(t *testing.T) {
	r := newRig(t)
	r.send(noise(100, 50))
	r.do("art", "rotate", "90")
	r.do("art", "left", "20") // which was the bottom
	r.do("add-text", "", "")
	r.do("art", "source", "none")
	r.do("art", "source", "image")
	art := r.run.Script.Art
	if art.Crop != image.Rect(0, 0, 100, 40) || len(art.Texts) != 1 {
		t.Fatalf("crop %v, texts %v", art.Crop, art.Texts)
	}
	r.do("knob", "scroll", "20")
	if at := image.Pt(art.Texts[0].X+4, art.Texts[0].Y+6); r.textAt(at) == 0 || r.textAt(at.Add(image.Pt(0, 64-20))) != 0 {
		t.Error("a scrolled text is not caught where it shows")
	}
}

func TestAHugeDesignIsShownButNotStored(t *testing.T) {
	r := newRig(t)
	r.give("huge.lcd", "panel hx8347\ncmd 0022\ndata F800*3000000\n")
	r.expect("notice", "will not keep your design", "too large")
	r.do("tab", "script", "")
	r.expect("editor", "too long to edit here")
}

func TestTrueSizeOfHugeGlassKeepsToABoundedCanvas(t *testing.T) {
	r := newRig(t)
	r.give("huge.lcd", "panel hx8347\nglass 240x320 pitch=5x5\n")
	r.do("zoom", "true", "")
	if size := r.canvases["glass"].Rect.Size(); size.X*size.Y > mostPixels || size.X*size.Y < mostPixels/2 {
		t.Errorf("the canvas is %v", size)
	}
}
