package capture

import (
	"iter"
	"maps"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lcdlab/lcdlab/internal/script"
)

// The roles of channels. The lines of a parallel bus are d0 to d15.
const (
	roleClock = "clock"
	roleData  = "data"
	roleDC    = "dc"
	roleCS    = "cs"
	roleReset = "reset"
	roleWR    = "wr"
	roleRD    = "rd"
	roleE     = "e"
	roleRW    = "rw"
)

func roleLine(bit int) string { return "d" + strconv.Itoa(bit) }

// Roles lists what a channel can be on a bus, or returns nil if there is no such bus.
func Roles(busName string) []string {
	withLines := func(width int, roles ...string) []string {
		for bit := range width {
			roles = append(roles, roleLine(bit))
		}
		return roles
	}
	switch busName {
	case "spi4":
		return []string{roleClock, roleData, roleDC, roleCS, roleReset}
	case "spi3":
		return []string{roleClock, roleData, roleCS, roleReset}
	case "i2c":
		return []string{roleClock, roleData, roleReset}
	case "8080-8":
		return withLines(8, roleWR, roleRD, roleDC, roleCS, roleReset)
	case "8080-16":
		return withLines(16, roleWR, roleRD, roleDC, roleCS, roleReset)
	case "6800-8":
		return withLines(8, roleE, roleRW, roleDC, roleCS, roleReset)
	}
	return nil
}

// pinNames holds what people call each role, the least ambiguous name first.
var pinNames = []struct{ role, names string }{
	{roleClock, "sck sclk scl spclk clk clock"},
	{roleData, "mosi copi pico sda sdi sdin si sid din spdat dat data db"},
	{roleDC, "dc a0 rs cd dnc"},
	{roleCS, "cs ss ce spena cs0 cs1 ssel select enable"},
	{roleReset, "reset rst res"},
	{roleWR, "wr we write"},
	{roleRD, "rd read"},
	{roleE, "e en"},
	{roleRW, "rw"},
}

func words(name string) []string {
	name = strings.ToLower(strings.NewReplacer("/", "", "[", " ", "]", "").Replace(name))
	return strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// roleOf reads a channel's name. Where several claim one role, the highest score has it.
func roleOf(name string) (role string, score int) {
	parts := words(name)
	for i, word := range parts {
		for _, prefix := range []string{"lcd", "tft", "display", "disp", "spi", "i2c"} {
			if rest, ok := strings.CutPrefix(word, prefix); ok {
				word, score = rest, score+100
			}
		}
		if slices.Contains([]string{"touch", "tp", "t", "sd", "flash", "sys", "bl"}, word) {
			return "", 0
		}
		number := ""
		if i+1 < len(parts) {
			number = parts[i+1]
		}
		if line := lineRole(word, number); line != "" {
			return line, score
		}
		if found, rank := pinRole(word); found != "" && (role == "" || found != roleData && found != roleE) {
			role, score = found, score-rank
		}
	}
	if first, _, twoNames := strings.Cut(name, "/"); role == "" && twoNames { // A0/DC, not D/C
		return roleOf(first)
	}
	return role, score - len(parts)
}

// lineRole reads D7, DB7 and DATA[7].
func lineRole(word, next string) string {
	stem := strings.TrimRight(word, "0123456789")
	if stem != word {
		next = word[len(stem):]
	}
	bit, err := strconv.Atoi(next)
	if err != nil || bit > 15 || !slices.Contains([]string{"d", "db", "data", "dat", "bus"}, stem) {
		return ""
	}
	return roleLine(bit)
}

// pinRole also knows the marks of an active-low pin: nCS, CSN, CSB, CSX and XCS.
func pinRole(word string) (role string, rank int) {
	forms := []string{word}
	if len(word) > 2 && strings.ContainsAny(word[:1], "nx") {
		forms = append(forms, word[1:])
	}
	if last := len(word) - 1; last > 1 && strings.ContainsAny(word[last:], "nbx") {
		forms = append(forms, word[:last])
	}
	for _, form := range forms {
		for _, pin := range pinNames {
			if rank := slices.Index(strings.Fields(pin.names), form); rank >= 0 {
				return pin.role, rank
			}
		}
	}
	return "", 0
}

const (
	whyChosen = "chosen by you"
	whyNamed  = "its name"
)

// wiring is the roles that channels have been given.
type wiring struct {
	names []string
	// masks has a role's channel as a bit, or 0 if the user said that it has none.
	masks map[string]uint64
	why   map[string]string
	// ignored channels are not guessed at.
	ignored uint64
}

func newWiring(names []string) *wiring {
	return &wiring{names: names, masks: map[string]uint64{}, why: map[string]string{}}
}

func (w *wiring) mask(role string) uint64 { return w.masks[role] }
func (w *wiring) has(role string) bool    { return w.masks[role] != 0 }

// open reports a role that is still to be guessed.
func (w *wiring) open(role string) bool { _, settled := w.masks[role]; return !settled }

func (w *wiring) assign(role string, channel int, why string) {
	w.masks[role], w.why[role] = 1<<channel, why
}

// release takes back a role that a name suggested.
func (w *wiring) release(role string) {
	if w.why[role] == whyNamed {
		delete(w.masks, role)
		delete(w.why, role)
	}
}

// keep releases the roles that a bus does not have.
func (w *wiring) keep(busName string) {
	for role := range w.masks {
		if !slices.Contains(Roles(busName), role) {
			w.release(role)
		}
	}
}

// free is the channels that have no role.
func (w *wiring) free() uint64 {
	free := (uint64(1)<<len(w.names) - 1) &^ w.ignored
	for _, mask := range w.masks {
		free &^= mask
	}
	return free
}

func channelsOf(mask uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := mask; rest != 0 && yield(bits.TrailingZeros64(rest)); {
			rest &= rest - 1
		}
	}
}

func (w *wiring) namesOf(mask uint64) (names []string) {
	for channel := range channelsOf(mask) {
		if channel < len(w.names) {
			names = append(names, w.names[channel])
		}
	}
	return names
}

// follow applies the user's choices, and then the channels' names.
func (w *wiring) follow(options Options) error {
	for _, role := range slices.Sorted(maps.Keys(options.Channels)) {
		if err := w.choose(role, strings.TrimSpace(options.Channels[role])); err != nil {
			return err
		}
	}
	scores := map[string]int{}
	for channel := range channelsOf(w.free()) {
		role, score := roleOf(w.names[channel])
		if role != "" && (w.open(role) || w.why[role] == whyNamed && score > scores[role]) {
			w.assign(role, channel, whyNamed)
			scores[role] = score
		}
	}
	return nil
}

func (w *wiring) choose(typed, name string) error {
	role, _ := roleOf(typed)
	find := func(name string) int {
		if exact := slices.Index(w.names, name); exact >= 0 {
			return exact
		}
		return slices.IndexFunc(w.names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	switch channel := find(name); {
	case role == "":
		return script.Errorf(0, "%s is not a role; the roles are clock, data, dc, cs, reset, wr, rd, e, rw and d0 to d15", script.Excerpt(typed))
	case channel >= 0 && w.free()>>channel&1 == 0:
		return script.Errorf(0, "the channel %s is given two roles", script.Excerpt(name))
	case channel >= 0:
		w.assign(role, channel, whyChosen)
	case name == "" || strings.EqualFold(name, NoChannel):
		w.masks[role] = 0
	case role == roleData && find(name+"[0]") >= 0:
		for bit := range 16 {
			if channel := find(name + "[" + strconv.Itoa(bit) + "]"); channel >= 0 {
				w.assign(roleLine(bit), channel, whyChosen)
			}
		}
	default:
		return script.Errorf(0, "there is no channel %s; the capture has %s", script.Excerpt(name), strings.Join(w.names, ", "))
	}
	return nil
}

func (w *wiring) assignments(busName string) (list []Assignment) {
	for _, role := range Roles(busName) {
		for _, name := range w.namesOf(w.mask(role)) {
			list = append(list, Assignment{Role: role, Channel: name, Why: w.why[role]})
		}
	}
	return list
}
