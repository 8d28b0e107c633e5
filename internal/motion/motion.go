// Package motion plays a design: a marquee through the scroll registers, or an
// animated picture as fast as the bus allows, on liquid crystal that takes its time.
package motion

import (
	"errors"
	"image"
	"math"
	"slices"
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/render"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// ErrStill reports a design in which nothing moves.
var ErrStill = errors.New("nothing moves in this design: give it an animated GIF, or a marquee speed")

// Player is a host that keeps sending, to its own copy of a run.
type Player struct {
	Run *sim.Run

	frames  []draw.Frame
	frame   int
	shown   time.Duration
	elapsed time.Duration
	scroll  chip.Knob
	first   float64
	lag     render.Lag
	// behind is the time that the glass has yet to follow.
	behind time.Duration
}

// New starts playing from the state that a run ends in.
func New(run *sim.Run) (*Player, error) {
	own, err := sim.Replay(run.Script, run.Options)
	if err != nil {
		return nil, err
	}
	p, art := &Player{Run: own}, run.Script.Art
	if art.Source == "image" {
		if p.frames, err = draw.Frames(art, own.Target()); err != nil {
			return nil, err
		}
	}
	if len(p.frames) < 2 && art.Marquee == 0 {
		return nil, ErrStill
	}
	p.scroll, _ = tune.Find(own, "scroll")
	p.first = p.scroll.Get(own.Regs, own.Setup)
	return p, nil
}

// delay is how long a frame stays: its own time, or what the bus needs to send the next.
func (p *Player) delay(frame int) time.Duration {
	return max(p.frames[frame].Delay, p.Run.FrameTime(), time.Millisecond)
}

func (p *Player) rows() int {
	_, last, _ := p.scroll.Range(p.Run.Regs, p.Run.Setup)
	return int(last) + 1
}

// Period is the time after which the animation, or else the marquee, repeats.
func (p *Player) Period() (period time.Duration) {
	if len(p.frames) < 2 {
		return time.Duration(float64(p.rows()) / math.Abs(p.Run.Script.Art.Marquee) * float64(time.Second))
	}
	for frame := range p.frames {
		period += p.delay(frame)
	}
	return period
}

// Advance lets time pass and sends what is due.
func (p *Player) Advance(dt time.Duration) {
	p.elapsed, p.behind = p.elapsed+dt, p.behind+dt
	if before := p.frame; len(p.frames) > 1 {
		for p.shown += dt; p.shown >= p.delay(p.frame); p.frame = (p.frame + 1) % len(p.frames) {
			p.shown -= p.delay(p.frame)
		}
		if p.frame != before {
			p.Run.Show(p.frames[p.frame].Picture)
		}
	}
	if speed := p.Run.Script.Art.Marquee; speed != 0 {
		p.scrollTo(chip.Wrap(int(p.first+math.Round(speed*p.elapsed.Seconds())), p.rows()))
	}
}

func (p *Player) scrollTo(rows int) {
	run, regs := p.Run, p.Run.Regs.Clone()
	p.scroll.Set(regs, run.Setup, float64(rows))
	for _, command := range run.Spec.Commands {
		if words := command.Encode(regs); !slices.Equal(words, command.Encode(run.Regs)) {
			for _, op := range run.Spec.Ops(run.Setup.Port, words...) {
				run.Send(&op)
			}
		}
	}
}

// Draw gives the view at one pixel a dot, with the glass as far as it has got.
func (p *Player) Draw(screen *sim.Screen, view sim.View) *image.RGBA {
	dots := screen.Draw(p.Run, view)
	if view != sim.Glass {
		p.lag.Forget()
		return dots
	}
	figures, celsius, dt := p.Run.Module.Optics, p.Run.Setup.Celsius, p.behind.Seconds()
	p.behind = 0
	p.lag.Follow(dots, optics.Settling(dt, optics.Response(figures.Darken, celsius)), optics.Settling(dt, optics.Response(figures.Clear, celsius)))
	return dots
}

// Record gives one period of a view at a scale, as the frames of an animation. A long period gets fewer frames a second.
func Record(run *sim.Run, view sim.View, scale int) ([]draw.Frame, error) {
	const (
		shortestFrame = 40 * time.Millisecond
		mostFrames    = 160
		mostPixels    = 40e6
		gifTick       = 10 * time.Millisecond
	)
	p, err := New(run)
	if err != nil {
		return nil, err
	}
	var screen sim.Screen
	size := screen.Picture(p.Run, view, scale, true).Rect
	count := min(mostFrames, max(2, mostPixels/(size.Dx()*size.Dy())), max(2, int(p.Period()/shortestFrame)))
	dt, frames := p.Period()/time.Duration(count), make([]draw.Frame, count)
	// The first period lets the glass fall into step, so that the loop has no seam.
	for i := -count; i < count; i++ {
		if dots := p.Draw(&screen, view); i >= 0 {
			grid := screen.Grid(p.Run, scale)
			grid.Origin = size.Max.Sub(image.Pt(dots.Rect.Dx()*grid.Cell.X, dots.Rect.Dy()*grid.Cell.Y)).Div(2)
			frames[i] = draw.Frame{Picture: image.NewRGBA(size), Delay: max(dt.Round(gifTick), 2*gifTick)}
			screen.Enlarge(frames[i].Picture, dots, grid)
		}
		p.Advance(dt)
	}
	return frames, nil
}
