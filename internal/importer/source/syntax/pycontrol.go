package syntax

import "strconv"

// Python's compound statements are put in terms of C's.

func (p *parser) pythonWith(header token) *Node {
	p.descend()
	n := node(With, header.pos, "", p.argument(), nil, nil)
	if p.accept("as") {
		n.Kids[1] = p.argument()
	}
	if p.accept(",") {
		n.Kids[2] = p.pythonWith(header)
	} else {
		n.Kids[2] = p.suite(header)
	}
	return n
}

func (p *parser) pythonIf(header token) *Node {
	p.descend()
	n := node(If, p.peek().pos, "", p.argument(), p.suite(header), nil)
	if p.continues(header, "elif") {
		n.Kids[2] = p.pythonIf(header)
	} else if p.continues(header, "else") {
		n.Kids[2] = p.suite(header)
	}
	return n
}

// continues takes the keyword of a clause that belongs to the statement with this header.
func (p *parser) continues(header token, keyword string) bool {
	return p.peek().first && p.peek().column == header.column && p.accept(keyword)
}

// withElse adds the clause that runs unless a loop ends with a break.
func (p *parser) withElse(loop *Node, header token) *Node {
	if !p.continues(header, "else") {
		return loop
	}
	end := "after the else of line " + strconv.Itoa(header.pos.Line())
	Walk(loop.Kids[len(loop.Kids)-1], func(n *Node) bool {
		if n.Kind == Break {
			n.Kind, n.Text = Goto, end
		}
		return n.Kind != Loop && n.Kind != Each
	})
	return sequence(header.pos, loop, p.suite(header), node(Label, header.pos, end))
}

// pythonTry leaves the handlers out: nothing is taken to go wrong.
func (p *parser) pythonTry(header token) *Node {
	body := p.suite(header)
	for p.continues(header, "except") {
		p.skipTo(":")
		p.suite(header)
	}
	if p.continues(header, "else") {
		body.Kids = append(body.Kids, p.suite(header))
	}
	if p.continues(header, "finally") {
		return node(Finally, header.pos, "", body, p.suite(header))
	}
	return body
}

// opensMatch tells the statement from a variable of that name.
func (p *parser) opensMatch() bool {
	for n := 1; p.ahead(n).kind != end; n++ {
		if p.ahead(n).first {
			return p.ahead(n).is("case") && p.ahead(n-1).is(":")
		}
	}
	return false
}

// pythonMatch reads cases that are values, or _. Any other pattern fails.
func (p *parser) pythonMatch() *Node {
	header := p.next()
	subject := node(Name, header.pos, "what line "+strconv.Itoa(header.pos.Line())+" matches")
	all := sequence(header.pos, node(Assign, header.pos, "=", subject, p.tuple()), nil)
	p.expect(":")
	for rest := &all.Kids[1]; p.sees("case") && p.peek().column > header.column; {
		p.descend()
		label, test := p.next(), number(header.pos, 1)
		if !p.accept("_") {
			test = p.anyOf(subject, p.binary(comparison+1))
		}
		if p.accept("if") {
			test = node(Binary, label.pos, "&&", test, p.binary(1))
		}
		*rest = node(If, label.pos, "", test, p.suite(label), nil)
		rest = &(*rest).Kids[2]
	}
	return all
}

func (p *parser) anyOf(subject, pattern *Node) *Node {
	if pattern.Kind == Binary && pattern.Text == "|" {
		return node(Binary, pattern.Pos, "||", p.anyOf(subject, pattern.Kids[0]), p.anyOf(subject, pattern.Kids[1]))
	}
	isConstant := pattern.Text == "True" || pattern.Text == "False" || pattern.Text == "None"
	p.failed = p.failed || pattern.Kind == Name && !isConstant || pattern.Kind == List || pattern.Kind == Call
	return node(Binary, pattern.Pos, "==", subject, pattern)
}

// deletion is del, for elements and slices. A name is left as it is.
func deletion(target *Node) *Node {
	switch target.Kind {
	case Index:
		return node(Call, target.Pos, "", node(Member, target.Pos, "pop", target.Kids[0]), target.Kids[1])
	case Slice:
		return node(Assign, target.Pos, "=", target, node(List, target.Pos, ""))
	case List:
		all := sequence(target.Pos)
		for _, each := range target.Kids {
			all.Kids = append(all.Kids, deletion(each))
		}
		return all
	}
	return sequence(target.Pos)
}
