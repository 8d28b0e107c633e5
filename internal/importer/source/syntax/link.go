package syntax

import (
	"slices"
	"strconv"
)

// What follows joins the files of a program, as a linker would.

// adoptDefaults gives each function the default arguments of its prototype.
func (p *Program) adoptDefaults() {
	type key struct {
		class, name string
		params      int
	}
	declared := map[key]*Func{}
	for _, f := range p.Prototypes {
		declared[key{f.Class, f.Name, len(f.Params)}] = f
	}
	for _, f := range p.Funcs {
		if prototype := declared[key{f.Class, f.Name, len(f.Params)}]; prototype != nil {
			f.Private = f.Private || prototype.Private
			for i := range f.Params {
				if f.Params[i].Default == nil {
					f.Params[i].Default = prototype.Params[i].Default
				}
			}
		}
	}
}

// separateStatics renames a file's static variable where another file has one of that name.
func (p *Program) separateStatics() {
	const most = 64
	files, renamed := map[string]int{}, 0
	for _, g := range p.Globals {
		name, file := g.Text, g.Pos.File()
		first, taken := files[name]
		if !taken {
			files[name] = file
		}
		if !taken || first == file || g.Type == nil || !g.Type.Static || isHeader(p.Files[file].Name) || isHeader(p.Files[first].Name) || renamed == most {
			continue
		}
		renamed++
		g.Text = name + "#" + strconv.Itoa(file+1)
		rename := func(n *Node) bool {
			if (n.Kind == Name || n.Kind == Declare) && n.Text == name {
				n.Text = g.Text
				delete(p.Resolved, n)
			}
			return true
		}
		for _, f := range p.Funcs {
			if f.Pos.File() == file && !slices.ContainsFunc(f.Params, func(param Param) bool { return param.Name == name }) {
				Walk(f.Body, rename)
			}
		}
	}
}
