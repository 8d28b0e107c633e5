package source

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// numberOf is the digits in the name of a module's chip.
func numberOf(module *chip.Module) string {
	return strings.TrimLeft(module.Alias, "abcdefghijklmnopqrstuvwxyz")
}

var separators = strings.NewReplacer("_", "", "-", "")

// namesChip is 2 for a name with the number of one of the chips in it, and 3 if the chip's letter follows.
func (s *search) namesChip(name string) (rating int) {
	if !strings.ContainsAny(name, "0123456789") {
		return 0
	}
	name = separators.Replace(strings.ToLower(name))
	for _, module := range s.modules {
		if _, after, found := strings.Cut(name, numberOf(module)); found {
			_, letter, _ := strings.Cut(strings.ToLower(module.Chip.Name), numberOf(module))
			letter = strings.TrimPrefix(letter, "-")
			rating = max(rating, 2+chip.Bit(letter != "" && strings.HasPrefix(after, letter)))
		}
	}
	return rating
}

// favour rates a value that picks a branch by how plainly it stands for one of the chips: by name, or as an ID.
func (s *search) favour(subject string, value *syntax.Node) (rating int) {
	for _, name := range append([]string{value.Text}, value.Names...) {
		rating = max(rating, s.namesChip(name))
	}
	subject = strings.ToLower(subject)
	isID := strings.Contains(subject, "id") || strings.Contains(subject, "code")
	if rating > 0 || !isID || value.Kind != syntax.Int {
		return 2 * rating
	}
	isMadeOf := func(digits string) bool { return strings.ReplaceAll(strconv.FormatInt(value.N, 16), digits, "") == "" }
	for _, m := range s.modules {
		if m.Chip.Protocol == chip.Registers {
			rating = max(rating, 2*chip.Bit(isMadeOf(numberOf(m)[2:])), chip.Bit(slices.ContainsFunc(siblingIDs[m.Alias], isMadeOf)))
		}
	}
	return rating
}

// siblingIDs are those of the other versions of a chip: the HX8347-G and -I.
var siblingIDs = map[string][]string{"hx8347": {"75", "95"}}

// switches are the defines that are worth a try, those that name a chip first.
func (s *search) switches(p *program) []string {
	defines := slices.Clone(p.Switches)
	slices.SortStableFunc(defines, func(a, b string) int { return s.namesChip(b) - s.namesChip(a) })
	return defines[:min(len(defines), mostDefines, limits.SourceBytes/4/max(s.size, 1))]
}

// needsDefine gives the grounds on which an init that makes sense as it stands is still read with a define, or "".
func (s *search) needsDefine(usual, variant *attempt) string {
	if !variant.sensible() || variant.fit.Unread > usual.fit.Unread || variant.program.Errors > usual.program.Errors {
		return ""
	}
	if s.namesChip(variant.symbol.define) > 0 && strings.Contains(variant.symbol.define, numberOf(variant.fit.Module)) &&
		(variant.fit.Module != usual.fit.Module || variant.sense > usual.sense+1) {
		return "it names the chip"
	}
	if variant.program.Errors < usual.program.Errors && variant.sense > usual.sense+1 {
		return "without it the code stops at an #error"
	}
	for _, f := range variant.program.Funcs {
		if variant.used[run.Entry{Func: f}] && usual.program.Lacks(f.Name, usual.used) && variant.fit.Module == usual.fit.Module {
			return "without it " + f.Name + " has no body"
		}
	}
	return ""
}
