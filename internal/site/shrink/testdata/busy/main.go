// Command busy uses all that depends on a function's jumps and tables: goroutines, growing stacks, collection and panics.
package main

import (
	"crypto/sha256"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

type node struct {
	next *node
	name string
}

func (n node) String() string { return n.name }

// deep keeps a pointer in each frame while the stack is moved and the heap collected.
func deep(depth int, next *node) string {
	here := &node{next, strconv.Itoa(depth)}
	if depth == 0 {
		runtime.GC()
		return here.next.name
	}
	return deep(depth-1, here)[:1] + here.name
}

func caught(f func()) (cause any) {
	defer func() { cause = recover() }()
	f()
	return nil
}

func main() {
	squares := make(chan int)
	for i := range 100 {
		go func() { runtime.Gosched(); squares <- i * i % 37 }()
	}
	var all []int
	for range 100 {
		all = append(all, <-squares)
	}
	slices.Sort(all)
	fmt.Printf("%x %s\n", sha256.Sum256(fmt.Append(nil, all)), deep(2000, nil))

	var none *node
	fmt.Println(caught(func() { _ = all[len(all)] }))
	fmt.Println(caught(func() { fmt.Println(none.name) }))
	fmt.Println(caught(func() { fmt.Println(1 / all[0]) }))
	fmt.Println(caught(func() { _ = []fmt.Stringer{none}[all[0]].String() }) != nil)

	trace := make([]byte, 4096)
	fmt.Println(strings.Contains(string(trace[:runtime.Stack(trace, false)]), "main.main("))
}
