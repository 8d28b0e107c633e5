package importer

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/lcdlab/lcdlab/internal/handoff"
	"github.com/lcdlab/lcdlab/internal/importer/capture"
	"github.com/lcdlab/lcdlab/internal/textin"
)

// Answer is Load for the page's worker. Whatever happens, a panic included, it gives a reading to show.
func Answer(files []File, request handoff.Request, progress func(bytesRead int64) error) (reading handoff.Reading) {
	defer func() {
		if cause := recover(); cause != nil {
			reading = handoff.Reading{Error: fmt.Sprintf("the importer hit a bug on this input (%v)", cause)}
		}
	}()
	sources := keepText(files)
	result, err := Load(files, Options{
		Panel: request.Panel, Bus: request.Bus, Symbol: request.Symbol, Defines: request.Defines,
		Roles: byName(request.Roles), Channels: byName(request.Channels), Progress: progress,
	})
	if result != nil {
		reading = readingOf(result, request)
	}
	if err != nil {
		reading.Error = err.Error()
	}
	if result == nil || result.Kind == Source {
		reading.Sources = sources
	}
	return reading
}

// keepText reads the small files ahead, so that findings can quote their lines.
func keepText(files []File) (sources []handoff.Choice) {
	const mostQuoted = 1 << 20
	for i, file := range files {
		if file.Size > mostQuoted {
			continue
		}
		raw, err := io.ReadAll(file.Reader)
		files[i].Reader = io.MultiReader(bytes.NewReader(raw), file.Reader)
		if text, unreadable := textin.Clean(raw); err == nil && unreadable == nil {
			sources = append(sources, handoff.Choice{Name: file.Name, Value: text})
		}
	}
	return sources
}

func byName(choices []handoff.Choice) map[string]string {
	values := map[string]string{}
	for _, c := range choices {
		values[c.Name] = c.Value
	}
	return values
}

func readingOf(result *Result, request handoff.Request) handoff.Reading {
	r := handoff.Reading{
		Script: result.Script, PanelGuessed: result.PanelGuessed, Foreign: result.Kind == Source || result.Kind == Capture,
		Symbol: result.Symbol, Symbols: result.Symbols, RoleChoices: result.RoleChoices, Unknown: result.Unknown, Notes: result.Notes,
		Caution: result.Caution,
	}
	for _, role := range result.Roles {
		r.Roles = append(r.Roles, handoff.Choice{Name: role.Function, Value: role.Role, Why: role.Why})
	}
	if result.Kind != Capture || len(result.Channels) == 0 {
		return r
	}
	r.ChannelChoices = append([]string{capture.NoChannel}, result.Channels...)
	for _, a := range result.Assignments {
		r.Channels = append(r.Channels, handoff.Choice{Name: a.Role, Value: a.Channel, Why: a.Why})
	}
	bus := request.Bus
	if result.Script != nil {
		bus = result.Script.Bus
	}
	for _, role := range capture.Roles(bus) {
		if !slices.ContainsFunc(r.Channels, func(c handoff.Choice) bool { return c.Name == role }) {
			r.Channels = append(r.Channels, handoff.Choice{Name: role, Value: capture.NoChannel})
		}
	}
	return r
}
