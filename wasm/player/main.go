//go:build js

// Command player is the engine behind <lcd-panel>. web/player/engine.js is its other side.
package main

import (
	"image"
	"strings"
	"syscall/js"

	"github.com/lcdlab/lcdlab/internal/check"
	"github.com/lcdlab/lcdlab/internal/player"
	"github.com/lcdlab/lcdlab/internal/script"
)

// object is what js.ValueOf makes a JavaScript object of.
type object = map[string]any

var (
	pool player.Pool
	// pixels is shared: each panel keeps its picture in its own canvas.
	pixels *image.RGBA
)

func main() {
	js.Global().Set("call", js.FuncOf(func(_ js.Value, args []js.Value) any {
		var value any
		err := player.Guard(func() (err error) {
			value, err = call(args[0].String(), args[1:])
			return err
		})
		if err != nil {
			return object{"error": err.Error()}
		}
		return object{"value": value}
	}))
	select {}
}

func call(method string, args []js.Value) (value any, err error) {
	switch method {
	case "wants":
		return sourceOf(args[0]).Wants()
	case "open":
		p, err := player.Open(sourceOf(args[0]), bytesOf(args[1]))
		if err != nil {
			return nil, err
		}
		return pool.Add(p), nil
	case "close":
		pool.Close(args[0].Int())
		return nil, nil
	case "held":
		return pool.Len(), nil
	}
	err = pool.With(args[0].Int(), func(p *player.Panel) error {
		value, err = callPanel(p, method, args[1:])
		return err
	})
	return value, err
}

func callPanel(p *player.Panel, method string, args []js.Value) (value any, err error) {
	switch method {
	case "reset":
		p.Reset()
	case "command":
		err = p.Send(script.Cmd, bytesOf(args[0]))
	case "data":
		err = p.Send(script.Data, bytesOf(args[0]))
	case "set":
		err = p.Set(args[0].String(), args[1].String())
	case "restore":
		err = p.Restore()
	case "draw":
		pixels = p.Draw(pixels, image.Pt(args[0].Int(), args[1].Int()))
		js.CopyBytesToJS(args[2].Invoke(pixels.Rect.Dx(), pixels.Rect.Dy()), pixels.Pix)
	case "describe":
		return describe(p, strings.Fields(args[0].String()), args[1].Bool())
	case "findings":
		return findings(p)
	case "link":
		return p.Link(), nil
	case "script":
		s, err := p.Script()
		if err != nil {
			return nil, err
		}
		return string(s.Format()), nil
	}
	return nil, err
}

func bytesOf(array js.Value) []byte {
	bytes := make([]byte, array.Length())
	js.CopyBytesToGo(bytes, array)
	return bytes
}

func sourceOf(v js.Value) player.Source {
	return player.Source{Text: bytesOf(v.Get("text")), Link: v.Get("link").String(), Panel: v.Get("panel").String(), Set: v.Get("set").String()}
}

func array[T any](items []T, convert func(T) any) []any {
	out := make([]any, len(items))
	for i, item := range items {
		out[i] = convert(item)
	}
	return out
}

func findings(p *player.Panel) ([]any, error) {
	list, err := p.Findings()
	return array(list, func(f check.Finding) any {
		return object{"rule": f.Rule, "severity": f.Severity.String(), "line": f.Line, "message": f.Message()}
	}), err
}

func describe(p *player.Panel, controls []string, listing bool) (object, error) {
	severity, status, err := p.Status()
	var rows []player.Row
	if err == nil && listing {
		rows, err = p.Listing()
	}
	return object{
		"title": p.Title(), "severity": severity.String(), "status": status,
		"rows": array(rows, func(row player.Row) any { return object{"hex": row.Hex, "text": row.Text, "changed": row.Changed} }),
		"knobs": array(controls, func(name string) any {
			c := p.Control(name)
			return object{
				"label": c.Label, "text": c.Text, "absent": c.Absent, "toggle": c.Toggle, "value": c.Value, "min": c.Min, "max": c.Max, "step": c.Step,
				"choices": array(c.Choices, func(choice float64) any { return choice }),
			}
		}),
	}, err
}
