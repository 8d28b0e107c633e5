package syntax

import (
	"cmp"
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
	if before := p.toks[start:p.at]; p.class != "" && p.fn == nil {
		p.Virtual[name.text] = p.Virtual[name.text] || holds(before, "virtual") || holds(p.toks[p.closers[p.at]:min(p.closers[p.at]+3, len(p.toks))], "override")
		if holds(before, "operator") && p.namedType(name.text).Bits != 0 {
			typ, name.text = p.namedType(name.text), Conversion
		}
	}
	if targets := p.bindings(start); targets != nil && p.accept("=") {
		return node(Assign, first.pos, ":=", targets, p.argument())
	}
	switch {
	case name.is("operator") && p.peek().kind == sign && (name.typed || name.class != ""):
		return p.operator(typ, name)
	case name.kind == word && p.sees("(") && p.fn == nil && (p.opensFunction() || p.opensOldFunction()):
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
		p.templates.values = nil
		p.Prototypes = append(p.Prototypes, &Func{Name: name.text, Class: p.class, Pos: name.pos, Private: p.isPrivate(typ), Params: p.cParameters()})
		for !p.seesAny(";", "}") && !p.peek().first {
			p.skip()
		}
		p.accept(";")
		return sequence(first.pos)
	}
	p.scopes.owner = name.class
	defer func() { p.scopes.owner = "" }()
	return p.cVariables(typ, name.token, isTypedef)
}

func holds(tokens []token, text string) bool {
	return slices.ContainsFunc(tokens, func(t token) bool { return t.is(text) })
}

func (p *parser) isPrivate(result *Type) bool {
	return p.class != "" && p.private || p.class == "" && result.Static
}

// unwrapDeclarations takes a macro from a missing header off the array that it declares, as in IN_FLASH(char table[]) = {.
func unwrapDeclarations(tokens []token) []token {
	const longest = 16
	for i := 2; i+2 < len(tokens); i++ {
		if !tokens[i].is(")") || !tokens[i-1].is("]") || !tokens[i+1].is("=") || !tokens[i+2].is("{") {
			continue
		}
		for open := i - 2; open > max(i-longest, 0); open-- {
			if tokens[open].is("(") && tokens[open-1].kind == word {
				for _, at := range []int{open - 1, open, i} {
					tokens[at].kind, tokens[at].text = word, "PROGMEM"
				}
				break
			}
		}
	}
	return tokens
}

// holdsParameters tells a prototype from an object that is made with arguments.
func (p *parser) holdsParameters() bool {
	first, second := p.ahead(1), p.ahead(2)
	return p.class != "" && p.fn == nil || first.is(")") ||
		first.kind == word && !first.is("new") && (p.isType(first.text) || qualifiers[first.text] || second.kind == word || second.is("*") || second.is("&"))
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
		if name = p.peek(); p.sees(":") { // a bit field that only pads
			name.text = "_"
		} else if p.word(); p.accept("::") {
			name = p.next()
		}
	}
	p.terminator()
	return all
}

func (p *parser) cInitialiser(typ *Type) *Node {
	p.dimensions(typ)
	for p.peek().kind == word && !p.peek().first { // attributes, and 8051's _at_ 0x8000
		if attribute := p.next(); attribute.is("_at_") || attribute.is("__at") {
			typ.Port, typ.Placed = true, true
		}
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
	case typ.Pointer && p.sees("(") && p.ahead(1).is("new"):
		return p.brackets()
	case p.accept("("):
		made := p.call(node(Name, pos, typ.Name))
		made.N = 1
		return made
	}
	return nil
}

// opensFunction looks past a parameter list for a body.
func (p *parser) opensFunction() bool {
	closer, closed := p.closers[p.at]
	for i := closer + 1; closed && i < min(closer+24, len(p.toks)); i++ {
		switch t := p.toks[i]; {
		case t.is("{"), t.is(":") && i == closer+1:
			return true
		case t.is("(") && p.toks[i-1].is("__attribute__"):
			i = max(i, p.closers[i])
		case p.toks[closer+1].is("->") && (t.is("<") || t.is(">")):
		case t.kind != word && t.kind != numeral && !t.is("->") && !t.is("::"), t.is("do"), t.is("else"):
			return false
		}
	}
	return false
}

// opensOldFunction looks for f(a, b) char a, b; {, as C was written before 1989.
func (p *parser) opensOldFunction() bool {
	closer, first := p.closers[p.at], p.ahead(1)
	if first.kind != word || p.isType(first.text) || !p.ahead(2).is(",") && !p.ahead(2).is(")") || closer < p.at || closer+1 >= len(p.toks) || !p.isType(p.toks[closer+1].text) {
		return false
	}
	rest := p.toks[closer+1 : min(closer+48, len(p.toks))]
	brace := slices.IndexFunc(rest, func(t token) bool { return t.is("{") || t.is("(") || t.is("=") })
	return brace > 0 && rest[brace].is("{") && rest[brace-1].is(";")
}

// oldParameters gives such a function's parameters their types.
func (p *parser) oldParameters(f *Func) {
	p.fn = f
	for p.isType(p.peek().text) {
		Walk(p.statement(), func(n *Node) bool {
			if i := slices.IndexFunc(f.Params, func(param Param) bool { return param.Name == n.Text }); i >= 0 && n.Kind == Declare {
				f.Params[i].Type = n.Type
			}
			return true
		})
	}
	p.fn = nil
}

func (p *parser) cFunction(result *Type, name declarator) *Node {
	f := &Func{Name: name.text, Class: name.class, Namespace: p.namespace(), Pos: name.pos, Result: result, Private: p.isPrivate(result), Params: p.cParameters()}
	if f.Class == "" || p.namespaces[f.Class] && p.Classes[f.Class] == nil {
		f.Class, f.Namespace = p.class, cmp.Or(f.Class, f.Namespace)
	}
	p.oldParameters(f)
	f.Params = append(f.Params, p.templates.values...)
	p.noteFunctionTemplate(f.Name)
	p.skipTo("{", ":")
	p.function(f, func() *Node {
		body := sequence(f.Pos)
		for p.accept(":") || p.accept(",") {
			body.Kids = append(body.Kids, p.memberInitialiser(f))
		}
		body.Kids = append(body.Kids, p.block())
		return body
	})
	return sequence(f.Pos)
}

func (p *parser) cParameters() (params []Param) {
	p.expect("(")
	for !p.done(")") {
		typ, name := p.specifiers(true)
		if bits, _ := IntegerType(name.text); bits != 0 && !name.typed { // it has no name
			p.applyType(typ, name.text)
		}
		p.dimensions(typ)
		typ.Pointer, typ.Dims = typ.Pointer || len(typ.Dims) > 0, nil
		param := Param{Name: name.text, Type: typ, Variadic: p.accept("...")}
		if param.Variadic && p.peek().kind == word {
			param.Name, param.Type = p.word(), &Type{}
		}
		if p.sees("(") {
			param.Name, typ.Pointer, typ.Container = p.ahead(2).text, true, p.ahead(1).is("&")
			if open := 3 + int(Truth(p.ahead(2).kind == word)); p.ahead(1).is("&") && p.ahead(open).is("[") && p.ahead(open+1).kind == word {
				param.Length = p.ahead(open + 1).text
			}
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
