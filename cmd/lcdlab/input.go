package main

import (
	"fmt"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer"
	"github.com/lcdlab/lcdlab/internal/job"
)

// input is what every verb that works on one sequence takes.
type input struct {
	Inputs []string `arg:"" optional:"" name:"input" sep:"none" help:"A script, a share link, a capture or source files; - is standard input. Left out, it is the recommended init of --panel."`
	choices
}

// choices say how to read a sequence, and what to change in it.
type choices struct {
	Panel   string   `group:"Module" placeholder:"NAME" help:"The module's id or alias, in place of the input's own or a guess."`
	Bus     string   `group:"Module" placeholder:"NAME" help:"Move a script to this bus, or say which one code or a capture uses."`
	Set     []string `group:"Module" sep:"none" placeholder:"NAME=VALUE" help:"Turn a knob (vop=8.5, bias=1/9, gamma=2.2, scroll=10) or set a register field. Repeatable."`
	Temp    string   `group:"Module" placeholder:"CELSIUS" help:"The temperature of the glass."`
	Picture string   `group:"Artwork" placeholder:"FILE" help:"Draw a PNG, JPEG, GIF or BMP file, or one of: ${pictures}."`
	Fit     *string  `group:"Artwork" enum:"${fits}" placeholder:"HOW" help:"How the file fills the glass: ${enum}."`
	Dither  *string  `group:"Artwork" enum:"${dithers}" placeholder:"HOW" help:"How it gets the glass's levels: ${enum}."`
	Symbol  string   `group:"Source code and captures" placeholder:"NAME" help:"The function or table that holds the init."`
	Define  []string `group:"Source code and captures" short:"D" sep:"none" placeholder:"NAME[=VALUE]" help:"Define a macro. Repeatable."`
	Role    []string `group:"Source code and captures" sep:"none" placeholder:"FUNCTION=ROLE" help:"Correct what a function was taken to do. Repeatable."`
	Channel []string `group:"Source code and captures" sep:"none" placeholder:"ROLE=CHANNEL" help:"Correct which channel is clock, data, dc, cs, reset and so on. Repeatable."`
}

func (in *input) start(c *console) (*job.Job, error) {
	return in.startOn(c, job.Request{Inputs: in.Inputs})
}

// startOn completes a request with the flags, carries it out and says how the input was read.
func (ch *choices) startOn(c *console, request job.Request) (*job.Job, error) {
	roles, err := pairs("--role", "FUNCTION=ROLE", ch.Role)
	if err != nil {
		return nil, err
	}
	channels, err := pairs("--channel", "ROLE=CHANNEL", ch.Channel)
	if err != nil {
		return nil, err
	}
	request.Import = importer.Options{Panel: ch.Panel, Bus: ch.Bus, Symbol: ch.Symbol, Defines: ch.Define, Roles: roles, Channels: channels}
	request.Temp, request.Sets, request.Picture = ch.Temp, ch.Set, ch.Picture
	if ch.Fit != nil {
		request.Fit = *ch.Fit
	}
	if ch.Dither != nil {
		request.Dither = *ch.Dither
	}
	j, err := job.Start(c.files, request)
	if j.Reading != nil {
		ch.tellReading(c, j.Reading)
	}
	return j, err
}

func pairs(flag, form string, items []string) (map[string]string, error) {
	values := map[string]string{}
	for _, item := range items {
		name, value, ok := strings.Cut(item, "=")
		if !ok {
			return nil, fmt.Errorf("%s takes %s, not %q", flag, form, item)
		}
		values[strings.TrimSpace(name)] = strings.TrimSpace(value)
	}
	return values, nil
}

func (ch *choices) tellReading(c *console, r *importer.Result) {
	if r.Kind != importer.Source && ch.Symbol+strings.Join(ch.Define, "")+strings.Join(ch.Role, "") != "" {
		c.note("This is a %s, so --symbol, -D and --role do nothing.", r.Kind)
	}
	if r.Kind != importer.Capture && len(ch.Channel) > 0 {
		c.note("This is no capture, so --channel does nothing.")
	}
	if r.PanelGuessed && r.Script != nil {
		c.note("The panel is taken to be %s; --panel names another.", r.Script.Panel)
	}
	if len(r.Symbols) > 1 {
		c.note("The init is %s; --symbol chooses among %s.", r.Symbol, strings.Join(r.Symbols, ", "))
	} else if r.Symbol != "" {
		c.note("The init is %s.", r.Symbol)
	}
	tellRoles(c, r)
	if len(r.Unknown) > 0 {
		c.note("These names are not defined: %s. Add the files that define them, or use -D.", strings.Join(r.Unknown, ", "))
	}
	for _, note := range r.Notes {
		c.note("%s", note)
	}
}

func tellRoles(c *console, r *importer.Result) {
	var rows [][]string
	for _, role := range r.Roles {
		rows = append(rows, []string{"", role.Function, role.Role, role.Why})
	}
	for _, a := range r.Assignments {
		rows = append(rows, []string{"", a.Role, a.Channel, a.Why})
	}
	switch {
	case r.Kind == importer.Capture && len(r.Channels) > 0:
		c.note("The channels are %s; --channel ROLE=CHANNEL assigns one.", strings.Join(r.Channels, ", "))
	case len(rows) > 0:
		c.note("The functions are read like this; --role FUNCTION=ROLE corrects one.")
	}
	var table report
	table.table(rows)
	_, _ = table.WriteTo(c.stderr) // there is nowhere else to say so
}
