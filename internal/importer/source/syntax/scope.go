package syntax

import (
	"cmp"
	"slices"
)

// Most names in a driver are declared once, and are looked up without their scope. This file settles the constants that are not.

// scopes gathers what resolveScopes needs.
type scopes struct {
	// open are the namespaces that have begun, each with the index of its closing brace.
	open      []openScope
	constants map[string][]scopedNode
	uses      []scopedNode
	// owner is the class or namespace of the variable that is being defined outside it.
	owner string
}

type openScope struct {
	name string
	end  int
}

type scopedNode struct {
	*Node
	class, namespace string
}

// namespace is the innermost one that the parser is in.
func (p *parser) namespace() string {
	for last := len(p.scopes.open) - 1; last >= 0; last-- {
		if p.at <= p.scopes.open[last].end {
			return p.scopes.open[last].name
		}
		p.scopes.open = p.scopes.open[:last]
	}
	return ""
}

func (p *parser) inScope(n *Node) scopedNode {
	if p.fn != nil && p.fn.Class != "" {
		return scopedNode{n, p.fn.Class, p.namespace()}
	}
	return scopedNode{n, cmp.Or(p.scopes.owner, p.class), p.namespace()}
}

func (p *parser) noteConstant(declaration *Node) {
	const most = 16
	if p.scopes.constants == nil {
		p.scopes.constants = map[string][]scopedNode{}
	}
	if same := p.scopes.constants[declaration.Text]; p.lang == C && len(same) < most {
		p.scopes.constants[declaration.Text] = append(same, p.inScope(declaration))
	}
}

func (p *parser) noteName(n *Node) *Node {
	if p.lang == C {
		p.scopes.uses = append(p.scopes.uses, p.inScope(n))
	}
	return n
}

func (s scopedNode) scope() string {
	if s.class != "" {
		return s.class
	}
	return s.namespace
}

// resolveScopes gives each constant that shares its name with a global of another scope a name of its own, and points its uses at that.
func (p *parser) resolveScopes() {
	p.Resolved = map[*Node]string{}
	first, shared := map[string]*Node{}, map[string]bool{}
	for _, g := range slices.Backward(p.Globals) {
		first[g.Text] = g
	}
	for _, g := range p.Globals {
		for _, c := range p.scopes.constants[g.Text] {
			if name := c.scope() + "." + g.Text; c.Node == g && first[g.Text] != g && first[name] == nil {
				own := *g
				own.Text, first[name] = name, &own
				p.Globals = append(p.Globals, &own)
			}
			shared[g.Text] = shared[g.Text] || c.Node != first[g.Text]
		}
	}
	for _, use := range p.scopes.uses {
		if !shared[use.Text] {
			continue
		}
		nearest := []string{use.namespace, ""}
		if use.class != "" {
			nearest = append(p.Lineage(use.class), nearest...)
		}
		for _, scope := range nearest {
			i := slices.IndexFunc(p.scopes.constants[use.Text], func(c scopedNode) bool { return c.scope() == scope })
			if i < 0 {
				continue
			}
			if p.scopes.constants[use.Text][i].Node != first[use.Text] {
				p.Resolved[use.Node] = scope + "." + use.Text
			}
			break
		}
	}
}

// Lineage is a class and its bases, nearest first.
func (p *Program) Lineage(class string) []string {
	const most = 16
	classes := []string{class}
	for i := 0; i < len(classes); i++ {
		if c := p.Classes[classes[i]]; c != nil {
			classes = append(classes, c.Bases[:min(len(c.Bases), most-len(classes))]...)
		}
	}
	return classes
}
