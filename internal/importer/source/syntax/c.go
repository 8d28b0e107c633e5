package syntax

import "slices"

func (p *parser) cStatement() *Node {
	if n := p.macroStatement(); n != nil {
		return n
	}
	t := p.peek()
	if n := p.cControl(t); n != nil {
		return n
	}
	switch {
	case p.accept(";"):
		return sequence(t.pos)
	case t.is("{"):
		return p.block()
	case t.is("namespace") && p.ahead(2).is("="):
		p.skipTo(";")
		return sequence(t.pos)
	case p.sees("namespace"), t.is("extern") && p.ahead(1).kind == quoted:
		for p.next(); p.peek().kind == quoted || t.is("namespace") && (p.peek().kind == word || p.sees("::")); {
			p.namespaces[p.next().text] = true
		}
		if name := p.behind(1); t.is("namespace") && name.kind == word && !name.is("namespace") && p.sees("{") {
			p.scopes.open = append(p.scopes.open, openScope{name.text, p.closers[p.at]})
		}
		p.accept("{") // its closing brace is passed over like any stray one
		return sequence(t.pos)
	case p.accept("template"):
		p.templateHeader()
		return sequence(t.pos)
	case t.is("[") && p.ahead(1).is("[") && p.ahead(2).kind == word: // an attribute
		p.skip()
		return sequence(t.pos)
	case t.is("using") && p.ahead(2).is("="):
		name := p.ahead(1).text
		p.at += 3
		p.typedefs[name], _ = p.specifiers(false)
		p.skipTo(";")
		return sequence(t.pos)
	case t.is("@") && p.ahead(1).kind == word: // Cosmic's @eeprom
		p.at += 2
		return sequence(t.pos)
	case t.is("::") && p.fn == nil:
		p.next()
		return sequence(t.pos)
	case p.seesAny("using", "asm", "__asm", "__asm__", "static_assert", "delete"):
		for p.next(); !p.seesAny(";", "}") && !p.peek().first; {
			p.skip()
		}
		return sequence(t.pos)
	case t.is("~") && p.fn == nil && p.ahead(2).is("("): // a destructor
		p.next()
		name := p.next()
		if name.text = "~" + name.text; p.opensFunction() {
			return p.cFunction(&Type{}, declarator{token: name})
		}
		p.skipTo(";", "{")
		p.skip()
		return sequence(t.pos)
	case t.kind == word && p.ahead(1).is(":") && !p.isType(t.text) && !t.is("enum"):
		p.at += 2
		if p.fn == nil {
			p.private = t.is("private") || t.is("protected")
		}
		return node(Label, t.pos, t.text)
	case t.kind == word:
		if n := p.cDeclaration(); n != nil {
			return n
		}
	}
	n := p.expression()
	p.terminator()
	return n
}

// terminator takes a semicolon. Pasted code may have lost it at the end of a line.
func (p *parser) terminator() {
	if !p.accept(";") && !p.peek().first && !p.seesAny("}", "{") && !p.behind(1).is(")") {
		p.failed = true
	}
}

// controlled reads the body of an if or a loop. Of a macro that stands for several statements, that is only the first.
func (p *parser) controlled() *Node {
	if spans := p.spans[p.at]; spans != nil {
		p.spans[p.at] = slices.DeleteFunc(slices.Clone(spans), func(s *span) bool { return !p.isOneStatement(s.to) })
	}
	return p.statement()
}

// isOneStatement reports whether only an else, a while or empty statements follow the first semicolon before a token.
func (p *parser) isOneStatement(to int) bool {
	for i := p.at; i+1 < to; i = max(i, p.closers[i]) + 1 {
		if next := p.toks[i+1]; p.toks[i].is(";") && !next.is(";") && !next.is("else") && (!next.is("while") || !p.sees("do")) {
			return false
		}
	}
	return true
}

// macroStatement keeps the name and arguments of a macro that is used as a statement:
// LCD_DC_LOW says more than the port write that it stands for.
func (p *parser) macroStatement() *Node {
	spans := p.spans[p.at]
	for i, s := range spans {
		if s.to <= p.at || !p.toks[s.to-1].is(";") && !p.toks[s.to-1].is("}") && (s.to == len(p.toks) || !p.toks[s.to].is(";")) {
			continue
		}
		start, pos := p.at, p.peek().pos
		p.spans[start] = spans[i+1:]
		body := sequence(pos)
		for p.at < s.to && p.peek().kind != end && !p.sees("}") {
			body.Kids = append(body.Kids, p.statement())
		}
		p.spans[start] = spans
		if p.at == s.to && !p.ahead(1).is("else") || p.at == s.to && p.toks[s.to-1].is("}") {
			p.accept(";")
		}
		n := node(Macro, pos, s.name, body)
		for _, arg := range s.args {
			n.Kids = append(n.Kids, p.loneExpression(arg, p.macroArgs))
		}
		return n
	}
	return nil
}

func (p *parser) cCondition() *Node {
	p.accept("constexpr")
	if start := p.at; p.accept("(") {
		if declared := p.testedDeclaration(); declared != nil {
			if p.accept(";") {
				declared.Kids[1] = p.expression()
			}
			p.expect(")")
			return declared
		}
		if closer := p.closers[start]; p.holdsStatement(closer) { // if (f = open(); f < 0)
			first := p.expression()
			p.expect(";")
			both := sequence(first.Pos, first, p.expression())
			p.expect(")")
			return both
		}
		p.at = start
	}
	return p.brackets()
}

// holdsStatement reports whether a semicolon comes before a closing bracket, outside any other brackets.
func (p *parser) holdsStatement(closer int) bool {
	for i := p.at; i < closer; i = max(i, p.closers[i]) + 1 {
		if p.toks[i].is(";") {
			return true
		}
	}
	return false
}

// testedDeclaration reads a condition that declares what it tests. It returns nil, having read nothing, for any other.
func (p *parser) testedDeclaration() *Node {
	start, t := p.at, p.peek()
	if t.kind == word && (p.isType(t.text) || t.is("auto") || t.is("const")) && !p.ahead(1).is("(") && !p.ahead(1).is("::") {
		if typ, name := p.specifiers(true); name.typed && p.accept("=") {
			declared := &Node{Kind: Declare, Pos: name.pos, Text: name.text, Type: typ, Kids: []*Node{p.argument()}}
			return sequence(name.pos, declared, node(Name, name.pos, name.text))
		}
	}
	p.at = start
	return nil
}

func (p *parser) cControl(t token) *Node {
	switch {
	case p.accept("if"):
		return p.ifChain(t.pos, func() (*Node, *Node) { return p.cCondition(), p.controlled() })
	case p.accept("while"):
		return node(Loop, t.pos, "", nil, p.cCondition(), nil, p.controlled())
	case p.accept("do"):
		body := p.statement()
		p.expect("while")
		loop := &Node{Kind: Loop, Pos: t.pos, N: 1, Kids: []*Node{nil, p.cCondition(), nil, body}}
		p.accept(";")
		return loop
	case p.accept("for"):
		return p.cFor(t.pos)
	case p.accept("switch"):
		return node(Switch, t.pos, "", append([]*Node{p.cCondition()}, p.block().Kids...)...)
	case p.accept("case"):
		label := node(Case, t.pos, "", p.argument())
		if p.accept("...") {
			label.Kids[0] = node(Binary, t.pos, "..=", label.Kids[0], p.argument())
		}
		p.expect(":")
		return label
	case t.is("default") && p.ahead(1).is(":"):
		p.at += 2
		return node(Case, t.pos, "")
	case p.accept("try"):
		body := p.block()
		for p.accept("catch") {
			p.skip()
			p.skip()
		}
		return body
	}
	n := p.jump(t, p.expression)
	if n != nil {
		p.terminator()
	}
	return n
}

// ifChain parses if, else if and else without nesting the parser, since chains can be long.
func (p *parser) ifChain(pos Pos, arm func() (condition, body *Node)) *Node {
	first := node(If, pos, "", nil, nil, nil)
	for n, arms := first, 0; ; arms++ {
		n.Kids[0], n.Kids[1] = arm()
		if !p.accept("else") {
			return first
		}
		if pos = p.peek().pos; arms > longestChain || !p.accept("if") {
			n.Kids[2] = p.controlled()
			return first
		}
		n.Kids[2] = node(If, pos, "", nil, nil, nil)
		n = n.Kids[2]
		if arms%8 == 7 {
			p.descend()
		}
	}
}

const longestChain = 1000

// jump parses return, break, continue and goto, which all four languages write alike.
func (p *parser) jump(t token, value func() *Node) *Node {
	switch {
	case p.accept("return"), p.lang == Python && p.accept("raise"), p.lang == C && p.accept("throw"):
		n := node(Return, t.pos, "", nil)
		if !p.seesAny(";", "}", ",") && (p.lang == C || !p.peek().first) {
			n.Kids[0] = value()
		}
		return n
	case p.accept("break"):
		return node(Break, t.pos, "")
	case p.accept("continue"):
		return node(Continue, t.pos, "")
	case p.lang != Python && p.accept("goto"):
		return node(Goto, t.pos, p.word())
	}
	return nil
}

func (p *parser) cFor(pos Pos) *Node {
	outer := p.fn
	if outer == nil {
		p.fn = p.Top // so that the counter is not taken for a global
	}
	defer func() { p.fn = outer }()
	p.expect("(")
	if each := p.rangeLoop(pos); each != nil {
		return each
	}
	loop := node(Loop, pos, "", p.statement(), nil, nil, nil)
	if each := p.rangeLoop(pos); each != nil {
		return node(Block, pos, "", loop.Kids[0], each)
	}
	if loop.Kids[1] = p.testedDeclaration(); loop.Kids[1] == nil && !p.sees(";") {
		loop.Kids[1] = p.expression()
	}
	if p.expect(";"); !p.sees(")") {
		loop.Kids[2] = p.expression()
	}
	p.expect(")")
	loop.Kids[3] = p.controlled()
	return node(Block, pos, "", loop)
}
