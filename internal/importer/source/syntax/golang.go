package syntax

import (
	"slices"
	"strings"
)

func (p *parser) goStatement() *Node {
	t := p.peek()
	switch {
	case p.accept(";"):
		return sequence(t.pos)
	case p.accept("package"), p.accept("import"):
		for !p.peek().first {
			p.skip()
		}
		return sequence(t.pos)
	case t.is("{"):
		return p.block()
	case t.is("func") && p.fn == nil:
		return p.goFunction()
	case p.seesAny("var", "const", "type"):
		return p.goDeclarations()
	case p.accept("if"):
		return node(Block, t.pos, "", p.ifChain(t.pos, func() (*Node, *Node) { return p.goHeader(), p.block() }))
	case p.accept("for"):
		return node(Block, t.pos, "", p.goFor(t.pos))
	case p.accept("switch"):
		return p.goSwitch(t.pos)
	case p.accept("case"), p.accept("default"):
		label := node(Case, t.pos, "")
		label.Kids = p.elements(":")
		return sequence(t.pos, node(Break, t.pos, ""), label)
	case t.is("go") && p.ahead(1).kind == word: // it runs beside the init, like a task
		p.next()
		p.argument()
		return sequence(t.pos)
	case p.accept("defer"):
		return node(Defer, t.pos, "", p.argument())
	case t.kind == word && p.ahead(1).is(":") && p.fn != nil:
		return p.goLabelled()
	case (t.is("break") || t.is("continue")) && p.ahead(1).kind == word && !p.ahead(1).first:
		return node(Goto, t.pos, p.next().text+" "+p.word())
	}
	if n := p.jump(t, p.tuple); n != nil {
		return n
	}
	n := p.simpleStatement()
	p.accept(",") // the lines of a table, pasted without it
	p.terminator()
	return n
}

// goLabelled reads a statement with a label, and adds those that break and continue jump to.
func (p *parser) goLabelled() *Node {
	label := p.next()
	p.next()
	n := p.statement()
	if len(n.Kids) == 1 && n.Kids[0] != nil && (n.Kids[0].Kind == Loop || n.Kids[0].Kind == Each) {
		body := n.Kids[0].Kids[len(n.Kids[0].Kids)-1]
		body.Kids = append(body.Kids, node(Label, label.pos, "continue "+label.text))
	}
	return sequence(label.pos, node(Label, label.pos, label.text), n, node(Label, label.pos, "break "+label.text))
}

// goHeader reads what stands between if or switch and the brace: a statement and a value, or just a value.
func (p *parser) goHeader() *Node {
	p.inHeader = true
	defer func() { p.inHeader = false }()
	if p.sees("{") {
		return number(p.peek().pos, 1)
	}
	n := p.simpleStatement()
	if p.accept(";") {
		p.descend()
		return sequence(n.Pos, n, p.goHeader())
	}
	return n
}

func (p *parser) goSwitch(pos Pos) *Node {
	n := node(Switch, pos, "", p.goHeader())
	for _, statement := range p.block().Kids {
		if len(statement.Kids) == 2 && statement.Kind == Block && statement.Kids[1].Kind == Case {
			if last := n.Kids[len(n.Kids)-1]; last.Text == "fallthrough" {
				statement.Kids = statement.Kids[1:]
			}
			n.Kids = append(n.Kids, statement.Kids...)
		} else {
			n.Kids = append(n.Kids, statement)
		}
	}
	return n
}

func (p *parser) goFor(pos Pos) *Node {
	p.inHeader = true
	if p.accept("range") {
		return node(Each, pos, "keyed", node(Name, pos, "_"), p.argument(), p.block())
	}
	var parts []*Node
	for more := true; more && len(parts) < 3; more = p.accept(";") {
		var part *Node
		if !p.seesAny(";", "{") {
			part = p.simpleStatement()
		}
		parts = append(parts, part)
	}
	switch {
	case len(parts) == 3:
		return node(Loop, pos, "", append(parts, p.block())...)
	case parts[0] != nil && parts[0].Kind == Each:
		parts[0].Kids[2] = p.block()
		return parts[0]
	}
	return node(Loop, pos, "", nil, parts[0], nil, p.block())
}

func (p *parser) goType() *Type {
	p.descend()
	defer func() { p.depth-- }()
	switch {
	case p.accept("*"):
		typ := p.goType()
		typ.Pointer = true
		return typ
	case p.accept("["):
		var length *Node
		if !p.accept("...") && !p.sees("]") {
			length = p.argument()
		}
		p.expect("]")
		typ := p.goType()
		typ.Dims = slices.Insert(slices.Clone(typ.Dims), 0, length)
		return typ
	case p.sees("struct"):
		return p.goStruct("struct " + spell(p.toks[p.at:min(p.at+12, len(p.toks))]))
	case p.accept("map"):
		p.skip()
		p.goType()
	case p.accept("interface"):
		p.skip()
	case p.accept("func"):
		if p.skip(); p.sees("(") && !p.peek().first {
			p.skip()
		} else if p.peek().kind == word && !p.peek().first {
			p.goType()
		}
	default:
		name := p.word()
		if p.accept(".") {
			name = p.word()
		}
		p.skipTypeList()
		typ := p.namedType(name)
		if name == "int" || name == "uint" {
			typ.Bits = 64
		}
		return typ
	}
	return &Type{Pointer: true}
}

func (p *parser) goStruct(name string) *Type {
	p.next()
	p.expect("{")
	class := &Class{}
	for !p.done("}") {
		if next := p.ahead(1); p.sees("*") || next.first || next.is(".") || next.is("}") {
			class.Bases = append(class.Bases, p.goType().Name)
		} else {
			names, typ := p.goNames(), p.goType()
			for _, field := range names {
				class.Fields = append(class.Fields, &Node{Kind: Declare, Pos: field.pos, Text: field.text, Type: typ, Kids: []*Node{nil}})
			}
		}
		if p.peek().kind == quoted {
			p.next()
		}
		p.accept(";")
	}
	p.Classes[name] = class
	return &Type{Name: name}
}

func (p *parser) goNames() (names []token) {
	for more := true; more; more = p.accept(",") {
		names = append(names, p.peek())
		p.word()
	}
	return names
}

func (p *parser) goDeclarations() *Node {
	keyword := p.next()
	all := sequence(keyword.pos)
	grouped := p.accept("(")
	var values []*Node
	for count := int64(0); grouped && !p.done(")") || !grouped && count == 0; count++ {
		names := p.goNames()
		if keyword.is("type") {
			p.skipTypeList()
			if p.accept("="); p.sees("struct") {
				p.goStruct(names[0].text)
			} else {
				p.typedefs[names[0].text] = p.goType()
			}
			continue
		}
		typ := &Type{}
		if !p.seesAny("=", ")") && !p.peek().first {
			typ = p.goType()
		}
		if typ.Const = keyword.is("const"); !typ.Const {
			values = nil
		}
		if p.accept("=") {
			value := p.tuple()
			if p.fn != nil && len(names) > 1 && value.Kind != List { // the call may send, so it is made once
				all.Kids = append(all.Kids, shortDeclaration(names, value))
				p.accept(";")
				continue
			}
			values = parted(value, len(names))
		}
		for i, name := range names {
			n := &Node{Kind: Declare, Pos: name.pos, Text: name.text, N: count, Type: typ, Kids: []*Node{nil}}
			if i < len(values) {
				n.Kids[0] = values[i]
			}
			all.Kids = append(all.Kids, p.declared(n))
		}
		p.accept(";")
	}
	return all
}

// shortDeclaration is names := value.
func shortDeclaration(names []token, value *Node) *Node {
	targets := node(List, names[0].pos, "")
	for _, name := range names {
		targets.Kids = append(targets.Kids, node(Name, name.pos, name.text))
	}
	return node(Assign, targets.Pos, ":=", targets, value)
}

// parted gives each of several names its value, from a list or from the results of a call.
func parted(value *Node, names int) (values []*Node) {
	if names == 1 {
		return []*Node{value}
	}
	if value.Kind == List {
		return value.Kids
	}
	for i := range names {
		values = append(values, node(Index, value.Pos, "", value, number(value.Pos, int64(i))))
	}
	return values
}

func (p *parser) goParameters() (params []Param) {
	p.expect("(")
	for untyped := 0; !p.done(")"); p.accept(",") {
		var param Param
		if p.peek().kind == word && !p.ahead(1).is(".") {
			param.Name = p.next().text
		}
		params = append(params, param)
		if !p.seesAny(",", ")") {
			params[len(params)-1].Variadic = p.accept("...")
			for typ := p.goType(); untyped < len(params); untyped++ {
				params[untyped].Type = typ
			}
		}
	}
	return params
}

func (p *parser) goFunction() *Node {
	f := &Func{Pos: p.next().pos}
	if p.sees("(") {
		if receiver := p.goParameters(); len(receiver) == 1 && receiver[0].Type != nil {
			f.Self, f.Class, f.ByValue = receiver[0].Name, receiver[0].Type.Name, !receiver[0].Type.Pointer
		} else if len(receiver) == 1 { // it has no name
			f.Class = receiver[0].Name
		}
	}
	if f.Name = p.word(); p.sees("[") {
		p.skip()
	}
	p.goBody(f)
	return sequence(f.Pos)
}

func (p *parser) goBody(f *Func) {
	f.Params = p.goParameters()
	var results []Param
	if p.sees("(") {
		results = p.goParameters()
	}
	p.skipTo("{")
	p.function(f, func() *Node {
		body := sequence(f.Pos)
		for _, result := range results {
			body.Kids = append(body.Kids, &Node{Kind: Declare, Pos: f.Pos, Text: result.Name, Type: result.Type, Kids: []*Node{nil}})
		}
		body.Kids = append(body.Kids, p.block())
		if len(results) > 0 && results[0].Type != nil {
			Walk(body, func(n *Node) bool {
				if n.Kind == Return && n.Kids[0] == nil {
					n.Kids[0] = namedResults(results, n.Pos)
				}
				return true
			})
		}
		return body
	})
}

func namedResults(results []Param, pos Pos) *Node {
	all := node(List, pos, "")
	for _, result := range results {
		all.Kids = append(all.Kids, node(Name, pos, result.Name))
	}
	if len(results) == 1 {
		return all.Kids[0]
	}
	return all
}

// goLiteral reads a function, a composite literal, a conversion, or the type that make takes.
func (p *parser) goLiteral() *Node {
	pos := p.peek().pos
	if p.accept("func") {
		f := &Func{Pos: pos}
		p.goBody(f)
		return &Node{Kind: Lambda, Pos: pos, Func: f}
	}
	typ := p.goType()
	switch {
	case p.sees("{"):
		return p.literal(typ)
	case p.sees("("):
		return p.brackets()
	}
	return &Node{Kind: List, Pos: pos, Type: typ}
}

// skipTypeList passes the parameters or arguments after the name of a generic type. A space would make them an array's length.
func (p *parser) skipTypeList() {
	if p.sees("[") && !p.peek().spaced {
		p.skip()
	}
}

// seesTypeArguments tells Device[T]{} and New[T]() from an index, which never follows the name of a type or a function.
func (p *parser) seesTypeArguments(n *Node) bool {
	after := p.closers[p.at] + 1
	if !p.sees("[") || after <= p.at || after >= len(p.toks) || n.Kind != Name && n.Kind != Member {
		return false
	}
	return p.toks[after].is("{") && !p.inHeader && p.Classes[n.Text] != nil || p.toks[after].is("(") && strings.HasPrefix(n.Text, "New")
}
