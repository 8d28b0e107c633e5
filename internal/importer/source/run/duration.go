package run

import (
	"slices"
	"strings"
)

// Nanoseconds is the Name of a value that one of the durations made.
const Nanoseconds = "nanoseconds"

var durations = map[string]float64{
	"from_secs": 1e9, "from_millis": 1e6, "from_micros": 1e3, "seconds": 1e9, "milliseconds": 1e6, "microseconds": 1e3,
	"K_SECONDS": 1e9, "K_MSEC": 1e6, "K_USEC": 1e3, "MS2ST": 1e6, "US2ST": 1e3, "S2ST": 1e9, "TIME_MS2I": 1e6, "TIME_US2I": 1e3,
	"msecs_to_jiffies": 1e6, "rt_tick_from_millisecond": 1e6,
	"make_timeout_time_ms": 1e6, "make_timeout_time_us": 1e3,
}

// unitTaken is the unit, in nanoseconds, of a call that makes a duration or a count of ticks. It is 0 for any other call.
func unitTaken(name string) float64 {
	if unit := durations[name]; unit != 0 || !containsAny(name, "TICK", "Tick", "tick") {
		return unit
	}
	from, _, converts := strings.Cut(strings.ReplaceAll(folded(name), "2", "to"), "totick")
	endsIn := func(units ...string) bool {
		return converts && slices.ContainsFunc(units, func(unit string) bool { return strings.HasSuffix(from, unit) })
	}
	switch {
	case endsIn("ms", "msec", "msecs", "millis", "milliseconds"):
		return 1e6
	case endsIn("us", "usec", "usecs", "micros", "microseconds"):
		return 1e3
	}
	return 0
}
