// Package origin says where a figure came from, so that no estimate passes for a fact.
package origin

// Origin is the source of a fact. Later values are weaker.
type Origin uint8

// The origins, strongest first.
const (
	Module Origin = iota
	Datasheet
	Owner
	Calculated
	Sibling
	Drivers
	Fitted
	Borrowed
	Assumed
)

var wording = [...]struct{ tag, phrase string }{
	Module:     {"datasheet", "from the module datasheet"},
	Datasheet:  {"datasheet", "from the controller datasheet"},
	Owner:      {"yours", "as given in the script"},
	Calculated: {"calculated", "calculated"},
	Sibling:    {"sibling", "from the datasheet of a sibling chip"},
	Drivers:    {"drivers", "from public drivers"},
	Fitted:     {"fitted", "fitted to datasheet values"},
	Borrowed:   {"borrowed", "borrowed from a similar module"},
	Assumed:    {"assumed", "assumed: illustrative only"},
}

// Tag is the one word shown beside a figure.
func (o Origin) Tag() string { return wording[o].tag }

func (o Origin) String() string { return wording[o].phrase }

// Weakest is the origin of a result that rests on all the given ones.
func Weakest(first Origin, others ...Origin) Origin {
	for _, o := range others {
		first = max(first, o)
	}
	return first
}
