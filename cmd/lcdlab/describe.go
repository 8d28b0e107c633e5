package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/compare"
	"github.com/lcdlab/lcdlab/internal/job"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

type panelsVerb struct {
	JSON bool `help:"Write JSON."`
	output
}

type panelJSON struct {
	ID         string   `json:"id"`
	Alias      string   `json:"alias"`
	Controller string   `json:"controller"`
	Maker      string   `json:"maker"`
	Part       string   `json:"part"`
	Kind       string   `json:"kind"`
	Width      int      `json:"width"`
	Height     int      `json:"height"`
	Buses      []string `json:"buses"`
	ChipBuses  []string `json:"chip_buses"`
	Knobs      []string `json:"knobs"`
	Fields     []string `json:"fields"`
}

func (*panelsVerb) Help() string {
	return "With --json it also lists the knobs and register fields that --set takes.\n\nExample:\n\n    lcdlab panels --json"
}

func (v *panelsVerb) Run(c *console) error {
	var list []panelJSON
	rows := [][]string{{"ID", "ALIAS", "CONTROLLER", "DOTS", "BUSES"}}
	for _, m := range sim.Modules() {
		p, err := describePanel(m)
		if err != nil {
			return err
		}
		buses := strings.Join(p.Buses, " ")
		if more := slices.DeleteFunc(slices.Clone(p.ChipBuses), func(name string) bool { return slices.Contains(p.Buses, name) }); len(more) > 0 {
			buses += " (the chip also " + strings.Join(more, " ") + ")"
		}
		list, rows = append(list, p), append(rows, []string{p.ID, p.Alias, p.Controller, fmt.Sprintf("%dx%d %s", p.Width, p.Height, p.Kind), buses})
	}
	if v.JSON {
		return v.writeJSON(c, list)
	}
	r := v.report(c)
	r.table(rows)
	return v.write(c, r.Bytes())
}

func describePanel(m *chip.Module) (panelJSON, error) {
	p := panelJSON{ID: m.ID, Alias: m.Alias, Controller: m.Chip.Name, Maker: m.Maker, Part: m.Part, Kind: m.Kind, Width: m.Glass.W, Height: m.Glass.H, Buses: m.Buses}
	s, err := tune.Default(m.ID)
	if err != nil {
		return p, err
	}
	run, err := sim.Replay(s, sim.Options{})
	if err != nil {
		return p, err
	}
	for _, port := range m.Chip.Ports {
		p.ChipBuses = append(p.ChipBuses, port.Name)
	}
	for _, knob := range tune.Knobs(run) {
		p.Knobs = append(p.Knobs, knob.Name)
	}
	for _, field := range m.Chip.Fields {
		p.Fields = append(p.Fields, field.Name)
	}
	return p, nil
}

func heading(r *report, run *sim.Run) {
	r.paint(bold, "%s on %s", run.Title(), run.Setup.Port.Title())
	r.printf("\n")
}

type explainVerb struct {
	input
	output
}

func (*explainVerb) Help() string {
	return "Each step stands beside its line in the input.\n\nExamples:\n\n    lcdlab explain init.c\n    lcdlab explain boot.vcd --channel dc=D3"
}

func (v *explainVerb) Run(c *console) error {
	const hexWidth = 23
	j, err := v.start(c)
	if err != nil {
		return err
	}
	r, run, width := v.report(c), j.Run, 0
	severalFiles := slices.ContainsFunc(run.Ops, func(op script.Op) bool { return op.Line != 0 && op.File != run.Source(0).File })
	place := func(op script.Op) string {
		switch {
		case op.Line == 0:
			return "+"
		case severalFiles && op.File != "":
			return filepath.Base(op.File) + ":" + strconv.Itoa(op.Line)
		}
		return strconv.Itoa(op.Line)
	}
	for _, op := range run.Ops {
		width = max(width, len(place(op)))
	}
	heading(r, run)
	for step, meaning := range run.Explain(0, len(run.Steps)) {
		side := ""
		if spans := run.SpansOf(step); len(spans) > 0 {
			side = map[bool]string{false: "cmd", true: "data"}[spans[0].Data]
		}
		r.paint(dim, "%*s  %-4s ", width, place(run.Source(step)), side)
		r.printf("%-*s  %s\n", hexWidth+len(" ..."), run.Hex(step, hexWidth), meaning)
	}
	return v.write(c, r.Bytes())
}

type measureVerb struct {
	input
	JSON bool `help:"Write JSON."`
	output
}

func (*measureVerb) Help() string {
	return "Each figure says where it comes from.\n\nExamples:\n\n    lcdlab measure init.c\n    lcdlab measure design.lcd --temp -10 --set vop=8.7 --json"
}

func (v *measureVerb) Run(c *console) error {
	j, err := v.start(c)
	if err != nil {
		return err
	}
	readings, levels := j.Run.Measure()
	if v.JSON {
		return v.writeJSON(c, measurements(j.Run, readings, levels))
	}
	var rows [][]string
	for _, reading := range readings {
		rows = append(rows, []string{reading.Label, reading.Text, reading.Origin.String()})
	}
	r := v.report(c)
	heading(r, j.Run)
	r.table(rows)
	r.printf("Light of each level, darkest first: %s\n", strings.Trim(fmt.Sprintf("%.3f", levels), "[]"))
	for _, assumption := range j.Run.Assumptions() {
		r.paint(dim, "Assumed: %s", assumption)
		r.printf("\n")
	}
	return v.write(c, r.Bytes())
}

func measurements(run *sim.Run, readings []sim.Reading, levels []float64) map[string]any {
	origins := map[string]string{}
	all := map[string]any{"levels": levels, "origins": origins, "assumptions": run.Assumptions()}
	for _, reading := range readings {
		all[reading.Key], origins[reading.Key] = reading.Value, reading.Origin.Tag()
		if math.IsNaN(reading.Value) || math.IsInf(reading.Value, 0) {
			all[reading.Key] = nil
		}
	}
	return all
}

type diffVerb struct {
	A string `arg:"" help:"A script, a share link, a source file or a capture."`
	B string `arg:"" help:"Another."`
	choices
	JSON bool `help:"Write JSON."`
	output
}

type differenceJSON struct {
	What string `json:"what"`
	A    string `json:"a"`
	B    string `json:"b"`
}

func (*diffVerb) Help() string {
	return "The flags apply to both sides. The exit status is 0 whether or not they differ.\n\nExample:\n\n    lcdlab diff vendor.c boot.vcd"
}

func (v *diffVerb) Run(c *console) error {
	a, err := v.startOn(c, job.Request{Inputs: []string{v.A}})
	if err != nil {
		return err
	}
	b, err := v.startOn(c, job.Request{Inputs: []string{v.B}})
	if err != nil {
		return err
	}
	r, list := v.report(c), []differenceJSON{}
	for _, d := range compare.Runs(a.Run, b.Run) {
		list = append(list, differenceJSON(d))
		r.printf("%v\n", d)
	}
	if v.JSON {
		return v.writeJSON(c, map[string][]differenceJSON{"differences": list})
	}
	if len(list) == 0 {
		r.printf("No difference: the two sequences mean the same.\n")
	}
	return v.write(c, r.Bytes())
}
