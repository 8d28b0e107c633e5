package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/lcdlab/lcdlab/internal/job"
	"github.com/lcdlab/lcdlab/internal/safefile"
)

// console is all that a verb can reach.
type console struct {
	ctx            context.Context
	files          *job.Files
	stdout, stderr io.Writer
}

// note writes a line to standard error.
func (c *console) note(format string, args ...any) {
	fmt.Fprintln(c.stderr, printable(fmt.Sprintf(format, args...)))
}

// printable keeps a user's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return '?'
		}
		return r
	}, text)
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !isFile(w, os.DevNull)
}

// isFile reports whether a path leads to the open file w.
func isFile(w io.Writer, path string) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	open, err := file.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(path)
	return err == nil && os.SameFile(open, named)
}

// The colours of a report.
const (
	bold   = "1"
	dim    = "2"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
)

// report is text on its way to the user.
type report struct {
	bytes.Buffer
	coloured bool
}

// reportFor gives an empty report, in colour if w is a terminal that wants it.
func reportFor(w io.Writer) *report {
	understood := os.Getenv("TERM") != "dumb" && (runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != "")
	return &report{coloured: isTerminal(w) && understood && os.Getenv("NO_COLOR") == ""}
}

func (r *report) printf(format string, args ...any) {
	r.WriteString(printable(fmt.Sprintf(format, args...)))
}

func (r *report) paint(colour, format string, args ...any) {
	if r.coloured {
		r.WriteString("\x1b[" + colour + "m")
		defer r.WriteString("\x1b[0m")
	}
	r.printf(format, args...)
}

// table lines up the cells of rows.
func (r *report) table(rows [][]string) {
	w := tabwriter.NewWriter(r, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(w, printable(strings.Join(row, "\t")))
	}
	_ = w.Flush() // a buffer takes every write
}

// output is where a verb's result goes.
type output struct {
	Output    string `short:"o" placeholder:"FILE" help:"Write to this file, and not to standard output."`
	Overwrite bool   `help:"Let -o replace a file that was read."`
}

// toStdout is also true of /dev/stdout, which must be written through and not replaced.
func (o *output) toStdout(c *console) bool {
	return o.Output == "" || o.Output == "-" || isFile(c.stdout, o.Output) && !c.files.IsInput(o.Output)
}

func (o *output) report(c *console) *report {
	if o.toStdout(c) {
		return reportFor(c.stdout)
	}
	return &report{}
}

// beside is where to talk about the result without getting into it.
func (o *output) beside(c *console) io.Writer {
	if o.toStdout(c) {
		return c.stderr
	}
	return c.stdout
}

func (o *output) write(c *console, content []byte) error {
	if o.toStdout(c) {
		_, err := c.stdout.Write(content)
		return err
	}
	if c.files.IsInput(o.Output) && !o.Overwrite {
		return fmt.Errorf("%s is also an input: name another file, or add --overwrite", o.Output)
	}
	return safefile.Write(o.Output, content)
}

func (o *output) writeJSON(c *console, value any) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	return o.write(c, []byte(printable(text.String())))
}
