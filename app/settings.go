package app

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// A form for a line of the script edits one word of that line, and lets the
// parser judge the result. Its key says which word:
//
//	temp                the first word
//	video.clock         the value of clock=
//	video.h.1           the second part of the value of h=
//	glass..0            the first part of the first word
//	glass.+bgr          whether the word bgr is there

func init() {
	register(map[string]action{
		"setting":   (*App).changeSetting,
		"own-glass": (*App).ownGlass,
		"sighting":  (*App).noteSighting,
		"rewire":    (*App).rewire,
	})
}

// explicit is the script with what it leaves to defaults filled in, so that every form has a word to show.
func (a *App) explicit() *script.Script {
	s, setup := *a.run.Script, a.run.Setup
	glass, video := setup.Glass, setup.Video
	if s.Glass != nil { // a dot that follows the pitch goes on following it
		glass.Dot = s.Glass.Dot
	}
	s.Glass, s.Video, s.Bus, s.Supply, s.Straps = &glass, &video, setup.Port.Name, setup.Supply, setup.Straps
	return &s
}

type settingKey struct {
	keyword, name string
	part          int
}

func parseSettingKey(key string) settingKey {
	pieces := append(strings.Split(key, "."), "", "")
	part, err := strconv.Atoi(pieces[2])
	if err != nil {
		part = -1
	}
	return settingKey{pieces[0], pieces[1], part}
}

// words gives the words of the key's line after its keyword, and the place of the key's own word, or -1.
func (k settingKey) words(s *script.Script) (words []string, at int) {
	words = strings.Fields(strings.TrimPrefix(s.Setting(k.keyword), k.keyword))
	if k.name == "" {
		return words, min(0, len(words)-1)
	}
	return words, slices.IndexFunc(words, func(word string) bool { return "+"+word == k.name || strings.HasPrefix(word, k.name+"=") })
}

// separator is what stands between the parts of a value.
func (k settingKey) separator() string {
	if k.keyword == "video" {
		return "/"
	}
	return "x"
}

// read gives the value that a form shows: "on" for a word that is there, and "" for what the line leaves out.
func (k settingKey) read(s *script.Script) string {
	words, at := k.words(s)
	switch {
	case at < 0:
		return ""
	case strings.HasPrefix(k.name, "+"):
		return "on"
	}
	value := strings.TrimPrefix(words[at], k.name+"=")
	if parts := strings.Split(value, k.separator()); k.part >= 0 && k.part < len(parts) {
		return parts[k.part]
	}
	return value
}

// write gives the line with the key's word changed. An empty value takes the word out.
func (k settingKey) write(s *script.Script, value string) string {
	words, at := k.words(s)
	value = strings.TrimPrefix(strings.Join(strings.Fields(value), ""), "#")
	if parts := strings.Split(settingKey{k.keyword, k.name, -1}.read(s), k.separator()); k.part >= 0 && k.part < len(parts) {
		parts[k.part] = value
		value = strings.Join(parts, k.separator())
	}
	if at >= 0 {
		words = slices.Delete(words, at, at+1)
	}
	switch flag, isFlag := strings.CutPrefix(k.name, "+"); {
	case isFlag && value == "on":
		words = append(words, flag)
	case k.name == "":
		words = slices.Insert(words, 0, value)
	case !isFlag && value != "":
		words = append(words, k.name+"="+value)
	}
	return k.keyword + " " + strings.Join(words, " ")
}

func (a *App) changeSetting(e Event) error {
	key, base := parseSettingKey(e.Key), a.explicit()
	switch {
	case key.keyword == "glass" && key.name == "pitch": // the dot keeps its share of the pitch
		base.Glass.Dot = script.Size{}
	case e.Key == "video": // each format has its own usual clock
		base.Video.ClockHz = script.TypicalVideoClock(e.Value)
	case e.Key == "rating.vop" && base.Rating != nil: // a band round the old Vop would refuse the new one
		base.Rating = &script.Rating{Vop: base.Rating.Vop, Bias: base.Rating.Bias, Duty: base.Rating.Duty, Contrast: base.Rating.Contrast}
	}
	s, err := a.run.Script.WithSetting(key.write(base, e.Value))
	if e.Key == "rating.vop" && strings.TrimSpace(e.Value) == "" {
		s, err = a.run.Script.Clone(), nil
		s.Rating = nil
	}
	if err != nil {
		return err
	}
	switch key.keyword {
	case "temp", "angle", "light", "crosstalk":
		return a.edit(e, func(run *sim.Run) error { run.Restage(s.Scene); return nil })
	case "rating":
		return a.refit(e, s)
	case "strap":
		return a.restrap(e, s)
	case "glass":
		if !slices.Contains([]string{"pitch", "dot", "colour"}, key.name) {
			return a.refit(e, a.anchored(s))
		}
	}
	return a.replace(e, s)
}

// anchored keeps glass that runs downward on the same last output when its size changes, so that it can grow and shrink.
func (a *App) anchored(s *script.Script) *script.Script {
	old, g := a.run.Setup.Glass, *s.Glass
	if g.Seg == old.Seg && g.Seg.Downward && g.Skip == 0 {
		g.Seg.First += g.W - old.W
	}
	if g.Com == old.Com && g.Com.Downward && old.Com.First == old.H-1 {
		g.Com.First += g.H - old.H
	}
	if g.H != old.H && s.Rating != nil { // the rated duty was that of the old rows
		rating := *s.Rating
		if rating.Duty, s.Rating = 0, &rating; *a.run.Script.Rating == a.run.Module.Rating { // and so was all of the catalog's rating
			s.Rating = nil
		}
	}
	s.Glass = &g
	return s
}

// restrap cuts the glass down to the outputs that new straps leave, and keeps the voltages on its dots if they change the duty.
func (a *App) restrap(e Event, s *script.Script) error {
	if s.Glass != nil {
		g := *s.Glass
		segs, coms, _ := a.run.Spec.Outputs(&chip.Setup{Straps: s.Straps})
		g.W, g.H, g.Seg.First, g.Com.First = min(g.W, segs), min(g.H, coms), min(g.Seg.First, segs-1), min(g.Com.First, coms-1)
		s.Glass = &g
		s = a.anchored(s)
	}
	run, err := tune.Refit(s, a.options)
	if err == nil && s.Rating == nil && run.Spec.Controls.Duty == nil && !run.Spec.Colour {
		if err = tune.KeepContrast(run, a.run.RoomDrive(a.run.Regs)); err == nil {
			run.Script.Calibration = nil
		}
	}
	if err != nil {
		return err
	}
	return a.replace(e, run.Script)
}

// refit moves the design to other glass, and has the init follow.
func (a *App) refit(e Event, s *script.Script) error {
	run, err := tune.Refit(s, a.options)
	if err != nil {
		return err
	}
	return a.replace(e, run.Script)
}

// ownGlass makes the module the user's own, starting from the catalog's figures, or goes back to the catalog's.
func (a *App) ownGlass(e Event) error {
	s := a.run.Script.Clone()
	if e.Value != "on" {
		s.Glass, s.Rating, s.Straps = nil, nil, nil
		return a.refit(e, s)
	}
	return a.replace(e, a.asOwn(a.run.Setup.Glass))
}

// asOwn is the design on a custom glass, which starts with the catalog module's rating.
func (a *App) asOwn(glass script.Glass) *script.Script {
	s := a.run.Script.Clone()
	if rating := a.run.Module.Rating; !a.run.Custom && !a.run.Spec.Colour && s.Rating == nil {
		s.Rating = &rating
	}
	s.Glass = &glass
	return s
}

func (a *App) noteSighting(e Event) error {
	seen, on := &a.dialog.seen, e.Value == "on"
	shift, _ := strconv.Atoi(e.Value)
	switch e.Key {
	case "corner":
		seen.MirroredX, seen.MirroredY = strings.HasSuffix(e.Value, "right"), strings.HasPrefix(e.Value, "bottom")
	case "right":
		seen.Right = shift
	case "down":
		seen.Down = shift
	case "negative":
		seen.Negative = on
	case "colours":
		seen.RedIsBlue = on
	}
	return nil
}

// wiringTest is the design as the wiring guide has the user flash it: upright on the glass that we assume, with the test pattern.
func (a *App) wiringTest() (*sim.Run, error) {
	return tune.Refit(a.run.Script.WithPicture(script.Artwork{Source: "wiring"}), a.options)
}

// sighted is the test on the glass that would show it as the user saw it.
func (a *App) sighted() (*sim.Run, error) {
	test, err := a.wiringTest()
	if err != nil {
		return nil, err
	}
	glass, err := tune.Rewire(test, a.dialog.seen)
	if err != nil {
		return nil, err
	}
	flashed := test.Flattened()
	flashed.Glass = &glass
	return sim.Replay(flashed, a.options)
}

func (a *App) rewire(e Event) error {
	seen, err := a.sighted()
	if err == nil {
		err = a.refit(e, a.asOwn(seen.Setup.Glass))
	}
	if err != nil {
		return err
	}
	a.dialog = dialog{}
	a.tell("The wiring and the init now match what you saw: " + a.run.Script.Setting("glass") + ". Flash the pattern again to confirm it.")
	return nil
}
