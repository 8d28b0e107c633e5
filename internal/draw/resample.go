package draw

import (
	"image"
	"image/draw"
	"math"
	"sync"
)

// light is a pixel in linear light: red, green and blue, each multiplied by the alpha that follows.
type light [4]float32

// plane is a picture in linear light.
type plane struct {
	w, h int
	pix  []light
}

// linearOf holds the light of each sRGB value.
var linearOf = sync.OnceValue(func() *[256]float32 {
	var table [256]float32
	for i := range table {
		v := float64(i) / 255
		table[i] = float32(v / 12.92)
		if v > 0.04045 {
			table[i] = float32(math.Pow((v+0.055)/1.055, 2.4))
		}
	}
	return &table
})

func encodeSRGB(linear float32) uint8 {
	v := float64(min(max(linear, 0), 1))
	if v <= 0.0031308 {
		return uint8(v*12.92*255 + 0.5)
	}
	return uint8((1.055*math.Pow(v, 1/2.4)-0.055)*255 + 0.5)
}

func round(v float64) int { return int(math.Floor(v + 0.5)) }

// taps are the weights of the source pixels, from first on, that make one output pixel.
type taps struct {
	first   int
	weights []float32
}

// filterTaps maps n source pixels onto the outputs from start to end, of which only 0 to count
// are wanted. The kernel is a Hermite curve, which does not ring: flat areas stay flat up to an edge.
func filterTaps(n, start, end, count int) []taps {
	all, size := make([]taps, count), end-start
	step := float64(n) / float64(size)
	reach := max(step, 1)
	for i := max(start, 0); i < min(end, count); i++ {
		centre := (float64(i-start)+0.5)*step - 0.5
		if size%n == 0 { // whole multiples keep pixel art square
			all[i] = taps{(i - start) * n / size, []float32{1}}
			continue
		}
		first, last := max(int(math.Ceil(centre-reach)), 0), min(int(centre+reach), n-1)
		weights, sum := make([]float32, last-first+1), float32(0)
		for j := range weights {
			d := min(math.Abs(float64(first+j)-centre)/reach, 1)
			weights[j] = float32(1 - d*d*(3-2*d))
			sum += weights[j]
		}
		for j := range weights {
			weights[j] /= sum
		}
		all[i] = taps{first, weights}
	}
	return all
}

// resample scales the part from of src onto the part onto of a transparent plane. It reads
// the source a row at a time, so a large photo needs no second copy in memory.
func resample(src image.Image, from image.Rectangle, size image.Point, onto image.Rectangle, negative bool) plane {
	out := plane{size.X, size.Y, make([]light, size.X*size.Y)}
	across := filterTaps(from.Dx(), onto.Min.X, onto.Max.X, size.X)
	down := filterTaps(from.Dy(), onto.Min.Y, onto.Max.Y, size.Y)
	encoded, wide, narrow := image.NewRGBA(box(0, 0, from.Dx(), 1)), make([]light, from.Dx()), make([]light, size.X)
	for y := range from.Dy() {
		isRead := false
		for outY, t := range down {
			if y < t.first || y >= t.first+len(t.weights) {
				continue
			}
			if !isRead {
				clear(encoded.Pix)
				draw.Draw(encoded, encoded.Rect, src, from.Min.Add(image.Pt(0, y)), draw.Src)
				decodeRow(wide, encoded.Pix, negative)
				filterRow(narrow, wide, across)
				isRead = true
			}
			row, weight := out.pix[outY*size.X:][:size.X], t.weights[y-t.first]
			for x := range row {
				row[x].add(&narrow[x], weight)
			}
		}
	}
	return out
}

func (l *light) add(other *light, weight float32) {
	l[0] += other[0] * weight
	l[1] += other[1] * weight
	l[2] += other[2] * weight
	l[3] += other[3] * weight
}

func decodeRow(row []light, premultiplied []uint8, negative bool) {
	linear, flip := linearOf(), uint8(0)
	if negative {
		flip = 255
	}
	for x := range row {
		p := premultiplied[4*x : 4*x+4]
		switch a := int(p[3]); a {
		case 0:
			row[x] = light{}
		case 255:
			row[x] = light{linear[p[0]^flip], linear[p[1]^flip], linear[p[2]^flip], 1}
		default:
			row[x][3] = float32(a) / 255
			for c := range 3 {
				row[x][c] = linear[uint8(min((int(p[c])*255+a/2)/a, 255))^flip] * row[x][3]
			}
		}
	}
}

func filterRow(out, in []light, across []taps) {
	for x, t := range across {
		var sum light
		for i, weight := range t.weights {
			sum.add(&in[t.first+i], weight)
		}
		out[x] = sum
	}
}

// turned is p after a quarter turn clockwise.
func (p plane) turned() plane {
	out := plane{p.h, p.w, make([]light, len(p.pix))}
	for i, pixel := range p.pix {
		out.pix[i%p.w*out.w+p.h-1-i/p.w] = pixel
	}
	return out
}
