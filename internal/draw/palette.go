package draw

import (
	"image"
	"image/color"
)

const paletteSize = 256

// packed is an opaque colour as 0xRRGGBB.
type packed = uint32

// eachColour visits the pixels of img, laid over white, row by row.
func eachColour(img *image.RGBA, visit func(packed)) {
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		row := img.Pix[img.PixOffset(img.Rect.Min.X, y):][:4*img.Rect.Dx()]
		for ; len(row) >= 4; row = row[4:] {
			gap := 255 - row[3]
			visit(packed(row[0]+gap)<<16 | packed(row[1]+gap)<<8 | packed(row[2]+gap))
		}
	}
}

// choosePalette keeps every colour if a GIF can hold them all, and otherwise groups them.
func choosePalette(frames []Frame) (color.Palette, func(packed) uint8) {
	var palette color.Palette
	indices := map[packed]uint8{}
	for _, frame := range frames {
		eachColour(frame.Picture, func(c packed) {
			if len(palette) > paletteSize {
				return
			}
			if _, known := indices[c]; !known {
				indices[c] = uint8(len(palette))
				palette = append(palette, rgb(c))
			}
		})
	}
	if len(palette) > paletteSize {
		return groupedPalette(frames)
	}
	return palette, func(c packed) uint8 { return indices[c] }
}

// cell is the pixels whose colours agree in the top six bits of each channel.
type cell struct {
	key   uint32
	count float64
	sum   [3]float64
}

func cellKey(c packed) uint32 { return c>>6&0x3f000 | c>>4&0xfc0 | c>>2&0x3f }

func histogram(frames []Frame) (cells []cell) {
	places := make([]int32, 1<<18) // one more than the index in cells
	for _, frame := range frames {
		eachColour(frame.Picture, func(c packed) {
			key := cellKey(c)
			if places[key] == 0 {
				cells = append(cells, cell{key: key})
				places[key] = int32(len(cells))
			}
			at := &cells[places[key]-1]
			at.count++
			at.sum[0] += float64(c >> 16)
			at.sum[1] += float64(c >> 8 & 255)
			at.sum[2] += float64(c & 255)
		})
	}
	return cells
}

// group is the cells that share a palette entry. Their squared error is greatest, at spread, in the channel widest.
type group struct {
	cells  []cell
	mean   [3]float64
	widest int
	spread float64
}

func newGroup(cells []cell) group {
	g := group{cells: cells}
	for channel := range g.mean {
		var count, sum, squares float64
		for _, c := range cells {
			count, sum, squares = count+c.count, sum+c.sum[channel], squares+c.sum[channel]*c.sum[channel]/c.count
		}
		g.mean[channel] = sum / count
		if spread := squares - sum*sum/count; spread > g.spread && len(cells) > 1 {
			g.widest, g.spread = channel, spread
		}
	}
	return g
}

// split cuts a group of two or more cells at its mean.
func (g group) split() (low, high group) {
	n := 0
	for i, c := range g.cells {
		if c.sum[g.widest] < g.mean[g.widest]*c.count {
			g.cells[n], g.cells[i] = c, g.cells[n]
			n++
		}
	}
	n = min(max(n, 1), len(g.cells)-1)
	return newGroup(g.cells[:n]), newGroup(g.cells[n:])
}

// groupedPalette splits the group with the most error until the palette is full.
func groupedPalette(frames []Frame) (color.Palette, func(packed) uint8) {
	groups := []group{newGroup(histogram(frames))}
	for len(groups) < paletteSize {
		worst := 0
		for i, g := range groups {
			if g.spread > groups[worst].spread {
				worst = i
			}
		}
		if groups[worst].spread == 0 {
			break
		}
		low, high := groups[worst].split()
		groups[worst] = low
		groups = append(groups, high)
	}
	palette, indices := make(color.Palette, len(groups)), make([]uint8, 1<<18)
	for i, g := range groups {
		palette[i] = color.RGBA{uint8(round(g.mean[0])), uint8(round(g.mean[1])), uint8(round(g.mean[2])), 255}
		for _, c := range g.cells {
			indices[c.key] = uint8(i)
		}
	}
	return palette, func(c packed) uint8 { return indices[cellKey(c)] }
}
