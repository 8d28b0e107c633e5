package optics

import "math"

// XY is a CIE 1931 chromaticity.
type XY struct{ X, Y float64 }

// Primaries are the chromaticities of a colour filter.
type Primaries struct{ Red, Green, Blue, White XY }

// Vector is a colour in linear light.
type Vector [3]float64

// Matrix is three rows.
type Matrix [3]Vector

var (
	xyzToSRGB = Matrix{{3.2406, -1.5372, -0.4986}, {-0.9689, 1.8758, 0.0415}, {0.0557, -0.2040, 1.0570}}
	bradford  = Matrix{{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}
	d65       = XY{0.3127, 0.3290}
)

func (c XY) xyz() Vector { return Vector{c.X / c.Y, 1, (1 - c.X - c.Y) / c.Y} }

// SRGB is the chromaticity in linear sRGB, with its largest channel 1.
func (c XY) SRGB() Vector {
	rgb := xyzToSRGB.apply(c.xyz())
	return rgb.Scale(1 / max(rgb[0], rgb[1], rgb[2]))
}

// ToSRGB takes the light of the three subpixels to linear sRGB, for an eye that has adapted to the filter's white.
func (p Primaries) ToSRGB() Matrix {
	columns := Matrix{p.Red.xyz(), p.Green.xyz(), p.Blue.xyz()}.transpose()
	toXYZ := columns.times(diagonal(columns.inverse().apply(p.White.xyz())))
	from, to := bradford.apply(p.White.xyz()), bradford.apply(d65.xyz())
	adapt := bradford.inverse().times(diagonal(Vector{to[0] / from[0], to[1] / from[1], to[2] / from[2]})).times(bradford)
	return xyzToSRGB.times(adapt).times(toXYZ)
}

// Scale multiplies every channel.
func (v Vector) Scale(k float64) Vector { return Vector{v[0] * k, v[1] * k, v[2] * k} }

// Filter multiplies channel by channel.
func (v Vector) Filter(w Vector) Vector { return Vector{v[0] * w[0], v[1] * w[1], v[2] * w[2]} }

// Plus adds two lights.
func (v Vector) Plus(w Vector) Vector { return Vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }

func (v Vector) dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v Vector) cross(w Vector) Vector {
	return Vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

func diagonal(v Vector) Matrix { return Matrix{{v[0], 0, 0}, {0, v[1], 0}, {0, 0, v[2]}} }

func (m Matrix) apply(v Vector) Vector { return Vector{m[0].dot(v), m[1].dot(v), m[2].dot(v)} }

// Column is what one input alone gives.
func (m Matrix) Column(i int) Vector { return Vector{m[0][i], m[1][i], m[2][i]} }

func (m Matrix) transpose() Matrix { return Matrix{m.Column(0), m.Column(1), m.Column(2)} }

func (m Matrix) times(n Matrix) Matrix {
	return Matrix{m.apply(n.Column(0)), m.apply(n.Column(1)), m.apply(n.Column(2))}.transpose()
}

func (m Matrix) inverse() Matrix {
	k := 1 / m[0].dot(m[1].cross(m[2]))
	return Matrix{m[1].cross(m[2]).Scale(k), m[2].cross(m[0]).Scale(k), m[0].cross(m[1]).Scale(k)}.transpose()
}

// Encode gives the sRGB value of linear light, clipped to 0..1.
func Encode(linear float64) uint8 {
	if linear <= 0.0031308 {
		return uint8(max(linear, 0)*12.92*255 + 0.5)
	}
	return uint8((1.055*math.Pow(min(linear, 1), 1/2.4)-0.055)*255 + 0.5)
}

// Decode gives the linear light of an sRGB value.
func Decode(value uint8) float64 {
	v := float64(value) / 255
	if v <= 0.04045 {
		return v / 12.92
	}
	return math.Pow((v+0.055)/1.055, 2.4)
}
