package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// withFallback are the calls that read a setting from elsewhere, and whose last argument is what they give if there is none.
var withFallback = strings.Fields(`by_default value_or unwrap_or DT_PROP_OR DT_INST_PROP_OR fdtdec_get_int dev_read_u32_default
	getUChar getUShort getUInt getInt getBool`)

// fallback gives a setting its default. It is not ok for a call that reads no setting.
func (m *machine) fallback(site *syntax.Node, args []Arg) (Value, bool) {
	name := site.Kids[0].Text
	isLookUp := m.frame.fn.Lang == syntax.Python && (name == "get" || name == "getint" || name == "getenv") && len(args) > 1 && args[0].IsList()
	if len(args) == 0 || !isLookUp && !slices.Contains(withFallback, name) || strings.HasPrefix(name, "get") && len(args) == 1 {
		return Value{}, false
	}
	last := args[len(args)-1]
	if !last.isNumber() && (!isLookUp || !last.IsList()) || last.IsNothing() {
		return Value{}, false
	}
	m.noteDefault(site.Pos)
	return last.Value, true
}

// keepsDefault reports whether a call would read a device tree's property, or a stored setting, into a variable that already has a value.
func (m *machine) keepsDefault(name string, site *syntax.Node, args []Arg) bool {
	if !containsAny(name, "_property_read_u", "nvs_get_") || len(args) != 3 || len(args[2].Elements()) != 1 || args[2].Elements()[0].Kind != Int || args[2].Elements()[0].N == 0 {
		return false
	}
	m.noteDefault(site.Pos)
	return true
}

// option gives the default of a command-line option, such as args.contrast. It is not ok for any other member.
func (m *machine) option(n *syntax.Node, owner Value) (Value, bool) {
	value := m.optionDefaults[n.Text]
	if value == nil || owner.known() || !slices.Contains([]string{"args", "opts", "options"}, n.Kids[0].Text) {
		return Value{}, false
	}
	m.noteDefault(value.Pos)
	return m.eval(value), true
}

func (p *Program) indexOption(call *syntax.Node) {
	name := ""
	for _, arg := range call.Kids[1:] {
		if long, ok := strings.CutPrefix(arg.Text, "--"); ok && arg.Kind == syntax.String {
			name = strings.ReplaceAll(long, "-", "_")
		} else if arg.Kind == syntax.Keyed && arg.Text == "default" && name != "" && (arg.Kids[1].Kind == syntax.Int || arg.Kids[1].Kind == syntax.Name) {
			p.optionDefaults[name] = arg.Kids[1]
		}
	}
}

func (m *machine) noteDefault(at syntax.Pos) {
	const most = 8
	if line := at.Line(); len(m.trace.Defaults) < most && !slices.Contains(m.trace.Defaults, line) {
		m.trace.Defaults = append(m.trace.Defaults, line)
	}
}
