package syntax

import (
	"slices"
	"strings"
)

// cDeclaration parses a declaration or a function. It returns nil, having read nothing, if none stands here.
func (p *parser) cDeclaration() *Node {
	start, first := p.at, p.peek()
	isTypedef := p.accept("typedef")
	typ, name := p.specifiers(true)
	if name.kind == word && p.isType(name.text) && p.sees("(") && p.ahead(1).is("*") {
		p.applyType(typ, name.text)
		name = declarator{typed: true}
	}
	switch {
	case name.is("operator") && p.peek().kind == sign && (name.typed || name.class != ""):
		p.skipTo("{", ";")
		p.skip()
		return sequence(first.pos)
	case name.kind == word && p.sees("(") && p.fn == nil && p.opensFunction():
		return p.cFunction(typ, name)
	case name.typed && name.kind != word && p.accept(";"):
		if p.class != "" && strings.HasPrefix(typ.Name, unnamed) && p.Classes[typ.Name] != nil {
			p.declared(&Node{Kind: Declare, Pos: first.pos, Type: typ, Kids: []*Node{nil}})
		}
		return sequence(first.pos)
	case name.typed && name.kind != word && p.sees("(") && p.ahead(1).is("*"): // a pointer to a function
		name.token, typ = p.ahead(2), &Type{Pointer: true}
		p.skip()
		p.skip()
	case name.kind == word && p.class != "" && p.fn == nil && p.sees("("):
	case name.kind == word && p.class != "" && p.sees(":") && p.isType(name.text): // a bit field that only pads
		p.applyType(typ, name.text)
		name.text = "_"
	case !name.typed || name.kind != word || !p.seesAny("=", ";", ",", "[", "(", ":", "{", "@"),
		// A bare macro on the line above a statement is not its type.
		name.first && first.pos != name.pos && !p.isType(first.text) && p.at == start+2,
		name.first && first.pos != name.pos && p.sees("(") && !p.holdsParameters():
		p.at, p.failed = start, false
		return nil
	}
	if p.sees("(") && p.holdsParameters() {
		p.Prototypes = append(p.Prototypes, &Func{Name: name.text, Class: p.class, Pos: name.pos, Private: p.isPrivate(typ), Params: p.cParameters()})
		for !p.seesAny(";", "}") && !p.peek().first {
			p.skip()
		}
		p.accept(";")
		return sequence(first.pos)
	}
	return p.cVariables(typ, name.token, isTypedef)
}

func (p *parser) isPrivate(result *Type) bool {
	return p.class != "" && p.private || p.class == "" && result.Static
}

// holdsParameters tells a prototype from an object that is made with arguments.
func (p *parser) holdsParameters() bool {
	first, second := p.ahead(1), p.ahead(2)
	return p.class != "" && p.fn == nil || first.is(")") ||
		first.kind == word && (p.isType(first.text) || qualifiers[first.text] || second.kind == word || second.is("*") || second.is("&"))
}

func (p *parser) cVariables(base *Type, name token, isTypedef bool) *Node {
	all := sequence(name.pos)
	for pointer := base.Pointer; ; {
		typ := *base
		typ.Pointer = pointer
		n := &Node{Kind: Declare, Pos: name.pos, Text: name.text, Type: &typ, Kids: []*Node{nil}}
		n.Kids[0] = p.cInitialiser(&typ)
		if isTypedef {
			p.typedefs[name.text] = &typ
		} else {
			all.Kids = append(all.Kids, p.declared(n))
		}
		if !p.accept(",") {
			break
		}
		for pointer = false; p.accept("*"); {
			pointer = true
		}
		name = p.peek()
		p.word()
	}
	p.terminator()
	return all
}

func (p *parser) cInitialiser(typ *Type) *Node {
	p.dimensions(typ)
	for p.peek().kind == word && !p.peek().first { // attributes, and 8051's _at_ 0x8000
		typ.Port = typ.Port || p.next().is("_at_")
		if p.sees("(") || p.peek().kind == numeral {
			p.skip()
		}
	}
	if p.accept(":") {
		if width := constant(p.binary(1)); width > 0 && width < 64 {
			typ.Bits, typ.Packed, typ.Signed = uint8(width), true, false
		}
	} else if p.accept("@") {
		p.binary(1)
	}
	switch pos := p.peek().pos; {
	case p.accept("="), p.sees("{"):
		return p.argument()
	case typ.Dims != nil && p.accept("("): // a vector of so many
		args := append(p.elements(")"), number(pos, 0), number(pos, 0))
		return node(Binary, pos, "*", node(List, pos, "", args[1]), args[0])
	case p.accept("("):
		return p.call(node(Name, pos, typ.Name))
	}
	return nil
}

// opensFunction looks past a parameter list for a body.
func (p *parser) opensFunction() bool {
	closer, closed := p.closers[p.at]
	for i := closer + 1; closed && i < min(closer+12, len(p.toks)); i++ {
		switch t := p.toks[i]; {
		case t.is("{"), t.is(":") && i == closer+1:
			return true
		case t.is("(") && p.toks[i-1].is("__attribute__"):
			i = max(i, p.closers[i])
		case t.kind != word && t.kind != numeral && !t.is("->") && !t.is("::"), t.is("do"), t.is("else"):
			return false
		}
	}
	return false
}

func (p *parser) cFunction(result *Type, name declarator) *Node {
	f := &Func{Name: name.text, Class: name.class, Pos: name.pos, Result: result, Private: p.isPrivate(result), Params: p.cParameters()}
	if f.Class == "" {
		f.Class = p.class
	}
	p.skipTo("{", ":")
	p.function(f, func() *Node {
		body := sequence(f.Pos)
		for p.accept(":") || p.accept(",") {
			body.Kids = append(body.Kids, p.memberInitialiser(f.Class)...)
		}
		body.Kids = append(body.Kids, p.block())
		return body
	})
	return sequence(f.Pos)
}

// memberInitialiser reads one item of the list before a constructor's body, as statements.
func (p *parser) memberInitialiser(class string) []*Node {
	_, member := p.specifiers(true)
	p.skipAngles()
	args := p.elements(map[string]string{"(": ")", "{": "}"}[p.next().text])
	assign := func(name string, value *Node) *Node {
		field := node(Member, member.pos, name, node(Name, member.pos, "this"))
		return &Node{Kind: Assign, Pos: member.pos, Text: "=", N: 1, Kids: []*Node{field, value}}
	}
	var typ *Type
	for _, field := range p.classNamed(class).Fields {
		if field.Text == member.text {
			typ = field.Type
		}
	}
	switch {
	case typ == nil && p.Classes[member.text] != nil:
		base := &Node{Kind: Member, Pos: member.pos, N: 1, Text: member.text, Kids: []*Node{node(Name, member.pos, member.text)}}
		return []*Node{node(Call, member.pos, "", slices.Insert(args, 0, base)...)}
	case member.text == "Adafruit_GFX" && len(args) == 2: // the base of most Arduino drivers
		return []*Node{assign("WIDTH", args[0]), assign("HEIGHT", args[1]), assign("_width", args[0]), assign("_height", args[1])}
	case typ != nil && (typ.Dims != nil || p.Classes[typ.Name] != nil && !typ.Pointer) && (len(args) != 1 || args[0].Kind != Name):
		if len(args) == 1 && args[0].Kind == List {
			args = args[0].Kids
		}
		return []*Node{assign(member.text, &Node{Kind: List, Pos: member.pos, Type: typ, Kids: args})}
	case len(args) == 1:
		return []*Node{assign(member.text, args[0])}
	case len(args) == 0 && typ != nil && typ.Bits != 0:
		return []*Node{assign(member.text, number(member.pos, 0))}
	}
	return nil
}

// templateDefaults reads a template's parameters, and makes a constant of each number that has a default.
func (p *parser) templateDefaults() {
	start := p.at
	if !p.skipAngles() {
		return
	}
	for i, from := start+1, start+1; i < p.at; i++ {
		if !p.toks[i].is(",") && i < p.at-1 {
			continue
		}
		parameter := p.toks[from:i]
		if equals := slices.IndexFunc(parameter, func(t token) bool { return t.is("=") }); equals > 1 && !parameter[0].is("typename") && !parameter[0].is("class") {
			name := parameter[equals-1]
			p.Globals = append(p.Globals, node(Declare, name.pos, name.text, p.loneExpression(parameter[equals+1:], nil)))
		}
		from = i + 1
	}
}

func (p *parser) cParameters() (params []Param) {
	p.expect("(")
	for !p.done(")") {
		typ, name := p.specifiers(true)
		p.dimensions(typ)
		typ.Pointer, typ.Dims = typ.Pointer || len(typ.Dims) > 0, nil
		param := Param{Name: name.text, Type: typ, Variadic: p.accept("...")}
		if param.Variadic && p.peek().kind == word {
			param.Name, param.Type = p.word(), &Type{}
		}
		if p.sees("(") {
			param.Name, typ.Pointer = p.ahead(2).text, true
		}
		if p.accept("=") {
			param.Default = p.argument()
		}
		if !name.is("void") {
			params = append(params, param)
		}
		p.skipTo(",", ")")
		p.accept(",")
	}
	return params
}

func (p *parser) cLambda() *Node {
	f := &Func{Pos: p.peek().pos}
	p.skip()
	f.Params = p.cParameters()
	p.skipTo("{", ";")
	p.function(f, p.block)
	return &Node{Kind: Lambda, Pos: f.Pos, Func: f}
}
