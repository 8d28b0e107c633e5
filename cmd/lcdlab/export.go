package main

import (
	"errors"

	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/export"
	"github.com/lcdlab/lcdlab/internal/job"
)

type exportVerb struct {
	input
	To    string `required:"" enum:"c,go,lcd,embed,arduino,micropython,dts" placeholder:"TARGET" help:"One of ${enum}. embed is a script with its artwork ready drawn, for <lcd-panel>."`
	Force bool   `help:"Export code even if the sequence has errors."`
	output
}

func (*exportVerb) Help() string {
	return "Code is written only for a sequence with no error, unless forced. With no INPUT it holds the init alone.\n\n" +
		"Examples:\n\n    lcdlab export design.lcd --to c -o display.c\n    lcdlab export design.lcd --picture logo.png --to arduino -o logo.ino\n    lcdlab export boot.vcd --to lcd"
}

func (v *exportVerb) Run(c *console) error {
	j, err := v.startOn(c, job.Request{Inputs: v.Inputs, InitAlone: true})
	if err != nil {
		return err
	}
	switch s := j.Run.Script; {
	case v.To == "embed" && s.PictureAt() >= 0:
		return v.write(c, embed.Script(j.Run).Format())
	case v.To == "embed" || v.To == "lcd":
		return v.write(c, s.Format())
	}
	file, err := export.Write(j.Run.Script, v.To, export.Options{Force: v.Force, Painter: j.Run.Options.Painter})
	if refusal, ok := errors.AsType[*export.Refusal](err); ok {
		r := reportFor(c.stderr)
		printFindings(r, j, refusal.Findings)
		r.printf("Nothing was exported, because the sequence has errors. lcdlab check --fix mends what it can; --force exports it as it is.\n")
		_, _ = r.WriteTo(c.stderr) // there is nowhere else to say so
		return faulty
	} else if err != nil {
		return err
	}
	return v.write(c, file.Content)
}
