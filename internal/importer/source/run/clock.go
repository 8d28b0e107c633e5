package run

import (
	"cmp"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Some code waits by watching a clock.

// clocks gives, for a function that tells the time, the delay that counts in the same unit.
var clocks = map[string]string{
	"millis": "delay_ms", "HAL_GetTick": "delay_ms", "ticks_ms": "delay_ms", "read_ms": "delay_ms",
	"micros": "delay_us", "ticks_us": "delay_us", "read_us": "delay_us", "monotonic": "delay_s", "perf_counter": "delay_s",
}

// watchesClock reports an empty while (millis() - start < n) as the delay that it is.
func (m *machine) watchesClock(loop *syntax.Node) bool {
	test, delay := loop.Kids[1], ""
	if test.Kind != syntax.Binary || test.Text != "<" && test.Text != "<=" || m.shapeOf(loop.Kids[3]).acts || m.shapeOf(loop.Kids[3]).fails {
		return false
	}
	syntax.Walk(test.Kids[0], func(n *syntax.Node) bool { delay = cmp.Or(delay, clocks[n.Text]); return true })
	length := stamp(m.eval(test.Kids[1]), test.Pos)
	if delay != "" && length.isNumber() {
		m.emit(&Event{Name: delay, Site: &syntax.Node{Kind: syntax.Call, Pos: loop.Pos, Kids: []*syntax.Node{test}}, Args: []Arg{{Value: length}}})
	}
	return delay != "" && length.isNumber()
}

// awaitsDeadline reports whether a loop does nothing until the clock says so, in some other way.
func (m *machine) awaitsDeadline(loop *syntax.Node) bool {
	body := m.shapeOf(loop.Kids[3])
	return body.calls <= 1 && !body.assigns && !body.leaves && m.shapeOf(loop.Kids[1]).calls <= 1 && loop.Kids[1].Text != "&&" && loop.Kids[1].Text != "||" &&
		syntax.Contains(loop.Kids[1], tellsTime) &&
		!syntax.Contains(loop.Kids[3], func(n *syntax.Node) bool { return n.Kind == syntax.Call && m.funcs[n.Kids[0].Text] != nil })
}

// tellsTime reports whether a name is a clock's, or asks one. The limit of a wait for something else does not.
func tellsTime(n *syntax.Node) bool {
	return clocks[n.Text] != "" || isVariable(n) && containsAny(folded(n.Text), "timeup", "elapsed", "expired", "gettick", "tickcount", "jiffies", "systime", "uptime")
}
