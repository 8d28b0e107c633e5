package syntax

import (
	"slices"
	"strings"
)

var cPrecedence = map[string]int{
	"..": 1, "..=": 1, "||": 2, "&&": 3, "|": 5, "^": 6, "&": 7, "==": 8, "!=": 8, "<": 9, "<=": 9, ">": 9, ">=": 9,
	"<<": 10, ">>": 10, "+": 11, "-": 11, "*": 12, "/": 12, "%": 12, "//": 12, "**": 13,
}

const comparison = 4 // outside C, comparisons bind more loosely than bit operators

func (p *parser) precedence(t token) int {
	level := cPrecedence[t.text]
	switch {
	case t.first && (p.lang == Python || p.lang == Go):
		return 0
	case t.kind == word && p.lang != Go && p.lang != Rust:
		if level = wordPrecedence[t.text]; p.lang == C && level == comparison {
			return 0
		}
	case t.kind != sign, level == 1 && p.lang != Rust:
		return 0
	case p.lang != C && (level == 8 || level == 9):
		return comparison
	case p.lang == Go && (t.text == "|" || t.text == "^"):
		return cPrecedence["+"]
	case p.lang == Go && (t.text == "&" || t.text == "&^" || level == 10):
		return cPrecedence["*"]
	}
	return level
}

var wordPrecedence = map[string]int{"or": 2, "and": 3, "in": comparison, "is": comparison, "not": comparison}
var wordOperators = map[string]string{"or": "||", "and": "&&", "is": "==", "in": "in", "not": "in"}

func isAssignment(t token) bool {
	return t.kind == sign && strings.HasSuffix(t.text, "=") && cPrecedence[t.text] == 0
}

// expression includes C's comma operator.
func (p *parser) expression() *Node {
	n := p.assignment()
	if p.lang != C || !p.sees(",") {
		return n
	}
	all := sequence(n.Pos, n)
	for p.accept(",") && p.peek().kind != end {
		all.Kids = append(all.Kids, p.assignment())
	}
	return all
}

func (p *parser) assignment() *Node {
	start := p.at
	target := p.conditional()
	if p.lang == Python && target.Kind == Name && p.accept(":=") {
		return node(Assign, target.Pos, "=", target, p.argument())
	}
	if !isAssignment(p.peek()) || p.lang == Python || p.lang == Go {
		return target
	}
	target.Names = p.names(start)
	op := p.next()
	return node(Assign, target.Pos, op.text, target, p.argument())
}

// argument is an expression that remembers the names it was written with.
func (p *parser) argument() *Node {
	start := p.at
	p.descend()
	n := p.assignment()
	p.depth--
	if n.Kind != List {
		n.Names = p.names(start)
	}
	return n
}

func (p *parser) conditional() *Node {
	n := p.binary(1)
	switch {
	case p.lang == C && p.sees("?") && p.ahead(1).is(":"): // GNU's a ?: b, used for statuses
		p.at += 2
		return node(Binary, n.Pos, "||", n, p.argument())
	case p.lang == C && p.accept("?"):
		then := p.argument()
		p.expect(":")
		return node(Choose, n.Pos, "", n, then, p.argument())
	case p.lang == Python && p.sees("if") && !p.peek().first:
		p.next()
		condition := p.binary(1)
		p.expect("else")
		return node(Choose, n.Pos, "", condition, n, p.argument())
	}
	return n
}

func (p *parser) binary(least int) *Node {
	depth := p.depth
	defer func() { p.depth = depth }()
	left := p.unary()
	var compared *Node
	for {
		level := p.precedence(p.peek())
		if level < least {
			return left
		}
		p.descend() // a chain of operators makes a tree as deep as it is long
		op := p.next()
		negated := op.is("not") && p.accept("in") || op.is("is") && p.accept("not")
		if op.kind == word {
			op.text = wordOperators[op.text]
		}
		if level == 1 && p.sees("]") {
			return node(Binary, left.Pos, op.text, left, nil)
		}
		start, chain := p.at, (*Node)(nil)
		if p.lang == Python && level == comparison && compared != nil { // a < b < c
			chain, left = left, compared
		}
		left = node(Binary, left.Pos, op.text, left, p.binary(level+int(Truth(!op.is("**")))))
		if level == comparison {
			compared = left.Kids[1]
		}
		if op.text == "==" && left.Kids[1].Kind == Int || op.text == "<<" && left.Kids[0].Kind == Int && left.Kids[0].N == 0 {
			left.Kids[1].Names = p.names(start)
		}
		if negated {
			left = node(Unary, left.Pos, "!", left)
		}
		if chain != nil {
			left = node(Binary, chain.Pos, "&&", chain, left)
		}
	}
}

func (p *parser) unary() *Node {
	depth := p.depth
	defer func() { p.depth = depth }()
	p.descend()
	t := p.peek()
	switch {
	case p.lang == Python && p.accept("not"):
		return node(Unary, t.pos, "!", p.binary(comparison))
	case p.lang == Python && p.accept("-"):
		return node(Unary, t.pos, "-", p.binary(cPrecedence["**"]))
	case p.lang == C && t.is("not") && (p.ahead(1).kind == word || p.ahead(1).is("(")):
		return node(Unary, p.next().pos, "!", p.unary())
	case p.lang == Python && (p.accept("*") || p.accept("**")):
		return node(Spread, t.pos, "", p.binary(comparison+1))
	case p.lang == C && t.is("new") && p.ahead(4).is("nothrow") && p.ahead(5).is(")") && p.ahead(7).is("["):
		p.at += 5
		return p.newArray()
	case p.lang == C && t.is("new") && p.ahead(1).kind == word && (p.ahead(2).is("[") || p.isType(p.ahead(1).text) && p.ahead(2).kind == word):
		return p.newArray()
	case p.lang == C && t.is("new") && p.Classes[p.ahead(1).text] != nil && (p.ahead(2).is(")") || p.ahead(2).is(";")):
		p.next()
		return node(Call, t.pos, "", p.primary())
	case p.lang == Python && p.accept("await"), p.lang == C && t.is("new") && p.ahead(1).kind == word && p.accept("new"), p.accept("::"):
		return p.unary()
	case p.lang == Go && p.accept("^"):
		return node(Unary, t.pos, "~", p.unary())
	case p.lang == Rust && p.accept("&"), p.lang == Rust && p.accept("*"):
		p.accept("mut")
		return p.unary()
	case p.lang == Rust && (p.accept("..") || p.accept("..=")):
		if p.sees("]") {
			return node(Binary, t.pos, t.text, number(t.pos, 0), nil)
		}
		return node(Binary, t.pos, t.text, number(t.pos, 0), p.binary(2))
	case t.kind == sign && p.seesAny("-", "+", "~", "!", "*", "&", "++", "--"):
		p.next()
		return node(Unary, t.pos, t.text, p.unary())
	case p.lang == C && p.accept("sizeof"):
		if typ := p.castType(true); typ != nil {
			return &Node{Kind: SizeOf, Pos: t.pos, Type: typ, Kids: []*Node{nil}}
		}
		return node(SizeOf, t.pos, "", p.unary())
	case p.lang == C && t.is("("):
		if typ := p.castType(false); typ != nil {
			if p.sees("{") {
				return p.postfix(p.literal(typ))
			}
			return &Node{Kind: Cast, Pos: t.pos, Type: typ, Kids: []*Node{p.unary()}}
		}
	}
	return p.postfix(p.primary())
}

func (p *parser) postfix(n *Node) *Node {
	for {
		t := p.peek()
		if t.first && (p.lang == Python || p.lang == Go || t.is("++") || t.is("--")) {
			return n
		}
		switch {
		case p.accept("("):
			n = p.call(n)
		case p.lang == Go && p.seesTypeArguments(n):
			p.skip()
		case p.accept("["):
			n = p.index(n)
		case p.accept("."), p.lang == C && p.accept("->"):
			if p.lang == Go && p.sees("(") { // a type assertion
				p.skip()
			} else {
				n = node(Member, n.Pos, p.next().text, n)
			}
		case p.lang != Python && p.accept("::"):
			if alias := p.typedefs[n.Text]; n.Kind == Name && alias != nil && p.fn != nil && p.Classes[p.fn.Class] != nil && slices.Contains(p.Classes[p.fn.Class].Bases, alias.Name) {
				n.Text = alias.Name
			}
			if !p.skipAngles() {
				n = &Node{Kind: Member, Pos: n.Pos, N: 1, Text: p.word(), Kids: []*Node{n}}
			}
		case p.accept("++"), p.accept("--"):
			n = node(Postfix, n.Pos, t.text, n)
		case p.lang == Rust && p.accept("?"), p.lang == C && p.skipTemplateArguments(n):
		case p.lang == Rust && t.is("!") && !t.spaced && n.Kind == Name:
			if p.next(); n.Text == "vec" {
				n = p.primary()
			}
		case p.lang == Rust && p.accept("as"):
			n = &Node{Kind: Cast, Pos: n.Pos, Type: p.namedType(p.word()), Kids: []*Node{n}}
		case p.lang == C && t.is("{") && n.Kind == Member && strings.HasSuffix(n.Text, "seconds"):
			n = node(Call, n.Pos, "", append([]*Node{n}, p.literal(nil).Kids...)...)
		case (p.lang == Go || p.lang == C && n.Kind == Name && p.ahead(1).is(")")) && p.accept("..."):
			return node(Spread, n.Pos, "", n)
		case t.is("{") && !p.inHeader && (p.lang == Go || p.lang == Rust || p.lang == C && !t.first && p.isType(n.Text)) && (n.Kind == Name || n.Kind == Member):
			n = p.literal(p.namedType(n.Text))
		default:
			return n
		}
		p.descend()
	}
}
