package limits

const (
	// CaptureBytes is the size of a capture. It is streamed, so TrafficBytes and Steps are what bound memory.
	CaptureBytes int64 = 32 << 30
	// CaptureLineBytes is the length of one line of a capture.
	CaptureLineBytes = 1 << 20
	// CaptureChannels is the number of wires that are read from a capture.
	CaptureChannels = 64
	// CaptureSignals is the number of signals that a VCD file declares.
	CaptureSignals = 100_000
	// CaptureTitleLines is the number of lines above a capture's header.
	CaptureTitleLines = 200
)
