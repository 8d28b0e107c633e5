package limits

// Bounds on the command's pictures.
const (
	// ImageFileBytes is the size of a file given as a picture.
	ImageFileBytes = 256 << 20
	// RenderPixels is the size of the dots of a rendered view, enlarged.
	RenderPixels = 20_000_000
)
