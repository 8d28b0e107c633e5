// Command lcdlab shows what an LCD module will display for the bytes that firmware sends it, says
// what is wrong with those bytes, and writes the corrected init code. docs/command.md is its manual.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/lcdlab/lcdlab/internal/job"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/site"
)

// version is set by the linker in a release.
var version string

type cli struct {
	Version kong.VersionFlag `help:"Print the version."`

	Serve   serveVerb   `cmd:"" help:"Serve the site on this machine."`
	Site    siteVerb    `cmd:"" help:"Write the site as static files."`
	Panels  panelsVerb  `cmd:"" help:"List the modules."`
	Render  renderVerb  `cmd:"" help:"Draw what the module would show."`
	Explain explainVerb `cmd:"" help:"List the sequence, and what each step does."`
	Check   checkVerb   `cmd:"" help:"Say what is wrong, and mend it."`
	Measure measureVerb `cmd:"" help:"Give the voltages, contrast, gamma and rates."`
	Tune    tuneVerb    `cmd:"" help:"Find the best contrast and gamma within the ratings."`
	Export  exportVerb  `cmd:"" help:"Write the sequence as code, or as a script."`
	Diff    diffVerb    `cmd:"" help:"Compare two sequences by meaning."`
}

const description = `Shows what an LCD module will display for the bytes that firmware sends it, says what is wrong with them, and writes the corrected init code.

Examples:

    lcdlab serve
    lcdlab check init.c --fix -o fixed.lcd
    lcdlab render fixed.lcd -o glass.png
    lcdlab export fixed.lcd --to c -o display.c

Exit status: 0 fine; 1 the sequence has errors, or the picture is not the expected one; 2 bad usage or unreadable input.`

// status ends the command with nothing more to say.
type status int

const (
	fine status = iota
	faulty
	unusable
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	// Collecting early keeps the largest inputs that the limits allow within a 1 GB cap.
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(256 << 20)
	}
	os.Exit(int(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)))
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) (result status) {
	c := &console{ctx: ctx, files: &job.Files{Stdin: stdin}, stdout: stdout, stderr: stderr}
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case status: // kong has printed the help or the version
			result = cause
		default:
			c.note("lcdlab: internal error: %v", cause)
			c.note("This is a bug in lcdlab %s. Please report it, with the input and the command line.", release())
			result = unusable
		}
	}()
	err := c.dispatch(args)
	if s, ok := errors.AsType[status](err); ok || err == nil {
		return s
	}
	c.note("lcdlab: %v", err)
	return unusable
}

func (c *console) dispatch(args []string) error {
	parser := kong.Must(&cli{}, kong.Name("lcdlab"), kong.Description(description), kong.Writers(c.stdout, c.stderr),
		kong.Exit(func(code int) { panic(status(code)) }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 110}),
		kong.Vars{
			"version": "lcdlab " + release(), "addr": site.DefaultAddr, "pictures": strings.Join(job.BuiltIn(), ", "),
			"fits": strings.Join(script.Fits, ","), "dithers": strings.Join(script.Dithers, ","),
		})
	switch {
	case len(args) == 0:
		parser.Stdout, parser.Exit = c.stderr, func(int) { panic(unusable) }
		args = []string{"--help"}
	case args[0] == "help":
		args = append(args[1:len(args):len(args)], "--help")
	}
	parsed, err := parser.Parse(joinTemp(args))
	if err != nil {
		return fmt.Errorf("%w (see lcdlab --help)", err)
	}
	return parsed.Run(c)
}

// joinTemp lets "--temp -10" through, where kong would see a flag -1.
func joinTemp(args []string) []string {
	for i := 0; i+1 < len(args); i++ {
		if args[i] == "--temp" && !strings.HasPrefix(args[i+1], "--") {
			args = slices.Concat(args[:i], []string{"--temp=" + args[i+1]}, args[i+2:])
		}
	}
	return args
}

func release() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok {
		return info.Main.Version
	}
	return version
}
