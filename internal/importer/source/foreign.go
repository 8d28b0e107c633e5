package source

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/script"
)

// otherLanguages are those that drivers are written in, and that are not read.
var otherLanguages = map[string]string{
	".s": "assembly", ".asm": "assembly", ".a51": "assembly", ".vhd": "VHDL", ".vhdl": "VHDL", ".v": "Verilog", ".sv": "Verilog",
	".f": "Forth", ".fs": "Forth", ".4th": "Forth", ".bas": "BASIC", ".gcb": "BASIC", ".pas": "Pascal", ".adb": "Ada", ".spin": "Spin",
	".js": "JavaScript", ".ts": "TypeScript", ".lua": "Lua", ".java": "Java", ".cs": "C#", ".zig": "Zig",
}

// otherLanguage says that a file is in one of those, and what to do instead. It is empty if none is.
func otherLanguage(files []syntax.File) string {
	for _, f := range files {
		if language := otherLanguages[strings.ToLower(path.Ext(f.Name))]; language != "" {
			return fmt.Sprintf("%s is %s, which lcdlab does not read; give the bytes as a hex list, or a logic analyser's capture of them", f.Name, language)
		}
	}
	return ""
}

// filesBehind returns the files that the ops come from.
func (s *search) filesBehind(ops []script.Op) []syntax.File {
	named := map[string]bool{}
	for _, op := range ops {
		named[op.File] = true
	}
	return slices.DeleteFunc(slices.Clone(s.files), func(f syntax.File) bool { return !named[f.Name] })
}
