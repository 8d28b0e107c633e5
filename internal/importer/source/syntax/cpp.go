package syntax

import "slices"

// newArray reads C++'s new T[n] as the call that C would make.
func (p *parser) newArray() *Node {
	pos := p.next().pos
	p.specifiers(false)
	p.expect("[")
	call := node(Call, pos, "", node(Name, pos, "malloc"), p.argument())
	if p.expect("]"); p.seesAny("(", "{") {
		p.skip()
		call.Kids[0].Text = "calloc"
	}
	return call
}

// bindings reads the names of auto [a, b], whose type began at a token. It is nil if none stand here.
func (p *parser) bindings(start int) *Node {
	if !p.sees("[") || !p.seesAuto(start) {
		return nil
	}
	return node(List, p.next().pos, "", p.elements("]")...)
}

func (p *parser) seesAuto(start int) bool {
	last := p.behind(1)
	return (last.is("auto") || last.is("&") || last.is("&&")) && holds(p.toks[start:p.at], "auto")
}

// fold reads (f(pack), ...) as a loop over the function's last parameter.
func (p *parser) fold(end int) *Node {
	body := p.argument()
	if p.fn == nil || len(p.fn.Params) == 0 || p.at != end-2 {
		p.failed = true
		return body
	}
	p.at = end
	pack := node(Name, body.Pos, p.fn.Params[len(p.fn.Params)-1].Name)
	return node(Each, body.Pos, "", pack, pack, body)
}

// memberInitialiser reads one item of the list before a constructor's body, as statements.
func (p *parser) memberInitialiser(constructor *Func) *Node {
	_, member := p.specifiers(true)
	p.skipAngles()
	round := p.sees("(")
	args := p.elements(map[string]string{"(": ")", "{": "}"}[p.next().text])
	statements := sequence(member.pos)
	p.later = append(p.later, func() { statements.Kids = p.initialising(constructor, member.token, args, round) })
	return statements
}

func (p *parser) initialising(constructor *Func, member token, args []*Node, round bool) []*Node {
	if alias := p.typedefs[member.text]; alias != nil && p.Classes[alias.Name] != nil {
		member.text = alias.Name
	}
	constructor.Initialises = append(constructor.Initialises, member.text)
	assign := func(name string, value *Node) *Node {
		field := node(Member, member.pos, name, node(Name, member.pos, "this"))
		return &Node{Kind: Assign, Pos: member.pos, Text: "=", N: 1, Kids: []*Node{field, value}}
	}
	var typ *Type
	for _, field := range p.classNamed(constructor.Class).Fields {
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
	case typ != nil && typ.Name == "DigitalOut" && len(args) == 2: // mbed's pin, and its first level
		level := assign(member.text, args[1])
		level.N, level.Kids[0].Names = 0, []string{member.text}
		return []*Node{level}
	case typ != nil && len(typ.Dims) == 1 && round && len(args) > 0 && args[0].Kind != List && typ.Dims[0] != nil && typ.Dims[0].Kind == Int && typ.Dims[0].N == 0:
		return []*Node{assign(member.text, node(Call, member.pos, "", slices.Insert(args, 0, node(Name, member.pos, "vector"))...))}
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

func (p *parser) cLambda() *Node {
	f := &Func{Pos: p.peek().pos}
	p.skip()
	if p.sees("(") {
		f.Params = p.cParameters()
	}
	p.skipTo("{", ";")
	p.function(f, p.block)
	return &Node{Kind: Lambda, Pos: f.Pos, Func: f}
}

func isContainer(name string) bool {
	return name == "vector" || name == "array" || name == "initializer_list" || name == "span"
}

// container reads unique_ptr<T> as a pointer to T, and vector<T> and its like as arrays.
func (p *parser) container(typ *Type, last *declarator) bool {
	isPointer, start := last.is("unique_ptr") || last.is("shared_ptr"), p.at
	isArray := isContainer(last.text)
	if !isPointer && !isArray || !p.skipAngles() {
		return false
	}
	inside := p.toks[start+1 : p.at-1]
	length := number(last.pos, 0)
	if args := splitAtCommas(inside, "<(", ">)"); len(args) > 1 {
		inside, length = args[0], p.loneExpression(args[1], nil)
	}
	if holds(inside, "<") {
		inner := p.parser(inside, nil, C)
		element, _ := inner.specifiers(false)
		typ.Bits, typ.Dims = element.Bits, element.Dims[:min(len(element.Dims), 4)]
	} else if len(inside) > 0 {
		p.applyType(typ, inside[len(inside)-1].text)
	}
	if typ.Pointer = isPointer; isArray {
		typ.Dims, typ.Container = append([]*Node{length}, typ.Dims...), last.is("vector") || last.is("array")
	}
	*last = declarator{typed: true}
	return true
}

// rangeLoop reads the rest of for (auto x : list). It returns nil, having read nothing, if that does not stand here.
func (p *parser) rangeLoop(pos Pos) *Node {
	start, failed := p.at, p.failed
	typ, name := p.specifiers(true)
	target := p.bindings(start)
	if target == nil && name.typed {
		target = &Node{Kind: Name, Pos: pos, Text: name.text, Type: typ}
	}
	if target == nil || !p.accept(":") {
		p.at, p.failed = start, failed
		return nil
	}
	list := p.expression()
	p.expect(")")
	return node(Block, pos, "", node(Each, pos, "", target, list, p.controlled()))
}

func (p *parser) opensLambda() bool {
	after := p.toks[min(p.closers[p.at]+1, len(p.toks)-1)]
	return after.is("(") || after.is("{")
}

// Conversion names the method that makes a number of an object.
const Conversion = "operator int"

// operator reads operator<< and its like as a function of that name.
func (p *parser) operator(result *Type, name declarator) *Node {
	for range 2 {
		if !p.sees("(") && p.peek().kind == sign {
			name.text += p.next().text
		}
	}
	if p.sees("(") && p.fn == nil && p.opensFunction() {
		return p.cFunction(result, name)
	}
	p.skipTo("{", ";")
	p.skip()
	return sequence(name.pos)
}
