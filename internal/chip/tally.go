package chip

// Tally notices display data whose length fits its window in another pixel format than the chip's.
type Tally struct {
	step, size          int
	opened, dots, bytes int
	expected            int
	others              []int
}

// Open starts a run into a window of so many dots. Sizes are in bytes for two dots.
func (t *Tally) Open(step, dots, expected int, others []int) {
	t.step, t.size = t.Misfit()
	t.opened, t.dots, t.bytes, t.expected, t.others = step, dots, 0, expected, others
}

// Add counts bytes of the run.
func (t *Tally) Add(bytes int) { t.bytes += bytes }

// Misfit gives the step that opened the first run that did not fit, and the size at which it would have, or 0.
func (t *Tally) Misfit() (step, size int) {
	const fewestDots = 64 // less could be chance
	for _, size := range t.others {
		if t.size == 0 && size != t.expected && t.dots >= fewestDots && 2*t.bytes == size*t.dots {
			return t.opened, size
		}
	}
	return t.step, t.size
}
