package syntax

func (p *parser) rustStatement() *Node {
	t := p.peek()
	if p.accept("pub") && p.sees("(") {
		p.skip()
	}
	for p.accept("async") || p.accept("unsafe") || p.ahead(1).is("fn") && p.accept("const") {
	}
	switch {
	case p.accept(";"):
	case p.accept("#"):
		p.accept("!")
		p.skip()
	case p.seesAny("use", "struct", "enum", "type", "extern", "macro_rules"):
		p.skipTo(";", "{")
		p.skip()
	case p.seesAny("impl", "trait", "mod"):
		p.rustItems()
	case p.accept("fn"):
		p.rustFunction(t.pos)
	case p.seesAny("let", "const", "static"):
		return p.rustLet()
	case p.sees("{"):
		return p.block()
	case p.accept("for"):
		return node(Each, t.pos, "", p.targets(), p.rustHeader(), p.block())
	case p.accept("while"):
		return node(Loop, t.pos, "", nil, p.rustHeader(), nil, p.block())
	case p.accept("loop"):
		return node(Loop, t.pos, "", nil, nil, nil, p.block())
	case p.seesAny("if", "match"):
		return p.rustValue()
	default:
		n := p.jump(t, p.argument)
		if n == nil {
			n = p.argument()
		}
		if !p.sees(",") {
			p.terminator()
		}
		return n
	}
	return sequence(t.pos)
}

func (p *parser) rustItems() {
	outer := p.class
	isModule := p.next().is("mod")
	for p.peek().kind != end && !p.seesAny("{", "where", ";") {
		if !p.skipAngles() {
			if t := p.next(); t.kind == word && !isModule {
				p.class = t.text
			}
		}
	}
	if p.skipTo("{", ";"); !p.accept(";") {
		p.block()
	}
	p.class = outer
}

func (p *parser) rustFunction(pos Pos) {
	f := &Func{Name: p.word(), Class: p.class, Pos: pos}
	p.skipAngles()
	p.expect("(")
	f.Params = p.rustParameters(")")
	if len(f.Params) > 0 && f.Params[0].Name == "self" {
		f.Self, f.Params = "self", f.Params[1:]
	}
	if p.skipTo("{", ";"); !p.accept(";") {
		p.function(f, p.block)
	}
}

func (p *parser) rustParameters(closer string) (params []Param) {
	for !p.done(closer) {
		for p.accept("&") || p.accept("mut") {
		}
		params = append(params, Param{Name: p.next().text, Type: p.rustType(",", closer)})
		p.accept(",")
	}
	return params
}

// rustType passes an annotation, of which only a plain integer type matters.
func (p *parser) rustType(stops ...string) *Type {
	typ := &Type{}
	if p.accept(":") {
		typ.Bits, typ.Signed = IntegerType(p.peek().text)
	}
	for p.peek().kind != end && !p.seesAny(stops...) {
		if !p.skipAngles() {
			p.skip()
		}
	}
	return typ
}

func (p *parser) rustLet() *Node {
	keyword := p.next()
	p.accept("mut")
	target := p.unary()
	typ := p.rustType("=", ";")
	typ.Const = keyword.is("const")
	var value *Node
	if p.accept("=") {
		value = p.argument()
	}
	p.terminator()
	if target.Kind != Name && value != nil {
		return node(Assign, keyword.pos, ":=", target, value)
	}
	return p.declared(&Node{Kind: Declare, Pos: keyword.pos, Text: target.Text, Type: typ, Kids: []*Node{value}})
}

func (p *parser) rustHeader() *Node {
	p.inHeader = true
	defer func() { p.inHeader = false }()
	if p.accept("let") {
		p.skipTo("=")
		p.next()
	}
	return p.argument()
}

// rustValue reads the statements that are also values, and closures.
func (p *parser) rustValue() *Node {
	t := p.next()
	switch t.text {
	case "if":
		return p.ifChain(t.pos, func() (*Node, *Node) { return p.rustHeader(), p.block() })
	case "match":
		return p.rustMatch(t.pos)
	}
	f := &Func{Pos: t.pos}
	if t.is("|") {
		f.Params = p.rustParameters("|")
	}
	p.function(f, func() *Node {
		if p.sees("{") {
			return p.block()
		}
		return p.argument()
	})
	return &Node{Kind: Lambda, Pos: t.pos, Func: f}
}

func (p *parser) rustMatch(pos Pos) *Node {
	n := node(Switch, pos, "", p.rustHeader())
	p.expect("{")
	for !p.done("}") {
		label := node(Case, p.peek().pos, "")
		for more := !p.accept("_"); more; more = p.accept("|") {
			label.Kids = append(label.Kids, p.unary())
		}
		p.expect("=>")
		n.Kids = append(n.Kids, label, p.statement(), node(Break, pos, ""))
		p.accept(",")
	}
	return n
}
