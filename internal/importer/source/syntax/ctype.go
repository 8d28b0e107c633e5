package syntax

import (
	"slices"
	"strconv"
	"strings"
)

func set(words string) map[string]bool {
	members := map[string]bool{}
	for _, w := range strings.Fields(words) {
		members[w] = true
	}
	return members
}

// qualifiers are never a type's or a variable's name. 8051's code and data can be, so they are not here.
var qualifiers = set(`const static extern volatile inline register constexpr virtual explicit friend mutable typename
	PROGMEM EEMEM __flash __code __xdata __data __far __near __inline __restrict restrict __IO __I __O U8X8_PROGMEM U8G_PROGMEM
	IRAM_ATTR DRAM_ATTR ICACHE_RAM_ATTR ICACHE_FLASH_ATTR __init __initdata __initconst __devinit __devinitdata __iomem __maybe_unused __weak __packed
	__INLINE __STATIC_INLINE __inline__ __forceinline rt_inline FAR CONST STATIC final`)

var integerBits = map[string]uint8{
	"char": 8, "byte": 8, "uchar": 8, "short": 16, "word": 16, "ushort": 16, "int": 32, "uint": 32, "long": 32,
	"ulong": 32, "dword": 32, "unsigned": 32, "signed": 32, "size_t": 32, "usize": 32, "bool": 32, "boolean": 32, "bit": 32,
}

// IntegerType reads a name such as uint8_t, u16, INT8U or byte. Bits is 0 if it is not an integer's.
func IntegerType(name string) (bits uint8, signed bool) {
	name = strings.ToLower(name)
	if bits, ok := integerBits[name]; ok {
		return bits, name == "int" || name == "long" || name == "short" || name == "signed" || strings.HasPrefix(name, "bool") || name == "bit"
	}
	name = strings.TrimSuffix(name, "_t")
	name = name[strings.LastIndexByte(name, '_')+1:]
	for i, digits := range []string{"8", "16", "32", "64"} {
		if before, after, ok := strings.Cut(name, digits); ok {
			switch before + after {
			case "u", "uint", "intu", "vu", "ui", "uc", "uns":
				return 8 << i, false
			case "i", "s", "int", "ints", "sint":
				return 8 << i, true
			}
		}
	}
	return 0, false
}

func (p *parser) namedType(name string) *Type {
	typ := &Type{}
	p.applyType(typ, name)
	return typ
}

func (p *parser) applyType(typ *Type, name string) {
	if alias := p.typedefs[name]; alias != nil {
		typ.Name, typ.Bits, typ.Signed, typ.Pointer = alias.Name, alias.Bits, alias.Signed, typ.Pointer || alias.Pointer
		typ.Dims = slices.Clip(alias.Dims)
		return
	}
	bits, signed := IntegerType(name)
	switch {
	case bits == 0 && (typ.Bits != 0 || p.Classes[typ.Name] != nil):
	case name == "int" && typ.Bits != 0:
	case (name == "unsigned" || name == "signed") && typ.Bits != 0:
		typ.Signed = signed
	case typ.Name == "unsigned" || typ.Name == "signed":
		typ.Bits = bits
	default:
		typ.Name, typ.Bits, typ.Signed = name, bits, signed
		typ.Port = typ.Port || name == "sbit" || name == "sfr" || name == "__sbit"
	}
}

func (p *parser) isType(name string) bool {
	bits, _ := IntegerType(name)
	return bits != 0 || p.typedefs[name] != nil || p.Classes[name] != nil || strings.HasSuffix(name, "_t") ||
		name == "void" || name == "float" || name == "double"
}

// declarator is the name that follows a type.
type declarator struct {
	token
	class string
	// typed says that a type came before it.
	typed bool
}

// specifiers reads a run of type words and stars. If named, the last word is the thing declared.
func (p *parser) specifiers(named bool) (*Type, declarator) {
	typ := &Type{}
	var last declarator
	settle := func() {
		if last.kind == word {
			p.applyType(typ, last.text)
			last = declarator{typed: true}
		}
	}
	for count := 0; count < 32; count++ {
		t := p.peek()
		switch {
		case t.kind == word && (strings.HasPrefix(t.text, "__attribute") || t.is("alignas") || t.is("__declspec") || t.is("U8G_SECTION")):
			p.next()
			p.skip()
		case (t.is("decltype") || t.is("typeof") || t.is("__typeof__")) && p.ahead(1).is("("):
			p.next()
			p.skip()
			last.typed = true
		case t.is("@") && last.kind != word && p.ahead(1).kind == word: // Cosmic's @near
			p.at += 2
		case t.is("__at") && (p.ahead(1).is("(") || p.ahead(1).kind == numeral):
			p.next()
			p.skip()
			typ.Port, typ.Placed, last.typed = true, true, true
		case t.kind == word && qualifiers[t.text]:
			typ.Static = typ.Static || t.is("static") || t.is("STATIC")
			typ.Extern = typ.Extern || t.is("extern")
			typ.Const = typ.Const || t.is("const") || t.is("constexpr")
			typ.Port = typ.Port || t.is("volatile") || t.is("__IO")
			last.typed = true
			p.next()
		case p.seesAny("struct", "class", "union", "enum"):
			settle()
			last.typed = true
			p.record(typ)
		case t.is("long") && p.ahead(1).is("long"):
			settle()
			p.next()
			last.token = p.next()
			last.text = "int64_t"
		case t.kind == word:
			settle()
			last.token = p.next()
			if p.container(typ, &last) {
				continue
			}
			if start := p.at; p.skipAngles() && p.peek().kind != word && !p.seesAny("::", "*", "&") {
				p.at = start
			}
		case t.is("::") && last.kind != word && p.ahead(1).kind == word:
			p.next()
		case t.is("::") && last.kind == word:
			p.next()
			last.class = last.text
			if p.accept("~") {
				last.text = "~" + p.word()
			} else {
				last.text = p.word()
			}
			if p.container(typ, &last) {
				continue
			}
			p.skipAngles()
		case (t.is("*") || t.is("&") || t.is("&&")) && (last.kind == word || last.typed):
			settle()
			typ.Pointer = typ.Pointer || t.is("*")
			typ.Reference = t.is("&")
			p.next()
		default:
			count = 32
		}
	}
	if !named {
		settle()
	}
	return typ, last
}

// unnamed starts the name that is made up for a struct that has none.
const unnamed = "struct "

// record reads a struct, class, union or enum, with its body if it has one.
func (p *parser) record(typ *Type) {
	keyword := p.next()
	isScoped := keyword.is("enum") && (p.accept("class") || p.accept("struct"))
	for p.seesAny("__attribute__", "alignas") {
		p.next()
		p.skip()
	}
	typ.Name = unnamed + strconv.Itoa(p.at)
	for p.peek().kind == word && p.ahead(1).kind == word && !p.ahead(1).is("final") && (p.ahead(2).is("{") || p.ahead(2).is(":")) && p.fn == nil {
		p.next() // a macro from a missing header, such as PACKED
	}
	for more := p.peek().kind == word; more; more = p.ahead(1).kind == word && p.accept("::") {
		typ.Name = p.next().text
	}
	p.accept("final")
	var bases []string
	if p.accept(":") {
		for start := p.at; !p.seesAny("{", ";") && p.peek().kind != end; bases = p.names(start) {
			if !p.skipAngles() {
				p.skip()
			}
		}
	}
	switch {
	case keyword.is("enum"):
		if typ.Bits, typ.Signed = 32, true; len(bases) > 0 {
			if underlying := p.namedType(bases[len(bases)-1]); underlying.Bits != 0 {
				typ.Bits, typ.Signed = underlying.Bits, underlying.Signed
			}
		}
		if p.accept("{") {
			p.enumerators(typ.Name, isScoped)
		}
		p.typedefs[typ.Name] = &Type{Name: typ.Name, Bits: typ.Bits, Signed: typ.Signed}
	case p.sees("{"):
		outer, fn, private := p.class, p.fn, p.private
		p.class, p.fn, p.private = typ.Name, nil, keyword.is("class")
		p.Classes[typ.Name] = &Class{Bases: bases, Union: keyword.is("union")}
		p.block()
		p.class, p.fn, p.private = outer, fn, private
	}
}

func (p *parser) enumerators(enum string, isScoped bool) {
	base, offset := number(0, 0), int64(0)
	for !p.done("}") {
		t := p.peek()
		if p.word(); p.accept("=") {
			base, offset = p.argument(), 0
		}
		constant := node(Declare, t.pos, t.text, node(Binary, t.pos, "+", base, number(t.pos, offset)))
		constant.Type = &Type{Const: true}
		scoped := *constant
		scoped.Text = enum + "." + t.text
		p.Globals = append(p.Globals, constant, &scoped)
		if !isScoped {
			p.noteConstant(constant)
		}
		offset++
		p.accept(",")
	}
}

// castType reads a type in brackets, if that is what they hold.
func (p *parser) castType(sizeof bool) *Type {
	start := p.at
	closer, closed := p.closers[start]
	if !p.sees("(") || !closed || p.ahead(1).kind != word || closer-start > 16 ||
		holds(p.toks[start:closer], "{") {
		return nil
	}
	p.next()
	first := p.peek()
	typ, _ := p.specifiers(false)
	p.dimensions(typ)
	stars := slices.IndexFunc(p.toks[start:closer], func(t token) bool { return t.is("*") || t.is("&") })
	product := stars > 0 && (p.toks[closer-1].kind == word && !qualifiers[p.toks[closer-1].text] || typ.Dims != nil && !p.isType(first.text) && !qualifiers[first.text])
	if p.at == closer && p.accept(")") && !product {
		next := p.peek()
		operand := !sizeof && !next.first && (next.kind == word || next.kind == numeral || next.is("~") || next.is("(") && closer == start+2)
		if typ.Pointer || p.isType(first.text) || qualifiers[first.text] || first.is("struct") || first.is("enum") || operand {
			return typ
		}
	}
	p.at, p.failed = start, false
	return nil
}

func (p *parser) dimensions(typ *Type) {
	for own := 0; p.accept("["); own++ { // they come before those of an array type
		var length *Node
		if !p.sees("]") {
			length = p.argument()
		}
		p.expect("]")
		if typ.Dims = slices.Insert(slices.Clone(typ.Dims), own, length); len(typ.Dims) > 8 {
			p.failed = true
		}
	}
}
