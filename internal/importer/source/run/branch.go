package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Fork is a branch whose condition the files do not settle.
type Fork struct {
	Pos syntax.Pos
	// On names the unknown value.
	On string
	// Arms are the lines of the branches; minus the line of the condition stands for taking none.
	Arms  []int
	Taken int
}

// fork picks an arm: the one asked for, or else the usual one.
func (m *machine) fork(n *syntax.Node, on Value, arms []int, usual int) int {
	taken := slices.IndexFunc(arms, func(arm int) bool { return slices.Contains(m.options.Arms, arm) })
	if taken < 0 {
		taken = usual
	}
	const cost = 8 // of weighing the arms
	m.spend(cost)
	m.frame.doubts++
	if m.doubts++; !m.forked[n] {
		m.forked[n] = true
		m.trace.Forks = append(m.trace.Forks, Fork{Pos: n.Pos, On: on.Name(), Arms: arms, Taken: arms[taken]})
	}
	return taken
}

type arm struct {
	condition, body *syntax.Node
	line            int
}

func (m *machine) branch(n *syntax.Node) flow {
	var open []arm
	var on Value
	rest := n
	for ; rest != nil && rest.Kind == syntax.If; rest = rest.Kids[2] {
		holds := m.eval(rest.Kids[0])
		if !holds.known() {
			on, open = holds, append(open, arm{rest.Kids[0], rest.Kids[1], rest.Pos.Line()})
			continue
		}
		if m.isTrue(holds) && !m.demandsPins(rest) {
			m.bypassRest(rest.Kids[2])
			rest = rest.Kids[1]
			break
		}
		m.bypassArm(rest)
	}
	if open == nil {
		return m.exec(rest)
	}
	open = append(open, arm{nil, rest, -n.Pos.Line()})
	usual := m.usualArm(open)
	subject, likely := m.likelyValue(open[0].condition)
	if likely != nil && !m.shapeOf(rest).fails && !slices.ContainsFunc(open[:len(open)-1], func(a arm) bool { return !m.rulesOut(a.condition, subject, likely) }) {
		usual = len(open) - 1 // a later test is for that value
	} else {
		likely = nil
	}
	var lines []int
	chosen := 0
	for i, a := range open {
		if i == usual {
			chosen = len(lines)
		}
		if i == usual || !m.shapeOf(a.body).fails {
			open[len(lines)], lines = a, append(lines, a.line)
		}
	}
	taken := open[m.fork(n, on, lines, chosen)]
	if test, _ := m.equality(taken.condition); test != nil {
		m.assume(test.Kids[0], test.Kids[1])
	} else if likely != nil && taken.condition == nil {
		m.assume(subject, likely)
	}
	if len(lines) == 1 && taken.condition == nil && n.Kids[2] == rest { // the error did not happen
		m.settle(n.Kids[0], false, false)
	}
	return m.exec(taken.body)
}

// flagIn finds the one variable that a condition tests, and whether it is set when the condition is as given.
func flagIn(condition *syntax.Node, holds bool) (flag *syntax.Node, set bool) {
	switch {
	case condition == nil:
	case isVariable(condition):
		return condition, holds
	case condition.Kind == syntax.Unary && condition.Text == "!":
		return flagIn(condition.Kids[0], !holds)
	case condition.Kind == syntax.Binary && (condition.Text == "==" || condition.Text == "!=") && isVariable(condition.Kids[0]):
		switch other := condition.Kids[1]; {
		case other.Kind == syntax.Int && other.N == 0, strings.EqualFold(other.Text, "false"):
			return condition.Kids[0], holds == (condition.Text == "!=")
		case other.Kind == syntax.Int && other.N == 1, strings.EqualFold(other.Text, "true"):
			return condition.Kids[0], holds == (condition.Text == "==")
		}
	}
	return nil, false
}

// settle gives a flag the value that a condition implies. One that was known may be set by it, and a status only cleared.
func (m *machine) settle(condition *syntax.Node, holds, known bool) {
	flag, set := flagIn(condition, holds)
	if flag == nil || m.shapeOf(flag).acts || flag.Kind == syntax.Name && !m.variable(flag.Text).exists() {
		return
	}
	if v := m.eval(flag); known && v.Kind == Int || !known && !set && v.Kind == Unknown && strings.HasSuffix(v.Name(), "()") {
		m.assign(flag, truth(set), false)
	}
}

// assume gives an unknown variable the value that the branch taken implies, so that later tests agree.
func (m *machine) assume(variable, value *syntax.Node) {
	if m.shapeOf(variable).acts || m.shapeOf(value).acts {
		return
	}
	var p place
	switch variable.Kind {
	case syntax.Name:
		p = m.variable(variable.Text)
	case syntax.Member:
		p = m.field(m.eval(variable.Kids[0]), variable.Text, false)
	}
	if v := m.eval(value); p.exists() && v.Kind == Int && !m.load(p).known() && p.object.cells[p.at].flags&port == 0 {
		m.store(p, v)
	}
}
