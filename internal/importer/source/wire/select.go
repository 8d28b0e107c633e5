package wire

// A serial bus is shared. What goes out while the panel's select is high is for another chip, or for none.

// selection follows the select pin.
type selection struct {
	level level
	// found counts the serial words by the level that they found.
	found [high + 1]int
}

// isTrusted reports whether the pin frames nearly all words, and so is the panel's and is read the right way up.
func (s selection) isTrusted() bool {
	const fewest, manyMore = 5, 4
	return s.found[low] >= fewest && s.found[low] >= manyMore*s.found[high]
}

// passesBy reports whether a word goes out on a serial bus while the panel is not selected.
func (w *walker) passesBy(b beat) bool {
	if b.link != spiLink || w.selection.level == unsure || b.from.kind == opaque && b.from.event.Defined {
		return false
	}
	if w.selection.found[w.selection.level]++; w.selection.level == low || !w.selectTrusted {
		return false
	}
	w.account.note("Some bytes go out while the display's chip select is high, and are left out.")
	return true
}
