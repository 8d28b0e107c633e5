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
	if !last.isNumber() || last.IsNothing() {
		return Value{}, false
	}
	if line := site.Pos.Line(); !slices.Contains(m.trace.Defaults, line) {
		m.trace.Defaults = append(m.trace.Defaults, line)
	}
	return last.Value, true
}
