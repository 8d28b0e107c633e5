package limits

// Bounds on reading source code.
const (
	// SourceFiles is the number of files in one import, included ones too.
	SourceFiles = 200
	// SourceTokens is the words and signs of all the files, and again of all that their macros expand to.
	SourceTokens = 1_200_000
	// SourceNesting is the depth of brackets, blocks, macros within macros, and includes.
	SourceNesting = 200
	// CallDepth is the depth of calls.
	CallDepth = 64
	// LoopSteps is the statements and expressions carried out in one run of an init.
	LoopSteps = 20_000_000
	// ArrayCells is the elements of all the arrays that one run makes.
	ArrayCells = 4_000_000
	// SourceEvents is the calls, pin changes and transfers that one run makes.
	SourceEvents = 1_000_000
)
