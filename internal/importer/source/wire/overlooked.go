package wire

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// A clear may go round the senders, straight to a register. Nothing then says that it is a transfer,
// except that it is a long loop which comes just where the chip waits for pixels.

const fewestTurns = 64

// idleLoop counts how often one statement has reached outside the program since anything was sent.
type idleLoop struct {
	site  *syntax.Node
	turns int
}

// grows takes the next event, and reports whether the loop has just become long.
func (l *idleLoop) grows(c *Code, e *run.Event, reduced []*part) bool {
	switch {
	case slices.ContainsFunc(reduced, func(p *part) bool { return p.kind != portConstant }):
		*l = idleLoop{}
	case l.site == e.Site || l.site == nil && c.reachesOut(e, 0):
		l.site = e.Site
		l.turns++
		return l.turns == fewestTurns
	}
	return false
}

// reachesOut reports whether an event hands a number to a port, or to a function that is not in the files.
func (c *Code) reachesOut(e *run.Event, depth int) bool {
	const deepest, most = 3, 8
	switch {
	case e.Kind == run.Store:
		return c.isPort(e) && !isPictureCell(e.Site.Kids[0])
	case e.Kind != run.Call:
		return false
	case !e.Defined:
		return c.names.of(e.Name).any(saysSend) && slices.ContainsFunc(e.Args, func(a run.Arg) bool { return a.Kind == run.Int })
	}
	return depth < deepest && slices.ContainsFunc(e.Inner[:min(len(e.Inner), most)], func(inner *run.Event) bool { return c.reachesOut(inner, depth+1) })
}

// overlooked marks such a loop as unread, if the chip was waiting for pixels.
func (w *writer) overlooked(b beat) {
	if w.awaitsPixels {
		w.unread(b.at, "this loop may send pixels, but its way to the bus is not known")
	}
}
