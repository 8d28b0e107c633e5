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
		start := p.at
		left = node(Binary, left.Pos, op.text, left, p.binary(level+1))
		if op.text == "==" && left.Kids[1].Kind == Int {
			left.Kids[1].Names = p.names(start)
		}
		if negated {
			left = node(Unary, left.Pos, "!", left)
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
	case p.lang == Python && (p.accept("*") || p.accept("**")):
		return node(Spread, t.pos, "", p.unary())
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
		case p.lang == Go && p.accept("..."):
			return node(Spread, n.Pos, "", n)
		case t.is("{") && !p.inHeader && (p.lang == Go || p.lang == Rust || p.lang == C && !t.first && p.isType(n.Text)) && (n.Kind == Name || n.Kind == Member):
			n = p.literal(p.namedType(n.Text))
		default:
			return n
		}
		p.descend()
	}
}

func (p *parser) call(function *Node) *Node {
	call := node(Call, function.Pos, "", function)
	if p.lang == C && function.Kind == Name && function.Text == "container_of" { // its second argument is a type
		p.skipTo(")")
	}
	if p.lang == C && function.Kind == Name && function.Text == "va_arg" {
		call.Kids = append(call.Kids, p.argument())
		p.skipTo(")")
	}
	if p.templates.passed != nil {
		p.passTemplateArguments(call, p.templates.passed)
		p.templates.passed = nil
	}
	call.Kids = append(call.Kids, p.elements(")")...)
	if typ := p.typedefs[function.Text]; typ != nil && typ.Bits != 0 && function.Kind == Name && len(call.Kids) == 2 && p.lang == C {
		return &Node{Kind: Cast, Pos: call.Pos, Type: typ, Kids: call.Kids[1:]}
	}
	return call
}

// elements parses a list up to its closing bracket.
func (p *parser) elements(closer string) (list []*Node) {
	inHeader := p.inHeader
	p.inHeader = false
	for !p.accept(closer) {
		if p.peek().kind == end {
			p.failed = p.failed || closer != "}" // a table may be pasted without its end
			break
		}
		start := p.at
		list = append(list, p.element(closer))
		if closer == ")" {
			p.nameSpread(list[len(list)-1], start)
		}
		if p.lang == Rust && p.accept(";") {
			list = []*Node{node(Spread, list[0].Pos, "", node(Binary, list[0].Pos, "*", node(List, list[0].Pos, "", list[0]), p.argument()))}
		}
		if !p.accept(",") && !p.sees(closer) && (closer != "}" || !p.peek().first) {
			p.failed = true
		}
	}
	p.inHeader = inHeader
	return list
}

// nameSpread gives an argument the name of a macro that stands for it and the next, as for a port and a pin.
func (p *parser) nameSpread(argument *Node, start int) {
	for _, s := range p.spans[start] {
		if s.to > p.at && p.sees(",") && len(s.args) == 0 {
			argument.Names = slices.Insert(argument.Names, 0, s.name)
		}
	}
}

func (p *parser) element(closer string) *Node {
	t := p.peek()
	if closer := p.closers[p.at]; p.lang == C && t.is("[") && closer > 0 && closer+1 < len(p.toks) && p.toks[closer+1].is("=") {
		p.next()
		index := p.argument()
		p.at = closer + 2
		return &Node{Kind: Keyed, Pos: t.pos, N: 1, Kids: []*Node{index, p.argument()}}
	}
	if p.lang == C && t.is(".") && p.ahead(2).is(".") { // .a.b = 1
		p.next()
		return node(Keyed, t.pos, p.word(), nil, node(List, t.pos, "", p.element(closer)))
	}
	if p.lang == C && t.is(".") && p.ahead(2).is("=") {
		p.next()
		t = p.peek()
	} else if p.lang != Python {
		t.kind = end
	}
	if t.kind == word && p.ahead(1).is("=") {
		p.at += 2
		return node(Keyed, t.pos, t.text, nil, p.argument())
	}
	n := p.argument()
	switch {
	case closer == "}" && p.accept(":"):
		if n = node(Keyed, n.Pos, n.Text, n, p.argument()); p.lang == Python && p.sees("for") {
			return node(Spread, n.Pos, "", p.comprehension(n))
		}
	case p.lang == Python && p.sees("for"):
		if n = p.comprehension(n); closer == "]" {
			return node(Spread, n.Pos, "", n)
		}
	}
	return n
}

func (p *parser) index(array *Node) *Node {
	inHeader := p.inHeader
	p.inHeader = false
	var from, to *Node
	if !p.seesAny(":", "::") {
		from = p.argument()
	}
	n := node(Index, array.Pos, "", array, from)
	switch {
	case p.lang == Python && p.accept("::"):
		n = node(Slice, array.Pos, "", array, from, nil, p.argument())
	case p.accept(":"):
		if !p.sees("]") {
			to = p.argument()
		}
		n = node(Slice, array.Pos, "", array, from, to)
	case from != nil && from.Kind == Binary && from.Text == "..":
		n = node(Slice, array.Pos, "", array, from.Kids[0], from.Kids[1])
	}
	p.expect("]")
	p.inHeader = inHeader
	return n
}

func (p *parser) literal(typ *Type) *Node {
	pos := p.next().pos
	return &Node{Kind: List, Pos: pos, Type: typ, Kids: p.elements("}")}
}

func (p *parser) primary() *Node {
	t := p.peek()
	switch {
	case t.kind == numeral && p.lang == C && unitOfMacro(p.ahead(1)) != "": // 5 MS, from a missing header
		length := numeralNode(p.next())
		return node(Call, t.pos, "", node(Name, t.pos, unitOfMacro(p.next())), length)
	case t.kind == numeral:
		return numeralNode(p.next())
	case t.kind == character && t.text != "":
		return number(t.pos, int64(p.next().text[0]))
	case t.kind == quoted:
		return p.strings()
	case t.is("{"):
		return p.literal(nil)
	case t.is("("):
		return p.brackets()
	case p.lang == Go && p.seesAny("[", "func", "struct", "map"):
		return p.goLiteral()
	case t.is("[") && p.lang == C && p.opensLambda():
		return p.cLambda()
	case p.accept("["):
		return node(List, t.pos, "", p.elements("]")...)
	case p.lang == Python && t.is("lambda"):
		return p.pythonLambda()
	case p.lang == Rust && p.seesAny("if", "match", "|", "||"):
		return p.rustValue()
	case p.lang == C && t.kind == word && strings.HasSuffix(t.text, "_cast") && p.ahead(1).is("<"):
		p.at += 2
		typ, _ := p.specifiers(false)
		p.skipTo(">")
		p.next()
		return &Node{Kind: Cast, Pos: t.pos, Type: typ, Kids: []*Node{p.brackets()}}
	case t.kind == word && p.lang == C && p.ahead(1).kind == quoted && !p.ahead(1).first: // KERN_INFO "text"
		p.next()
		return p.strings()
	case t.kind == word:
		return node(Name, t.pos, p.next().text)
	}
	p.failed = true
	return node(Bad, t.pos, "")
}

// unitOfMacro names the duration that a macro after a number makes of it, or is empty.
func unitOfMacro(t token) string {
	if t.kind != word || t.first || strings.ToUpper(t.text) != t.text {
		return ""
	}
	unit, _, _ := strings.Cut(strings.ToLower(t.text), "_")
	return timeSuffixes[strings.TrimSuffix(unit, "ec")]
}

// strings joins adjacent literals. Each piece stays a node, to keep its line.
func (p *parser) strings() *Node {
	t := p.next()
	n := node(String, t.pos, t.text)
	n.N = Truth(t.escaped)
	for p.peek().kind == quoted && (p.lang == C || !p.peek().first) || p.lang != C && p.ahead(1).kind == quoted && !p.ahead(2).is("*") && p.accept("+") {
		t = p.next()
		n.Kids = append(n.Kids, node(String, t.pos, t.text))
	}
	return n
}

func (p *parser) brackets() *Node {
	pos := p.peek().pos
	p.expect("(")
	if p.lang == C {
		var n *Node
		if closer, ok := p.closers[p.at]; ok && p.sees("{") && p.toks[closer-1].is(";") {
			n = p.block()
		} else if end := p.closers[p.at-1]; end > p.at+2 && p.toks[end-1].is("...") && p.toks[end-2].is(",") {
			n = p.fold(end)
		} else {
			n = p.expression()
		}
		p.expect(")")
		return n
	}
	list := p.elements(")")
	if len(list) == 1 && !p.behind(2).is(",") {
		return list[0]
	}
	return node(List, pos, "", list...)
}
