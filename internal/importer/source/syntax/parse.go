package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Refusal is the panic with which work stops at a limit. Program.Catch makes it an error.
type Refusal struct {
	Pos   Pos
	Cause string
}

func refuse(pos Pos, format string, args ...any) { panic(Refusal{pos, fmt.Sprintf(format, args...)}) }

// Catch, when deferred, turns a Refusal into an error that names its line.
func (p *Program) Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case Refusal:
		*err = &script.Error{File: p.FileOf(r.Pos), Line: r.Pos.Line(), Cause: r.Cause}
	default:
		panic(r)
	}
}

// FileOf is the name of the file that pos lies in.
func (p *Program) FileOf(pos Pos) string { return p.Files[pos.File()].Name }

// Parse reads files as one program. Defines are NAME or NAME=VALUE.
func Parse(files []File, defines []string, include func(from, name string) (File, bool)) (p *Program, err error) {
	pp, err := preprocess(lateness{}, files, defines, include)
	if err == nil && len(pp.late.headers)+len(pp.late.defines) > 0 {
		pp, err = preprocess(pp.late, files, defines, include)
	}
	if p = pp.Program; err == nil {
		defer p.Catch(&err)
		pp.finish()
	}
	return p, err
}

// preprocess expands the C files and parses the others. It starts with what an earlier reading met too late.
func preprocess(first lateness, files []File, defines []string, include func(from, name string) (File, bool)) (pp *preprocessor, err error) {
	p := &Program{
		Files: slices.Clone(files), Classes: map[string]*Class{}, typedefs: map[string]*Type{}, Aliases: map[string]string{}, Virtual: map[string]bool{}, namespaces: map[string]bool{},
		Top: &Func{Body: &Node{Kind: Block, N: 1}},
	}
	defer p.Catch(&err)
	pp = &preprocessor{
		Program: p, include: include, macros: map[string]*macro{}, fixed: map[string]bool{}, seen: map[int]bool{}, weights: map[string]int{},
		firstUse: map[string]int{}, firstTest: map[string]int{},
	}
	pp.prelude()
	for _, line := range first.defines {
		pp.define(line)
	}
	order := slices.Concat(first.headers, readingOrder(files))
	for _, define := range defines {
		name, value, valued := strings.Cut(define, "=")
		if guarded := slices.IndexFunc(files, func(f File) bool { return isGuard(f, define) }); guarded >= 0 {
			order = slices.Insert(order, 0, guarded) // the code asks whether that header has been read
			continue
		}
		if name = strings.TrimSpace(name); !valued {
			value = "1"
		}
		pp.define(p.lex(name+" "+value, 0, C))
		pp.fixed[name] = true
	}
	for _, index := range order {
		if p.parseListing(index) {
			continue
		}
		if lang := languageOf(files[index]); lang == C {
			pp.root = index
			pp.file(index, 0)
		} else {
			p.Top.Lang = lang
			p.parser(p.lex(files[index].Text, index, lang), nil, lang).file()
		}
	}
	return pp, nil
}

// finish parses the expanded C, and joins the files.
func (pp *preprocessor) finish() {
	p := pp.Program
	slices.SortStableFunc(p.Switches, func(a, b string) int { return pp.weights[b] - pp.weights[a] })
	tokens, spans := unmark(unwrapDeclarations(pp.out), pp.args)
	c := p.parser(tokens, spans, C)
	c.macroArgs = pp.args
	c.file()
	for _, finish := range c.later {
		finish()
	}
	c.bindTemplates()
	c.resolveScopes()
	p.adoptDefaults()
	p.separateStatics()
	for name := range pp.fixed { // for the languages that have no preprocessor
		if m := pp.macros[name]; m != nil {
			p.Globals = slices.Insert(p.Globals, 0, node(Declare, 0, name, p.loneExpression(m.body, nil)))
		}
	}
}

type parser struct {
	*Program
	toks      []token
	spans     map[int][]*span
	macroArgs [][][]token
	// closers gives each opening bracket's partner.
	closers   map[int]int
	at, depth int
	lang      Language
	// failed is set from a syntax error until the statement is given up.
	failed bool
	// inHeader is set where a brace opens a block and not a literal.
	inHeader bool
	// inArray is set within the braces of an array, whose keys are indices.
	inArray bool
	// property says that a decorator makes the next function one.
	property bool
	class    string
	scopes   scopes
	// bodyColumn is the indent of Python's definitions that are under no condition, and defined holds those.
	bodyColumn int32
	defined    map[string]*Func
	// private is set in the part of a class that only the class can call.
	private   bool
	fn        *Func
	templates templates
	// later is work that needs declarations which may be further down.
	later []func()
	work  int
}

func (p *Program) parser(tokens []token, spans map[int][]*span, lang Language) *parser {
	closers := map[int]int{}
	var open [3][]int
	for i, t := range tokens {
		if t.kind != sign {
			continue
		}
		if k := strings.Index("([{", t.text); k >= 0 {
			open[k] = append(open[k], i)
		} else if k := strings.Index(")]}", t.text); k >= 0 && len(open[k]) > 0 {
			last := len(open[k]) - 1
			closers[open[k][last]], open[k] = i, open[k][:last]
		}
	}
	return &parser{Program: p, toks: tokens, spans: spans, closers: closers, lang: lang, defined: map[string]*Func{}}
}

func (p *Program) loneExpression(marked []token, args [][][]token) *Node {
	tokens, spans := unmark(marked, args)
	parser := p.parser(tokens, spans, C)
	if n := parser.argument(); !parser.failed && parser.peek().kind == end {
		return n
	}
	parser.failed, parser.at = false, len(tokens)
	return &Node{Kind: Bad, Names: parser.names(0)}
}

func (p *parser) file() {
	var proseAt Pos
	for p.peek().kind != end {
		if start := p.at; !p.accept("}") && !p.looseTable() {
			n := p.statement()
			if p.lang == C && p.isProse(start, p.toks[start].pos == proseAt) {
				proseAt = p.behind(1).pos
			} else {
				p.Top.Body.Kids = append(p.Top.Body.Kids, n)
			}
		}
	}
}

// isProse reports whether what was just read outside any function is the text around the code.
func (p *parser) isProse(start int, inSentence bool) bool {
	tokens := p.toks[start:p.at]
	if len(tokens) > 1 && tokens[0].kind == word && tokens[1].is("(") && !tokens[1].spaced || len(p.spans[start]) > 0 {
		return false
	}
	last := tokens[len(tokens)-1]
	ended := last.is(";") || last.is("}")
	sentence := len(tokens) > 3 && tokens[0].kind == word && tokens[1].kind == word && tokens[2].kind == word && !p.isType(tokens[0].text) &&
		!qualifiers[tokens[0].text] && !slices.ContainsFunc(tokens, func(t token) bool { return t.is("=") || t.is("{") })
	return (!ended || sentence || inSentence) && !slices.ContainsFunc(tokens, isHex)
}

func isHex(t token) bool { return t.kind == numeral && len(t.text) > 2 && t.text[1]|0x20 == 'x' }

func (p *parser) ahead(n int) token {
	if p.failed || p.at+n >= len(p.toks) {
		return token{first: true, column: -1}
	}
	return p.toks[p.at+n]
}

func (p *parser) peek() token              { return p.ahead(0) }
func (p *parser) sees(s string) bool       { return p.peek().is(s) }
func (p *parser) done(s string) bool       { return p.peek().kind == end || p.accept(s) }
func (p *parser) seesAny(s ...string) bool { return slices.ContainsFunc(s, p.sees) }

func (p *parser) next() token {
	t := p.peek()
	if t.kind != end {
		p.at++
	}
	// Giving up statements and trying again must not add up to a hang.
	if p.work++; p.work > 20*len(p.toks)+1000 {
		refuse(t.pos, "this is too tangled to be read as code")
	}
	return t
}

func (p *parser) accept(s string) bool {
	if !p.sees(s) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(s string) {
	if !p.accept(s) {
		p.failed = true
	}
}

func (p *parser) word() string {
	if p.peek().kind != word {
		p.failed = true
	}
	return p.next().text
}

// skip passes one token, or a bracket and all that it holds.
func (p *parser) skip() {
	if closer, ok := p.closers[p.at]; ok && !p.failed {
		p.at = closer
	}
	p.next()
}

func (p *parser) skipTo(stops ...string) {
	for p.peek().kind != end && !p.seesAny(stops...) {
		p.skip()
	}
}

func (p *parser) descend() {
	if p.depth++; p.depth > limits.SourceNesting {
		refuse(p.toks[min(p.at, len(p.toks)-1)].pos, "the code is nested more than %d deep", limits.SourceNesting)
	}
}

// statement parses one statement; after an error it passes over it and returns a Bad node.
func (p *parser) statement() *Node {
	if p.peek().kind == end {
		return &Node{Kind: Block}
	}
	p.descend()
	start, depth, inHeader := p.at, p.depth, p.inHeader
	p.inHeader = false
	var n *Node
	switch p.lang {
	case C:
		n = p.cStatement()
	case Python:
		n = p.pythonStatement()
	case Go:
		n = p.goStatement()
	case Rust:
		n = p.rustStatement()
	}
	if p.failed || p.at == start {
		n = p.giveUp(start)
	}
	p.depth, p.inHeader = depth-1, inHeader
	return n
}

// giveUp passes the rest of a line or statement. N is 1 if it held a number, a call or an assignment, and so may have mattered.
func (p *parser) giveUp(start int) *Node {
	p.failed, p.at = false, start
	for {
		last := p.peek()
		if last.is("{") && p.at > start && p.behind(1).is(")") {
			break
		}
		p.skip()
		if last.is(";") || p.peek().first || p.sees("}") {
			break
		}
	}
	bad := node(Bad, p.toks[start].pos, "")
	bad.Names = p.names(start)
	if header := p.toks[start]; p.lang == Python && p.fn != nil && p.behind(1).is(":") { // nor can the block that it opens be run
		for bad.N = 1; p.peek().kind != end && (!p.peek().first || p.peek().column > header.column); {
			p.skip()
		}
	}
	for i, t := range p.toks[start:p.at] {
		if isHex(t) || p.fn != nil && isAssignment(t) || t.is("(") && i > 0 && (p.fn != nil || !t.spaced && i < 4) {
			bad.N = 1
		}
	}
	return bad
}

// names lists the macros and identifiers from a token up to the present one.
func (p *parser) names(from int) (names []string) {
	const most = 24
	for i := from; i < min(p.at, from+4*most) && len(names) < most; i++ {
		for _, s := range p.spans[i] {
			if s.to > i && s.to <= p.at {
				names = append(names, s.name)
			}
		}
		if t := p.toks[i]; t.kind == word || t.kind == quoted && len(t.text) < 20 && !strings.Contains(t.text, " ") {
			names = append(names, p.toks[i].text)
		}
	}
	return names
}

func (p *parser) block() *Node {
	block := node(Block, p.peek().pos, "")
	p.expect("{")
	for !p.done("}") {
		block.Kids = append(block.Kids, p.statement())
	}
	return block
}

// function parses f's body with parse, and records f.
func (p *parser) function(f *Func, parse func() *Node) {
	outer := p.fn
	p.fn, f.Lang = f, p.lang
	f.Body = parse()
	if p.fn = outer; f.Name != "" && !p.failed {
		p.Funcs = append(p.Funcs, f)
	}
}

// declared records a declaration that stands outside any function.
func (p *parser) declared(n *Node) *Node {
	switch {
	case p.fn != nil || p.failed:
		return n
	case p.class != "":
		class := p.classNamed(p.class)
		class.Fields = append(class.Fields, n)
		if n.Kids[0] == nil {
			return n
		}
		if n.Type != nil && n.Type.Static {
			scoped := *n
			scoped.Text = p.class + "." + n.Text
			p.Globals = append(p.Globals, &scoped)
		}
	}
	if p.Globals = append(p.Globals, n); n.Type != nil && n.Type.Const && n.Kids[0] != nil && (p.class == "" || n.Type.Static) {
		p.noteConstant(n)
	}
	return n
}

func (p *parser) classNamed(name string) *Class {
	if p.Classes[name] == nil {
		p.Classes[name] = &Class{}
	}
	return p.Classes[name]
}

func sequence(pos Pos, statements ...*Node) *Node {
	return &Node{Kind: Block, Pos: pos, N: 1, Kids: statements}
}

func (p *parser) behind(n int) token {
	if p.at < n || p.at-n >= len(p.toks) {
		return token{}
	}
	return p.toks[p.at-n]
}
