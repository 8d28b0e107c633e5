package syntax

func (p *parser) pythonStatement() *Node {
	t := p.peek()
	p.accept("async")
	switch {
	case p.accept("@"):
		for !p.peek().first {
			name := p.next()
			p.property = p.property || name.is("property") || name.is("setter")
		}
		return sequence(t.pos)
	case p.seesAny("import", "from", "pass"):
		for p.next(); !p.peek().first; {
			if p.next().is("as") {
				p.Aliases[p.peek().text] = p.behind(2).text
			}
		}
		return sequence(t.pos)
	case p.accept("global"), p.accept("nonlocal"):
		return node(Unary, t.pos, t.text, p.tuple())
	case p.accept("assert"): // it holds, but it may send
		test := p.argument()
		for !p.peek().first {
			p.skip()
		}
		return test
	case p.accept("del"):
		return deletion(p.tuple())
	case t.is("match") && p.opensMatch():
		return p.pythonMatch()
	case p.accept("def"):
		return p.pythonFunction(t)
	case p.accept("class"):
		return p.pythonClass(t)
	case p.accept("if"):
		return p.pythonIf(t)
	case p.accept("while"):
		return p.withElse(node(Loop, t.pos, "", nil, p.argument(), nil, p.suite(t)), t)
	case p.accept("for"):
		target := p.targets()
		return p.withElse(node(Each, t.pos, "", target, p.tuple(), p.suite(t)), t)
	case p.accept("with"):
		return p.pythonWith(t)
	case p.fn != nil && p.accept("yield"):
		n := &Node{Kind: Yield, Pos: t.pos, N: Truth(p.accept("from")), Kids: []*Node{nil}}
		if p.fn.Yields = true; !p.peek().first {
			n.Kids[0] = p.tuple()
		}
		return n
	case p.accept("try"):
		return p.pythonTry(t)
	case p.accept("finally"), p.accept("else"): // a fragment may start anywhere
		return p.suite(t)
	case p.accept("except"):
		p.skipTo(":")
		p.suite(t)
		return sequence(t.pos)
	}
	n := p.jump(t, p.tuple)
	if n == nil {
		n = p.simpleStatement()
	}
	if !p.accept(";") && !p.peek().first {
		p.failed = true
	}
	return n
}

// simpleStatement is an expression or an assignment, in Python or Go.
func (p *parser) simpleStatement() *Node {
	start := p.at
	target := p.tuple()
	names := p.names(start)
	if p.lang == Python && p.accept(":") {
		if p.argument(); p.class != "" && p.fn == nil && target.Kind == Name && !isAssignment(p.peek()) { // a dataclass's field
			p.declared(&Node{Kind: Declare, Pos: target.Pos, Text: target.Text, Type: &Type{}, Kids: []*Node{nil}})
		}
	}
	if !isAssignment(p.peek()) {
		return target
	}
	target.Names = names
	op := p.next().text
	if p.lang == Go && p.accept("range") {
		return node(Each, target.Pos, "keyed", target, p.argument(), nil)
	}
	p.descend()
	value := p.simpleStatement()
	if p.fn == nil && (op == ":=" || op == "=" && p.lang == Python) && target.Kind == Name {
		p.declared(&Node{Kind: Declare, Pos: target.Pos, Text: target.Text, Kids: []*Node{value}})
	}
	if p.fn == nil && p.lang == Python && op == "=" && target.Kind == List {
		for i, name := range target.Kids {
			p.declared(node(Declare, name.Pos, name.Text, node(Index, name.Pos, "", value, number(name.Pos, int64(i)))))
		}
	}
	return node(Assign, target.Pos, op, target, value)
}

// tuple is expressions with commas and no brackets.
func (p *parser) tuple() *Node {
	n := p.argument()
	if !p.sees(",") {
		return n
	}
	list := node(List, n.Pos, "", n)
	for p.accept(",") && (p.lang == Go || !p.peek().first) && !p.seesAny("=", ":") {
		list.Kids = append(list.Kids, p.argument())
	}
	return list
}

// targets reads the variables of a for, up to and including "in".
func (p *parser) targets() *Node {
	target := p.unary()
	if p.sees(",") {
		target = node(List, target.Pos, "", target)
		for p.accept(",") {
			target.Kids = append(target.Kids, p.unary())
		}
	}
	p.expect("in")
	return target
}

func (p *parser) suite(header token) *Node {
	body := sequence(header.pos)
	p.expect(":")
	inline := !p.peek().first
	for t := p.peek(); t.kind != end && (!t.first || !inline && t.column > header.column); t = p.peek() {
		body.Kids = append(body.Kids, p.statement())
	}
	return body
}

func (p *parser) pythonParameters(closer string) (params []Param) {
	for !p.sees(closer) && p.peek().kind != end {
		variadic := p.accept("*")
		if keywords := p.accept("**") || p.accept("/"); p.peek().kind == word {
			param := Param{Name: p.next().text, Variadic: variadic, Keywords: keywords}
			if closer == ")" && p.accept(":") {
				p.skipTo("=", ",", ")")
			}
			if p.accept("=") {
				param.Default = p.argument()
			}
			params = append(params, param)
		}
		if !p.sees(closer) {
			p.expect(",")
		}
	}
	p.expect(closer)
	return params
}

func (p *parser) pythonFunction(header token) *Node {
	f := &Func{Name: p.word(), Pos: header.pos, Property: p.property}
	p.property = false
	p.expect("(")
	f.Params = p.pythonParameters(")")
	if p.fn == nil {
		f.Class = p.class
	}
	if len(f.Params) > 0 && (f.Params[0].Name == "self" || f.Params[0].Name == "cls") {
		f.Self, f.Params = f.Params[0].Name, f.Params[1:]
	}
	p.skipTo(":")
	p.function(f, func() *Node { return p.suite(header) })
	if header.column == p.bodyColumn && p.fn == nil && !f.Property {
		p.replaceEarlier(f)
	}
	if p.fn != nil {
		return node(Assign, f.Pos, "=", node(Name, f.Pos, f.Name), &Node{Kind: Lambda, Pos: f.Pos, Func: f})
	}
	return sequence(f.Pos)
}

// replaceEarlier marks the function that a second def of the same name takes the place of.
func (p *parser) replaceEarlier(f *Func) {
	name := f.Class + "." + f.Name
	if earlier := p.defined[name]; earlier != nil {
		earlier.Replaced = true
	}
	p.defined[name] = f
}

func (p *parser) pythonClass(header token) *Node {
	outer, column := p.class, p.bodyColumn
	p.class = p.word()
	if start := p.at; p.sees("(") {
		p.skip()
		p.classNamed(p.class).Bases = p.names(start)
	}
	p.classNamed(p.class)
	p.bodyColumn = p.ahead(1).column
	p.suite(header)
	p.class, p.bodyColumn = outer, column
	return sequence(header.pos)
}

func (p *parser) pythonLambda() *Node {
	f := &Func{Pos: p.next().pos, Params: p.pythonParameters(":")}
	p.function(f, func() *Node { return node(Return, f.Pos, "", p.argument()) })
	return &Node{Kind: Lambda, Pos: f.Pos, Func: f}
}

func (p *parser) comprehension(element *Node) *Node {
	depth := p.depth
	defer func() { p.depth = depth }()
	p.descend()
	p.expect("for")
	n := node(Collect, element.Pos, "", p.targets(), p.binary(1), nil, element)
	for n.Kids[2] = number(element.Pos, 1); p.accept("if"); {
		p.descend()
		n.Kids[2] = node(Binary, element.Pos, "&&", n.Kids[2], p.binary(1))
	}
	if p.sees("for") {
		n.Kids[3] = node(Spread, element.Pos, "", p.comprehension(element))
	}
	return n
}
