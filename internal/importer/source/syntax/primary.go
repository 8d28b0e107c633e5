package syntax

import (
	"slices"
	"strings"
)

func (p *parser) primary() *Node {
	t := p.peek()
	switch {
	case t.kind == numeral && p.lang == C && unitOfMacro(p.ahead(1)) != "": // 5 MS, from a missing header
		length := numeralNode(p.next())
		return node(Call, t.pos, "", node(Name, t.pos, unitOfMacro(p.next())), length)
	case t.kind == numeral:
		return numeralNode(p.next())
	case t.kind == character && t.text != "":
		letter := number(t.pos, int64(p.next().text[0]))
		letter.Text = "'"
		return letter
	case t.kind == quoted:
		return p.strings()
	case t.is("{"):
		list := p.literal(nil)
		list.N = Truth(p.lang == Python && len(list.Kids) == 0)
		return list
	case t.is("("):
		return p.brackets()
	case p.lang == Go && p.seesAny("[", "func", "struct", "map"):
		return p.goLiteral()
	case t.is("[") && p.lang == C && p.opensLambda():
		return p.cLambda()
	case p.accept("["):
		return node(List, t.pos, t.text, p.elements("]")...)
	case p.lang == Python && t.is("lambda"):
		return p.pythonLambda()
	case p.lang == Rust && p.seesAny("if", "match", "|", "||"):
		return p.rustValue()
	case p.lang == C && t.kind == word && strings.HasSuffix(t.text, "_cast") && p.ahead(1).is("<"):
		angle := p.at + 1
		p.at += 2
		typ, _ := p.specifiers(false)
		if p.at = angle; !p.skipAngles() {
			p.failed = true
		}
		return &Node{Kind: Cast, Pos: t.pos, Type: typ, Kids: []*Node{p.brackets()}}
	case t.kind == word && p.lang == C && p.ahead(1).kind == quoted && !p.ahead(1).first: // KERN_INFO "text"
		p.next()
		return p.strings()
	case t.kind == word:
		return p.noteName(node(Name, t.pos, p.next().text))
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
	repeated := p.behind(1).is("*") || p.behind(1).is("%")
	t := p.next()
	n := node(String, t.pos, t.text)
	n.N = Truth(t.escaped)
	for p.peek().kind == quoted && (p.lang == C || !p.peek().first) || p.lang != C && p.addsPlainString() && !repeated && p.accept("+") {
		t = p.next()
		n.Kids = append(n.Kids, node(String, t.pos, t.text))
	}
	return n
}

// addsPlainString reports whether a string comes after the next sign, with nothing that binds to it more tightly than +.
func (p *parser) addsPlainString() bool {
	return p.ahead(1).kind == quoted && !slices.ContainsFunc([]string{"*", "%", "[", "."}, p.ahead(2).is)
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
	return node(List, pos, "(", list...)
}

func (p *parser) literal(typ *Type) *Node {
	pos, outer := p.next().pos, p.inArray
	p.inArray = typ != nil && typ.Dims != nil
	list := &Node{Kind: List, Pos: pos, Type: typ, Kids: p.elements("}")}
	p.inArray = outer
	return list
}

func (p *parser) call(function *Node) *Node {
	call := node(Call, function.Pos, "", function)
	if p.lang == C && function.Kind == Name && strings.HasSuffix(strings.ReplaceAll(strings.ToLower(function.Text), "_", ""), "containerof") { // its second argument is a type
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
	if typ := p.typedefs[function.Text]; typ != nil && typ.Bits != 0 && function.Kind == Name && len(call.Kids) == 2 && (p.lang == C || p.lang == Go) {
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
		n = node(Keyed, n.Pos, n.Text, n, p.argument())
		if n.N = Truth(p.lang == Go && p.inArray); p.lang == Python && p.sees("for") {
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
		if n = node(Slice, array.Pos, "", array, from, to); p.lang == Python && p.accept(":") {
			n.Kids = append(n.Kids, p.argument())
		}
	case from != nil && from.Kind == Binary && from.Text == "..":
		n = node(Slice, array.Pos, "", array, from.Kids[0], from.Kids[1])
	}
	p.expect("]")
	p.inHeader = inHeader
	return n
}
