// Package run interprets a syntax tree within fixed bounds, and records what the
// code does to the outside: calls, and stores to ports. It knows nothing of displays.
// Whatever the files do not define is an unknown value, and the run goes on.
package run

import (
	"math"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Kind is what a Value is.
type Kind uint8

// The kinds of Value.
const (
	Unknown Kind = iota
	Int
	Float
	// Ref is an array, a struct, a function, or a pointer to element N of one.
	Ref
)

type flags uint16

const (
	signed flags = 1 << iota
	// typed cells cut what is stored in them to their width.
	typed
	// passed values came in through a parameter.
	passed
	// port cells are wired to the outside.
	port
	// symbol values are constants from a missing header, as yet unchanged.
	symbol
	// status values came back from a write, which is taken to succeed.
	status
	// pointer cells point at a list and do not hold it.
	pointer
	// clocked values were worked out from NominalClock.
	clocked
	// floating values have a floating type, though a whole one stays an Int. single ones have the precision of C's float.
	floating
	single
	// boolean cells hold 0 or 1.
	boolean

	// ofCell are the flags that stay with a variable, and do not go with its value.
	ofCell = typed | port | pointer | boolean
)

// Value is the result of an expression, or the content of a variable.
type Value struct {
	head
	N int64
	// object is what a Ref points at. For other kinds it carries the name, if any.
	object *object
}

// head stands apart so that Value has few enough fields to travel in registers.
type head struct {
	Kind Kind
	// Bits is the width of the type that it last had, or 0.
	Bits  uint8
	flags flags
	// At is where someone would edit it.
	At syntax.Pos
}

// Integer is a known value of no particular type.
func Integer(n int64) Value { return Value{head: head{Kind: Int}, N: n} }

// Name is what an unknown value or a named constant is called.
func (v Value) Name() string {
	if v.object == nil {
		return ""
	}
	return v.object.name
}

// Passed reports whether the value came into its function through a parameter.
func (v Value) Passed() bool { return v.flags&passed != 0 }

// Clocked reports whether the value was worked out from NominalClock.
func (v Value) Clocked() bool { return v.flags&clocked != 0 }

// Number is an Int or a Float.
func (v Value) Number() float64 {
	if v.Kind == Float {
		return math.Float64frombits(uint64(v.N))
	}
	return float64(v.N)
}

// IsList reports whether the value is an array, a string or a pointer to elements.
func (v Value) IsList() bool {
	return v.Kind == Ref && v.object.fn == nil && !v.object.open && (v.object.isScope || v.object.class == "" && v.object.names == nil)
}

// isBuffer reports whether the value points at memory from elsewhere, of which only elements have been used.
func (v Value) isBuffer() bool {
	return v.Kind == Ref && v.object.open && v.object.class == "" && strings.Contains(strings.ToLower(v.object.name), "buf") &&
		(len(v.object.names) == 0 || v.object.names[0] == "0")
}

// isForeignObject reports whether the value was made by a constructor from elsewhere. Given a number, it stays what it is, as a pin does.
func (v Value) isForeignObject() bool {
	return v.Kind == Ref && v.object.constructed && v.flags&pointer == 0
}

// IsText reports whether the value is a string of printable characters.
func (v Value) IsText() bool { return v.Kind == Ref && v.object.isText }

// IsNothing reports whether the value is a null pointer, nil or None.
func (v Value) IsNothing() bool { return v.Kind == Int && v.N == 0 && v.Name() == nothing.name }

// Elements are those of a list from where the value points, the fields of a
// struct, or the arguments of a call to something unknown.
func (v Value) Elements() []Value {
	if v.object == nil || v.Kind == Ref && (v.N < 0 || v.N > int64(len(v.object.cells))) {
		return nil
	}
	if v.Kind != Ref {
		return v.object.cells
	}
	rest := v.object.cells[v.N:]
	if v.object.isScope {
		return rest[:min(1, len(rest))]
	}
	return rest
}

func (v Value) known() bool { return v.Kind != Unknown && (v.Kind != Ref || !v.object.open) }

// settled is the value as a condition: a status is zero.
func (v Value) settled() Value {
	if v.flags&status != 0 && !v.known() {
		return Integer(0)
	}
	return v
}

func (v Value) isNumber() bool { return v.Kind == Int || v.Kind == Float }

func truth(b bool) Value    { return Integer(syntax.Truth(b)) }
func float(f float64) Value { return Value{head: head{Kind: Float}, N: int64(math.Float64bits(f))} }
func ref(o *object) Value   { return Value{head: head{Kind: Ref}, object: o} }

var nothing = &object{name: "nothing"}

// cut gives the value an integer type.
func (v Value) cut(bits uint8, isSigned bool) Value {
	if bits == 0 || v.Kind == Ref {
		return v
	}
	if v.Kind == Float {
		v.Kind, v.N = Int, int64(v.Number())
	}
	v.Bits, v.flags = bits, v.flags&^(signed|floating|single)
	if spare := 64 - bits; isSigned {
		v.N, v.flags = v.N<<spare>>spare, v.flags|signed
	} else {
		v.N = int64(uint64(v.N) << spare >> spare)
	}
	return v
}

// object is an array, a struct, the variables of a call, or a function.
type object struct {
	name  string
	cells []Value
	// names label the cells of a struct or a scope, and index speeds up a large one.
	names []string
	index map[string]int
	class string
	// types are those of a struct's fields.
	types []*syntax.Type
	// union is the one that the object is or lies in, or nil.
	union *object
	// An open object stands for something that the files do not define: it has any field that is asked for.
	open, isScope, isText, isClass bool
	// terminated marks a C string, whose closing zero is not among the cells.
	terminated bool
	// plain marks a struct in memory, whose fields are never hardware.
	plain bool
	// describes marks an SDK's struct for a transfer, which is no number.
	describes bool
	// shared cells are also held by an event, and are copied before they are changed.
	shared bool
	// mirror gives, for each cell of rows that were made flat, the place that it stands for.
	mirror []place
	// over is what a cast made it of, or nil.
	over *view
	// constructed marks an open object that was declared with arguments.
	constructed bool
	// addressed marks a Go struct that something points at.
	addressed bool
	// sequence is the Python type of a list, where that is known.
	sequence sequence
	// viewed marks a Python buffer whose slices lie within it, and iterator a list that is used up as it is read.
	viewed, iterator bool
	// constant cells never change.
	constant bool
	// whole is the list that a slice is part of.
	whole *object
	// serial orders objects by age.
	serial int

	fn    *syntax.Func
	self  Value
	outer *frame
}

func (o *object) find(name string) int {
	if o.index != nil {
		return o.index[name] - 1
	}
	for i, own := range slices.Backward(o.names) {
		if own == name {
			return i
		}
	}
	return -1
}

func (o *object) add(name string, v Value) place {
	for len(o.names) < len(o.cells) {
		o.names = append(o.names, "")
	}
	o.names, o.cells = append(o.names, name), append(o.cells, v)
	if o.index != nil {
		o.index[name] = len(o.cells)
	}
	return place{o, len(o.cells) - 1}
}

// place is somewhere to store. The zero place is outside the program.
type place struct {
	object *object
	at     int
}

func (p place) exists() bool { return p.object != nil && p.at >= 0 && p.at < len(p.object.cells) }

// EventKind is what an Event is.
type EventKind uint8

// The kinds of Event.
const (
	// Call is a call, or a macro used as a statement.
	Call EventKind = iota
	// Store is an assignment to something that may be hardware. Its first argument is the right-hand side.
	// If that is (port & keep) | put, those two follow.
	Store
	// Spin is a loop that only wastes time.
	Spin
	// Doubt is one turn of a loop whose count is unknown; Name is what it depends on.
	Doubt
	// Unparsed is a statement that could not be parsed.
	Unparsed
)

// Event is one thing that the code did. Equal calls share one Event.
type Event struct {
	Kind EventKind
	// Defined says that the body was in the files; Inner is what it did.
	Defined bool
	// Guessed says that the body took a branch on an unknown value.
	Guessed bool
	// Operand marks a call within arithmetic.
	Operand bool
	// Kept marks a call whose result is stored or is one of several arguments, and is no status.
	Kept bool
	Name string
	Site *syntax.Node
	// Address is where a Store through a pointer goes, or 0 if that is not known.
	Address int64
	// Func is what was called, if it is defined, and Caller the function that called what is not.
	Func, Caller *syntax.Func
	Args         []Arg
	Inner        []*Event
}

// Path spells a call with what it was made on, as in reset.low.
func (e *Event) Path() string {
	if e.Site.Kind != syntax.Call || len(e.Site.Kids) == 0 {
		return e.Name
	}
	return path(e.Site.Kids[0])
}

// Arg is an argument as it was at the call.
type Arg struct {
	Value
	// Node is how it was written, or nil.
	Node *syntax.Node
	// Items are the elements of a list.
	Items []Value
	// Transfer says that the list came in a struct that describes a transfer.
	Transfer bool
}

// Names are the identifiers and macros that the argument was written with.
func (a Arg) Names() []string {
	if a.Node == nil {
		return nil
	}
	return a.Node.Names
}

// SetPassed marks the value as Passed.
func (v *Value) SetPassed() { v.flags |= passed }
