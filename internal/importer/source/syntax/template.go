package syntax

import "slices"

// A driver's template is used once, so its parameters become constants: of the first use, or else their defaults.

// templates gathers what bindTemplates needs.
type templates struct {
	declared map[string][][]token
	uses     []templateUse
	// values are the number parameters of the function template that comes next, and functions their names for each that has come.
	values    []Param
	functions map[string][]Param
	// passed are the arguments in angle brackets of the call that comes next.
	passed [][]token
}

type templateUse struct {
	name string
	args [][]token
}

// skipAngles passes a list of template arguments, if one stands here.
func (p *parser) skipAngles() bool {
	if !p.sees("<") {
		return false
	}
	for n, depth := 0, 0; n < 100; n++ {
		switch t := p.ahead(n); {
		case t.is("<"):
			depth++
		case t.is(">"), t.is(">>"):
			if depth -= len(t.text); depth <= 0 {
				p.noteUse(p.behind(1).text, p.toks[p.at+1:p.at+n])
				p.at += n + 1
				return true
			}
		case t.kind == end, t.is(";") && p.lang == C, t.is("{"), t.is("&&"), t.is("||"), t.is("?"):
			return false
		}
	}
	return false
}

func (p *parser) noteUse(name string, args []token) {
	const most = 256
	if len(p.templates.uses) < most && p.templates.declared[name] != nil {
		p.templates.uses = append(p.templates.uses, templateUse{name, splitAtCommas(args, "<(", ">)")})
	}
}

func (p *parser) skipTemplateArguments(n *Node) bool {
	start := p.at
	if n.Kind == Name || n.Kind == Member {
		if !p.peek().spaced && p.skipAngles() && (p.seesAny("(", "::") || p.sees("{") && isContainer(n.Text)) && !p.behind(1).is(">>") {
			if p.sees("{") {
				*n = *p.literal(nil)
				return true
			}
			if n.Text == "make_unique" && p.behind(2).is("]") {
				*n = *node(Name, n.Pos, "calloc")
				return true
			}
			if p.sees("(") {
				p.templates.passed = splitAtCommas(p.toks[start+1:p.at-1], "<(", ">)")
			}
			if made := p.behind(2).text; (n.Text == "make_unique" || n.Text == "make_shared") && p.Classes[made] != nil {
				*n = *node(Name, n.Pos, made)
			}
			return true
		}
	}
	p.at = start
	return false
}

// templateHeader reads a template's parameters, and makes a constant of each number that has a default.
func (p *parser) templateHeader() {
	start := p.at
	if !p.skipAngles() {
		return
	}
	parameters := splitAtCommas(p.toks[start+1:p.at-1], "<(", ">)")
	for _, parameter := range parameters {
		if name, value := nameAndDefault(parameter); len(value) > 0 && !isTypeParameter(parameter) {
			p.Globals = append(p.Globals, node(Declare, name.pos, name.text, p.loneExpression(value, nil)))
		}
	}
	if p.seesAny("class", "struct") {
		if p.templates.declared == nil {
			p.templates.declared = map[string][][]token{}
		}
		p.templates.declared[p.ahead(1).text] = parameters
		return
	}
	// A function's numbers become parameters, unless it is a method of a class template.
	next := p.toks[p.at:min(p.at+32, len(p.toks))]
	if open := slices.IndexFunc(next, func(t token) bool { return t.is("(") }); open > 0 && !holds(next[:open], "<") &&
		!slices.ContainsFunc(parameters, func(parameter []token) bool {
			return isTypeParameter(parameter) || len(parameter) != 2 || parameter[0].is("size_t")
		}) {
		for _, parameter := range parameters {
			name := parameter[1]
			p.templates.values = append(p.templates.values, Param{Name: name.text, Type: p.namedType(parameter[0].text), Default: node(Name, name.pos, name.text)})
		}
	}
}

func (p *parser) noteFunctionTemplate(name string) {
	if p.templates.functions == nil {
		p.templates.functions = map[string][]Param{}
	}
	if p.templates.values != nil {
		p.templates.functions[name], p.templates.values = p.templates.values, nil
	}
}

// passTemplateArguments gives a call such as send<true>(x) the numbers that stood before it, as keyword arguments.
func (p *parser) passTemplateArguments(call *Node, numbers [][]token) {
	p.later = append(p.later, func() {
		for i, param := range p.templates.functions[call.Kids[0].Text] {
			if i < len(numbers) {
				call.Kids = append(call.Kids, node(Keyed, call.Pos, param.Name, nil, p.loneExpression(numbers[i], nil)))
			}
		}
	})
}

func nameAndDefault(parameter []token) (name token, value []token) {
	if equals := slices.IndexFunc(parameter, func(t token) bool { return t.is("=") }); equals >= 0 {
		parameter, value = parameter[:equals], parameter[equals+1:]
	}
	if len(parameter) < 2 {
		return token{}, nil
	}
	return parameter[len(parameter)-1], value
}

func isTypeParameter(parameter []token) bool {
	return len(parameter) > 0 && (parameter[0].is("typename") || parameter[0].is("class"))
}

// bindTemplates gives each parameter the first argument that the files have for it.
func (p *parser) bindTemplates() {
	var constants []*Node
	for _, use := range p.templates.uses {
		parameters := p.templates.declared[use.name]
		for i, arg := range use.args[:min(len(use.args), len(parameters))] {
			name, _ := nameAndDefault(parameters[i])
			switch {
			case name.kind != word || len(arg) == 0 || len(arg) == 1 && arg[0].text == name.text:
			case !isTypeParameter(parameters[i]):
				constants = append(constants, &Node{Kind: Declare, Pos: arg[0].pos, Text: name.text, Type: &Type{Const: true}, Kids: []*Node{p.loneExpression(arg, nil)}})
			case p.Classes[arg[len(arg)-1].text] != nil && p.Classes[name.text] == nil:
				p.Classes[name.text] = &Class{Bases: []string{arg[len(arg)-1].text}, IsParameter: true}
			}
		}
	}
	p.Globals = append(constants, p.Globals...)
}
