package sim

import (
	"image"
	"slices"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
)

// Scan is what the outputs show with the given fields.
func (b *Board) Scan(regs chip.Regs) *chip.Scan {
	scan := &chip.Scan{}
	b.scanInto(scan, regs)
	return scan
}

func (b *Board) scanInto(scan *chip.Scan, regs chip.Regs) {
	_, coms, _ := b.Module.Chip.Outputs(&b.setup)
	*scan = chip.Scan{Rows: scan.Rows[:0]}
	for range coms {
		scan.Rows = append(scan.Rows, chip.Unscanned)
	}
	b.Module.Chip.Scan(regs, &b.setup, scan)
}

// RAMColumn is the column of RAM that a column of the glass shows.
func (b *Board) RAMColumn(scan *chip.Scan, x int) int {
	if scan.Mirror {
		segs, _, _ := b.Module.Chip.Outputs(&b.setup)
		return segs - 1 - b.Segs[x]
	}
	return b.Segs[x]
}

// Layout is how the host's coordinates lie with the given fields.
func (b *Board) Layout(regs chip.Regs) chip.Layout { return b.Module.Chip.Layout(regs, &b.setup) }

// Mirrored reports whether the host's coordinates run against this glass, across and down.
func (b *Board) Mirrored(regs chip.Regs) (x, y bool) {
	layout, g := b.Layout(regs), b.setup.Glass
	return layout.FlipX != g.Seg.Downward, layout.FlipY != g.Com.Downward
}

// UnscannedRows counts the rows of the glass that are never selected.
func (b *Board) UnscannedRows(regs chip.Regs) (n int) {
	scan := b.Scan(regs)
	for _, com := range b.Coms {
		n += chip.Bit(scan.Rows[com] == chip.Unscanned)
	}
	return n
}

// ScrollRange gives the start line at which the host's first row is at the edge of the glass, and the rows that scroll round.
func (b *Board) ScrollRange(regs chip.Regs) (home, rows int) {
	spec, layout := b.Module.Chip, b.Layout(regs)
	_, rows, _ = spec.Outputs(&b.setup)
	if layout.ScrollRows > 0 {
		return layout.ScrollTop, layout.ScrollRows
	}
	if layout.RowWindow {
		return 0, rows
	}
	coms, hostFirst := slices.Clone(b.Coms), chip.Bit(layout.RAMFlipY)*(rows-1)
	if _, mirrored := b.Mirrored(regs); mirrored {
		slices.Reverse(coms)
	}
	scan := b.Scan(regs.With(spec.Controls.StartLine.To(0)))
	for _, com := range coms {
		if row := scan.Rows[com]; row != chip.Unscanned {
			return chip.Wrap(hostFirst-row, rows), rows
		}
	}
	return 0, rows
}

// Scroll is how many rows the start line has moved the picture.
func (b *Board) Scroll(regs chip.Regs) int {
	home, rows := b.ScrollRange(regs)
	return chip.Wrap(regs.Get(b.Module.Chip.Controls.StartLine)-home, rows)
}

// SetScroll is the inverse of Scroll.
func (b *Board) SetScroll(regs chip.Regs, scroll int) {
	home, rows := b.ScrollRange(regs)
	top, field := b.Layout(regs).ScrollTop, b.Module.Chip.Controls.StartLine
	regs.Set(field, min(top+(home-top+scroll)%rows, field.Largest()))
}

// place gives the host's addresses of the dots of the glass.
func (b *Board) place(regs chip.Regs) chip.Placed {
	segs, coms, _ := b.Module.Chip.Outputs(&b.setup)
	layout := b.Layout(regs)
	addresses := func(outputs []int, flip bool, count int) []int {
		list := slices.Clone(outputs)
		for i := 0; flip && i < len(list); i++ {
			list[i] = count - 1 - list[i]
		}
		slices.Sort(list)
		return list
	}
	p := chip.Placed{Columns: addresses(b.Segs, layout.FlipX, segs), Rows: upTo(len(b.Coms))}
	if layout.RowWindow {
		p.Rows = addresses(b.Coms, layout.FlipY, coms)
	}
	if layout.Transposed {
		p.Columns, p.Rows = p.Rows, p.Columns
	}
	return p
}

// PictureAt is the pixel of the host's picture that a dot of the glass shows, through mirrors and scrolling.
func (b *Board) PictureAt(regs chip.Regs, dot image.Point) image.Point {
	segs, coms, _ := b.Module.Chip.Outputs(&b.setup)
	scan, layout, p := b.Scan(regs), b.Layout(regs), b.place(regs)
	host := image.Pt(b.RAMColumn(scan, min(max(dot.X, 0), len(b.Segs)-1)), scan.Rows[b.Coms[min(max(dot.Y, 0), len(b.Coms)-1)]])
	if layout.RAMFlipX {
		host.X = segs - 1 - host.X
	}
	if layout.RAMFlipY {
		host.Y = coms - 1 - host.Y
	}
	if layout.Transposed {
		host.X, host.Y = host.Y, host.X
	}
	x, _ := slices.BinarySearch(p.Columns, host.X)
	return image.Pt(x, host.Y-p.Rows[0])
}

func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

// Encode gives the transfers that draw a picture of the Target's size, as a host that knows this glass would send them.
func (b *Board) Encode(regs chip.Regs, img *image.RGBA) []script.Op {
	p := b.place(regs)
	p.Picture = img
	return b.Module.Chip.Encode(regs, &b.setup, p)
}

// Clear gives the transfers that fill all RAM that can be scanned with zeros.
func (b *Board) Clear(regs chip.Regs) []script.Op {
	spec := b.Module.Chip
	w, h, _ := spec.Outputs(&b.setup)
	if b.Layout(regs).Transposed {
		w, h = h, w
	}
	blank := image.NewRGBA(image.Rect(0, 0, w, h))
	for i := 0; !spec.Colour && i < len(blank.Pix); i++ {
		blank.Pix[i] = 255
	}
	return spec.Encode(regs, &b.setup, chip.Placed{Picture: blank, Columns: upTo(w), Rows: upTo(h)})
}

// VideoFrame puts a picture, which may be nil, where the glass will show it in a black frame of video.
func (r *Run) VideoFrame(img *image.RGBA) *image.RGBA {
	full := image.Rect(0, 0, r.RAM.W, r.RAM.H)
	if img != nil && img.Rect == full {
		return img
	}
	frame, p := image.NewRGBA(full), r.place(r.Regs)
	for y := 0; img != nil && y < len(p.Rows); y++ {
		for x, column := range p.Columns {
			frame.SetRGBA(column, p.Rows[y], img.RGBAAt(x, y))
		}
	}
	return frame
}

// Target is the glass as the host sees it now, with the levels of the module's recommended drive.
func (r *Run) Target() picture.Target {
	g, layout := r.Setup.Glass, r.Layout(r.Regs)
	t := picture.Target{W: g.W, H: g.H, Aspect: g.Pitch.H / g.Pitch.W, Colour: r.Spec.Colour, Levels: layout.Levels}
	if layout.Transposed {
		t.W, t.H, t.Aspect = t.H, t.W, 1/t.Aspect
	}
	ref := referenceOf(r.Module)
	drive := ref.drive
	if !r.Spec.Colour && r.Spec.Controls.Palette == nil {
		drive.EvenShares(layout.Levels[0])
	}
	t.Light = ref.optics.Levels(&drive, roomCelsius)
	return t
}

// Written sums up what the host has put in RAM.
type Written struct {
	// All says that no dot still holds its power-on noise.
	All bool
	// From and To bound the columns that hold the host's picture: those written, or if it wrote them all, those that are not blank.
	From, To int
}

// Written looks through RAM once and remembers the answer.
func (r *Run) Written() Written {
	if r.written != nil {
		return *r.written
	}
	ram, all := &r.RAM, true
	written, inked := make([]bool, ram.W), make([]bool, ram.W)
	_, rows, _ := r.Spec.Outputs(r.Setup)
	for y := range rows {
		for x := range ram.W {
			if !ram.Written(x, y) {
				all = false
				continue
			}
			written[x], inked[x] = true, inked[x] || ram.RGB != nil || ram.Gray[y*ram.W+x] != 0
		}
	}
	if !slices.Contains(written, false) {
		written = inked
	}
	r.written = &Written{All: all, From: max(slices.Index(written, true), 0), To: ram.W}
	for r.written.To > r.written.From && !written[r.written.To-1] {
		r.written.To--
	}
	return *r.written
}
