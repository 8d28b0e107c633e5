// Package syntax parses C, C++, Python, Go and Rust into one loose tree. What it
// cannot parse becomes a Bad node, and parsing goes on with the next statement.
package syntax

import (
	"slices"
	"strings"
)

// Pos is a line of one of a Program's files. The zero Pos is nowhere.
type Pos uint32

const lineBits = 24

func at(file, line int) Pos { return Pos(file<<lineBits | min(line, 1<<lineBits-1)) }

// File is the index into Program.Files.
func (p Pos) File() int { return int(p >> lineBits) }

// Line counts from 1.
func (p Pos) Line() int { return int(p & (1<<lineBits - 1)) }

// Kind is what a Node is. The comments give its Kids; those in brackets may be nil.
type Kind uint8

// The kinds of Node.
const (
	Bad     Kind = iota
	Int          // N; Text is its spelling
	Float        // N holds the bits
	String       // Text; N is 1 if it has bytes that were written as numbers
	Name         // Text
	Unary        // operand
	Postfix      // operand
	Binary       // left, right
	Assign       // target, value
	Choose       // condition, then, else
	Call         // function, arguments...; N is 1 if it makes the object that is being declared
	Index        // array, index
	Slice        // array, [from], [to], and a step if it has one
	Member       // object
	Cast         // operand
	SizeOf       // [operand]
	List         // elements...; Text is its bracket, if round or square; N is 1 for an empty dictionary
	Keyed        // [key], value; Text is the key if it is a name; N is 1 if the key is an index
	Spread       // list
	Lambda       // Func
	Collect      // a comprehension: target, list, condition, element

	Block    // statements...; N is 1 if names declared inside outlive it
	Declare  // [value]
	If       // condition, then, [else]
	Loop     // [start], [condition], [step], body; N is 1 if the body runs before the first test
	Each     // target, list, body
	Switch   // subject, then Case labels among statements
	Case     // values...; none for the default
	Return   // [value]
	Break    //
	Continue //
	Goto     //
	Label    //
	Defer    // call
	With     // manager, [target], body
	Finally  // body, what runs however that ends
	Yield    // [value]; N is 1 for each of a list
	Macro    // a statement that is one use of a macro: body, arguments...
)

// Node is an expression or a statement.
type Node struct {
	Kind Kind
	Pos  Pos
	N    int64
	// Text is the name, operator or label.
	Text string
	Kids []*Node
	Type *Type
	Func *Func
	// Names are the identifiers and macros written in an argument, or on one side of an assignment.
	Names []string
}

// Type is as much of a type as running the code needs.
type Type struct {
	// Name is the last word of it: a struct's, a class's or a typedef's name.
	Name string
	// Bits is the width of an integer, and 0 for anything else.
	Bits                                   uint8
	Signed, Pointer, Static, Const, Extern bool
	// Port marks what is wired to the outside: volatile, sbit, sfr.
	Port bool
	// Placed marks a variable that is given an address.
	Placed bool
	// Reference marks C++'s T &.
	Reference bool
	// Container marks std::vector and std::array, which are copied whole.
	Container bool
	// Packed marks a bit field, whose width is Bits.
	Packed bool
	// Dims are the lengths of an array, nil where left out.
	Dims []*Node
}

// Func is a function or a method.
type Func struct {
	Name, Class string
	// Namespace is the innermost one of C++ that it lies in.
	Namespace string
	// Self names the receiver in languages that spell it out.
	Self   string
	Params []Param
	Result *Type
	// Property marks Python's @property and its setter.
	Property bool
	// ByValue marks a Go method that gets a copy of its receiver.
	ByValue bool
	// Replaced marks a Python function that is defined again further down.
	Replaced bool
	// Initialises names the bases and the members in a constructor's list.
	Initialises []string
	// Yields marks a generator.
	Yields bool
	// Private marks a function that no other file can call.
	Private bool
	Body    *Node
	Pos     Pos
	Lang    Language
}

// Param is one parameter.
type Param struct {
	Name     string
	Type     *Type
	Default  *Node
	Variadic bool
	// Length names the template parameter that is this array's length.
	Length string
	// Keywords marks Python's **rest.
	Keywords bool
}

// Class is a struct or a class.
type Class struct {
	Bases []string
	// Fields are Declare nodes, in order. A struct or a union that has no name of its own is a field called "".
	Fields []*Node
	Union  bool
	// IsParameter marks a template's parameter, which stands for its one base.
	IsParameter bool
}

// Language is a family of syntax.
type Language uint8

// The languages.
const (
	C Language = iota
	Python
	Go
	Rust
)

// File is decoded text.
type File struct{ Name, Text string }

// Program is all the files of one import.
type Program struct {
	// Resolved gives, for a use of a name that several scopes declare, the global that it means.
	Resolved map[*Node]string
	Files    []File
	Funcs    []*Func
	Classes  map[string]*Class
	// Globals are Declare nodes, in order.
	Globals []*Node
	// Top is the statements outside any function, which is all of a fragment.
	Top *Func
	// Switches would turn on code that #if left out, the most promising first. Each is defines with commas between.
	Switches []string
	// Errors counts the #error lines that a compiler would stop at.
	Errors int
	// Missing are the quoted includes that were not found.
	Missing []string
	// Prototypes are the functions that are declared, with or without a body elsewhere.
	Prototypes []*Func
	// Virtual holds the names of the methods that some class declares virtual.
	Virtual map[string]bool
	// Aliases gives the true name of what Python imports under another.
	Aliases map[string]string

	typedefs   map[string]*Type
	tokens     int
	namespaces map[string]bool
}

// Mentions reports whether a file has one of some words in its name or its text.
func (p *Program) Mentions(words ...string) bool {
	return slices.ContainsFunc(p.Files, func(f File) bool {
		return slices.ContainsFunc(words, func(w string) bool { return strings.Contains(f.Name, w) || strings.Contains(f.Text, w) })
	})
}

// Walk visits n and everything below it, for as long as visit returns true.
func Walk(n *Node, visit func(*Node) bool) {
	if n != nil && visit(n) {
		for _, kid := range n.Kids {
			Walk(kid, visit)
		}
	}
}

// Contains reports whether n or anything below it passes test.
func Contains(n *Node, test func(*Node) bool) bool {
	found := false
	Walk(n, func(n *Node) bool {
		found = found || test(n)
		return !found
	})
	return found
}

func node(kind Kind, pos Pos, text string, kids ...*Node) *Node {
	return &Node{Kind: kind, Pos: pos, Text: text, Kids: kids}
}

func number(pos Pos, n int64) *Node { return &Node{Kind: Int, Pos: pos, N: n} }
