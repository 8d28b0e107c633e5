package source

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/importer/source/wire"
)

// symbol names one init. Written out, it is "a+b@120:WIDE": what to run, the line of
// the branch to take where a condition is unknown, and a define to add.
type symbol struct {
	names  []string
	arms   []int
	define string
	// These are for run.Options. They follow from the rest, and are not written out.
	zero, zeroArrays        []string
	given                   map[string]int64
	within                  *syntax.Func
	constructed, noMainLoop bool
	lead                    int
	answers                 map[run.Reading][]int64
}

// topLevel names the statements outside any function, where they are one init among others.
const topLevel = "(top)"

func parseSymbol(text string) (s symbol) {
	text, s.define, _ = strings.Cut(strings.ReplaceAll(text, "::", "."), ":")
	pieces := strings.Split(text, "@")
	for _, piece := range pieces[1:] {
		line, _ := strconv.Atoi(strings.TrimSpace(piece))
		s.arms = append(s.arms, line)
	}
	for name := range strings.SplitSeq(pieces[0], "+") {
		s.names = append(s.names, strings.TrimSuffix(strings.TrimSpace(name), "()"))
	}
	return s
}

func (s symbol) String() string {
	text := strings.Join(s.names, "+")
	for _, line := range s.arms {
		text += "@" + strconv.Itoa(line)
	}
	if s.define != "" {
		text += ":" + s.define
	}
	return text
}

// program is the files, parsed with one set of defines.
type program struct {
	*run.Program
	// starts are everything that can be run, in the order of the files.
	starts []start
}

// start is a function, a table or the top level, under a name of its own.
type start struct {
	run.Entry
	name, short string
	standing    standing
	// spare marks a function that is named as a leftover, or that nothing can call.
	spare bool
}

// calls reports whether a function has a call of another in it.
func (s start) calls(other start) bool {
	return s.Func != nil && syntax.Contains(s.Func.Body, func(n *syntax.Node) bool { return n.Kind == syntax.Call && n.Kids[0].Text == other.short })
}

// standing is how much a start looks like an init before it is run.
type standing uint8

const (
	// helpers are only run by name.
	helper standing = iota
	// uncalled functions and unnamed tables are tried when nothing better turns up.
	uncalled
	wholeProgram
	namedInit
)

func load(parsed *syntax.Program) *program {
	p := &program{Program: run.Load(parsed)}
	called, named, taken := map[string]bool{}, map[string]bool{}, map[string]int{}
	for _, f := range append(slices.Clone(p.Funcs), p.Top) {
		taken[f.Name]++
		syntax.Walk(f.Body, func(n *syntax.Node) bool {
			if n.Kind == syntax.Name || n.Kind == syntax.Member {
				named[n.Text] = true
			}
			if n.Kind == syntax.Call && n.Kids[0].Text != f.Name {
				called[n.Kids[0].Text] = true
			}
			return true
		})
	}
	if syntax.Contains(p.Top.Body, func(n *syntax.Node) bool {
		return n.Kind == syntax.Call || n.Kind == syntax.Macro || n.Kind == syntax.Assign
	}) {
		p.starts = append(p.starts, start{run.Entry{Func: p.Top}, topLevel, topLevel, p.topStanding(), false})
	}
	for _, f := range p.Funcs {
		name := f.Name
		if f.Class != "" && taken[name] > 1 {
			name = f.Class + "." + name
		}
		p.starts = append(p.starts, start{run.Entry{Func: f}, name, f.Name, standingOf(f, called[f.Name]), wire.NamesLeftover(f.Name) || f.Private && !named[f.Name]})
	}
	for _, g := range p.Globals {
		if holdsTable(g.Kids[0]) {
			p.starts = append(p.starts, start{run.Entry{Table: g}, g.Text, g.Text, tableStanding(g.Text), wire.NamesLeftover(g.Text)})
		}
	}
	seen := map[string]int{}
	for i, s := range p.starts {
		if seen[s.name]++; seen[s.name] > 1 {
			p.starts[i].name += "#" + strconv.Itoa(seen[s.name])
		}
	}
	return p
}

// topStanding tells a fragment from a script that makes an object and draws.
func (p *program) topStanding() standing {
	if p.Top.Lang == syntax.Python && len(p.Classes) > 0 {
		return wholeProgram
	}
	return namedInit
}

func standingOf(f *syntax.Func, called bool) standing {
	switch {
	case f.Name == "main" || f.Name == "setup" && f.Class == "" || f.Name == "app_main":
		return wholeProgram
	case wire.NamesInit(f.Name) || f.Name == f.Class || f.Name == "new" || f.Name == "New" || syntax.Contains(f.Body, isInitCase) || opensAround(f):
		return namedInit
	case !wire.NamesDrawing(f.Name) && (!called || strings.Contains(strings.ToLower(f.Name), "reset")):
		return uncalled
	}
	return helper
}

func isInitCase(n *syntax.Node) bool {
	return n.Kind == syntax.If && run.TestsInit(n.Kids[0]) ||
		n.Kind == syntax.Case && len(n.Kids) > 0 && slices.ContainsFunc(n.Kids[0].Names, func(name string) bool { return strings.HasSuffix(name, "_INIT") })
}

func tableStanding(name string) standing {
	switch {
	case wire.NamesInit(name):
		return namedInit
	case wire.NamesDrawing(name):
		return helper
	}
	return uncalled
}

func holdsTable(value *syntax.Node) bool {
	return syntax.Contains(value, func(n *syntax.Node) bool {
		return n.Kind == syntax.List && len(n.Kids) > 0 || n.Kind == syntax.String && strings.ContainsFunc(n.Text, func(r rune) bool { return r > '~' || r < '\t' })
	})
}

// userOf names a function that uses a table, or is empty.
func (p *program) userOf(table start) string {
	for _, f := range p.Funcs {
		if table.Table != nil && syntax.Contains(f.Body, func(n *syntax.Node) bool { return n.Kind != syntax.String && n.Text == table.short }) {
			return f.Name
		}
	}
	return ""
}

// find looks a name up: exactly, then without its class, then in any letter case.
func (p *program) find(name string) (start, bool) {
	for _, matches := range []func(start) bool{
		func(s start) bool { return s.name == name },
		func(s start) bool { return s.short == name || s.Func != nil && s.Func.Class+"."+s.short == name },
		func(s start) bool { return strings.EqualFold(s.short, name) },
	} {
		if i := slices.IndexFunc(p.starts, matches); i >= 0 {
			return p.starts[i], true
		}
	}
	return p.localTable(name)
}

// localTable finds a table that is declared inside a function.
func (p *program) localTable(name string) (found start, ok bool) {
	for _, f := range p.Funcs {
		syntax.Walk(f.Body, func(n *syntax.Node) bool {
			if !ok && n.Kind == syntax.Declare && n.Text == name && holdsTable(n.Kids[0]) {
				found, ok = start{Entry: run.Entry{Table: n}, name: name, short: name}, true
			}
			return !ok
		})
	}
	return found, ok
}

// opensAround reports whether a function is like lcd_open, and calls an init.
func opensAround(f *syntax.Func) bool {
	return strings.HasSuffix(strings.ToLower(f.Name), "open") &&
		syntax.Contains(f.Body, func(n *syntax.Node) bool { return n.Kind == syntax.Call && wire.NamesInit(n.Kids[0].Text) })
}
