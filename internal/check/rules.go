package check

import "github.com/lcdlab/lcdlab/internal/chip"

// Rule describes one kind of finding. Its name is a promise to scripts and programs, and never changes.
type Rule struct {
	Name string
	// Worst is the highest severity that it can have.
	Worst          chip.Severity
	Group, Meaning string
}

const (
	nothingShows = "Nothing shows"
	driveGroup   = "Drive"
	geometry     = "Geometry"
	pixels       = "Pixels"
	protocol     = "Protocol"
	timing       = "Timing"
	harm         = "Harm"
	general      = "The script itself"
)

// Rules lists every rule. Only the manual and tests read it, which keeps it out of the wasm.
var Rules = []Rule{
	{"asleep", chip.Error, nothingShows, "The chip is left in sleep, standby or power save."},
	{"oscillator-off", chip.Error, nothingShows, "The oscillator is never started."},
	{"power-off", chip.Error, nothingShows, "A booster, regulator, follower, pump or VCOM stage is left off."},
	{"display-off", chip.Error, nothingShows, "The display is left off, or only half on."},
	{"all-dots-forced", chip.Error, nothingShows, "Every dot is forced on or off, whatever RAM holds."},
	{"command-set", chip.Error, nothingShows, "Another command set or register page is selected and never left, or is needed and never selected."},

	{"vop-low", chip.Error, driveGroup, "The voltage is too low for this glass, or for the chip: a faint picture, or pale blacks on a TFT."},
	{"vop-high", chip.Error, driveGroup, "The voltage is too high for this glass: a dark picture."},
	{"vop-never-set", chip.Error, driveGroup, "The voltage stays at its reset value."},
	{"bias-mismatch", chip.Error, driveGroup, "Vop is the rated one, and the bias is not."},
	{"duty-mismatch", chip.Error, driveGroup, "Vop is the rated one, and more lines are scanned than it is rated for."},
	{"booster-limit", chip.Error, driveGroup, "The booster cannot give the voltage that is asked for, or not under load."},
	{"vcom-offset", chip.Warning, driveGroup, "VCOM leaves DC across a TFT's cells, so mid grays flicker."},
	{"flicker", chip.Warning, driveGroup, "The frame rate is below 60 Hz on passive glass, or 45 Hz on a TFT."},

	{"mirrored", chip.Warning, geometry, "One direction runs against the glass's wiring."},
	{"upside-down", chip.Note, geometry, "Both directions do, which is right for a module that is mounted that way."},
	{"mirror-half-set", chip.Warning, geometry, "Only one of two mirror bits that belong together is set."},
	{"column-offset", chip.Warning, geometry, "The picture is drawn in other columns of RAM than the glass shows."},
	{"start-line", chip.Warning, geometry, "The start line does not put the first row at the edge of the glass."},
	{"rows-unscanned", chip.Error, geometry, "The duty, the first COM or a partial mode leaves rows of the glass blank."},
	{"gate-order", chip.Warning, geometry, "The gates are scanned in another order than they are wired in."},
	{"scroll-area", chip.Warning, geometry, "The scroll areas do not add up, or scrolling starts outside them."},
	{"outside-ram", chip.Warning, geometry, "Display data runs past the edge of RAM."},
	{"ram-unwritten", chip.Warning, geometry, "The glass shows RAM that is never written, which is noise at power-on."},

	{"pixel-format", chip.Error, pixels, "The data is in another pixel format than the chip expects, or no format is chosen."},
	{"colour-order", chip.Warning, pixels, "Red and blue are exchanged."},
	{"negative", chip.Warning, pixels, "The picture is inverted."},
	{"palette-missing", chip.Warning, pixels, "The gray palette is not loaded, or not all of it."},
	{"palette-too-wide", chip.Warning, pixels, "Pulse widths in the palette are above the steps of the PWM."},
	{"picture-flat", chip.Warning, pixels, "The palette, or contrast and brightness, leave the picture nearly one shade."},
	{"gamma-not-monotonic", chip.Warning, pixels, "A lighter gray comes out darker than the one before it."},

	{"operand-side", chip.Error, protocol, "An operand, or every command, is sent with the wrong level of A0 (D/C, RS)."},
	{"missing-operand", chip.Error, protocol, "A command gets fewer operands than it takes."},
	{"operand-order", chip.Error, protocol, "The bytes of an operand are sent in the wrong order."},
	{"operand-too-wide", chip.Warning, protocol, "An operand has bits that its field cannot hold."},
	{"undefined-value", chip.Error, protocol, "A field gets a code that the datasheet does not define, or that the chip ignores."},
	{"unknown-command", chip.Warning, protocol, "An opcode or register is not in the chip's table."},
	{"test-command", chip.Warning, protocol, "An opcode is one of the factory's tests."},
	{"stray-data", chip.Warning, protocol, "Data comes that no command takes."},
	{"undone-by-reset", chip.Error, protocol, "A reset comes after settings, and they are not made again."},
	{"no-reset", chip.Note, protocol, "The sequence never pulses the reset pin."},
	{"i2c-address", chip.Error, protocol, "I2C writes go to an address at which the chip does not answer."},
	{"bus-not-offered", chip.Warning, protocol, "The chip has this bus, and the module's connector does not."},

	{"wait-too-short", chip.Warning, timing, "A command comes too soon after a reset, a wake-up or a power stage."},
	{"reset-too-short", chip.Warning, timing, "A captured reset pulse is too short."},
	{"bus-clock", chip.Warning, timing, "The bus clock is above the datasheet's limit."},
	{"video-format", chip.Error, timing, "The chip is set for another kind of pixel input than the host sends."},
	{"video-polarity", chip.Error, timing, "The chip and the host disagree on the active level of DE or a sync."},
	{"video-porch", chip.Warning, timing, "The chip and the host disagree on where the picture lies in a line or frame."},
	{"video-limit", chip.Warning, timing, "The host's video timing is outside the datasheet's limits."},

	{"otp-burn", chip.Error, harm, "The sequence programs the one-time memory, or prepares to."},
	{"vop-over-limit", chip.Error, harm, "Vop is above the chip's own limit."},
	{"vout-over-limit", chip.Warning, harm, "The booster's ratio times the supply is above the limit on VOUT."},

	{"unread", chip.Error, general, "An import could not read a statement, so the sequence may be incomplete."},
	{"no-rating", chip.Note, general, "Custom glass has no rating, so the contrast shown is a guess."},
	{"temperature", chip.Note, general, "The scene is outside the module's temperature range."},
}
