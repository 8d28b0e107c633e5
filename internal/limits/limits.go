// Package limits holds the bounds on what a user can bring. docs/limits.md lists them.
package limits

const (
	// ScriptBytes is the size of a .lcd file.
	ScriptBytes = 64 << 20
	// SourceBytes is the size of all the source files of one import.
	SourceBytes = 16 << 20
	// TrafficBytes is all that one sequence puts on the bus, repeats expanded.
	TrafficBytes = 64 << 20
	// Steps is the number of lines, and of commands, in one sequence.
	Steps = 1_000_000
	// Nesting is the depth of brackets in a script.
	Nesting = 16
	// GlassSide is the dots along either side of a glass; each chip has fewer outputs still.
	GlassSide = 1024
	// ImagePixels is the size of a picture as it is decoded.
	ImagePixels = 50_000_000
	// AssetBytes is the size of the image, and of the font, that a script carries.
	AssetBytes = 16 << 20
	// Texts is the number of text items in one artwork.
	Texts = 64
	// LinkChars is the length of the fragment of a share link that we write.
	LinkChars = 32_000
	// LinkBytes is the size of a share link's script, unpacked.
	LinkBytes = 4 << 20
	// ExportBytes is the display data in one export, repeats folded: above a recording of 100 colour frames.
	ExportBytes = 16 << 20
	// WaitSeconds is the length of one wait.
	WaitSeconds = 3600
)
