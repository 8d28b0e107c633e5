package app

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/lcdlab/lcdlab/internal/origin"
)

// The pieces that views are made of. A control names its event in data-on, as action:key.

func on(action, key string) g.Node { return h.Data("on", action+":"+key) }

func div(class string, children ...g.Node) g.Node { return h.Div(h.Class(class), g.Group(children)) }

func span(class, text string) g.Node { return h.Span(h.Class(class), g.Text(text)) }

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

func button(label, action, key string, extra ...g.Node) g.Node {
	return h.Button(h.Type("button"), on(action, key), g.Group(extra), g.Text(label))
}

func primary() g.Node { return h.Class("primary") }

func pressed(is bool) g.Node { return h.Aria("pressed", strconv.FormatBool(is)) }

// named gives a control that shows only a sign its name.
func named(name string) g.Node { return g.Group{h.Aria("label", name), h.Title(name)} }

// unavailable keeps a button focusable, so that the keyboard does not lose its place when the last use of it is made.
func unavailable(is bool) g.Node { return g.If(is, h.Aria("disabled", "true")) }

var iconPaths = map[string]string{
	"undo": "M6 3 2.5 6.5 6 10M3 6.5h6.5a3.5 3.5 0 0 1 0 7H7", "redo": "m10 3 3.5 3.5L10 10m3-3.5H6.5a3.5 3.5 0 0 0 0 7H9",
	"first": "M4 3v10m8-10L7 8l5 5", "back": "M10.5 3 5.5 8l5 5", "forward": "m5.5 3 5 5-5 5", "last": "M12 3v10M4 3l5 5-5 5",
	"in": "M3 8h10M8 3v10", "out": "M3 8h10", "close": "m4 4 8 8m0-8-8 8", "theme": "M8 2a6 6 0 1 0 6 7 4.7 4.7 0 0 1-6-7z",
}

func iconButton(icon, name, action, key string, extra ...g.Node) g.Node {
	return h.Button(h.Type("button"), h.Class("icon"), on(action, key), named(name), g.Group(extra),
		h.SVG(g.Attr("viewBox", "0 0 16 16"), h.Aria("hidden", "true"), g.El("path", g.Attr("d", iconPaths[icon]))))
}

type choice struct{ value, label string }

func plainChoices(values ...string) (list []choice) {
	for _, value := range values {
		list = append(list, choice{value, value})
	}
	return list
}

func picker(action, key, chosen string, choices []choice, extra ...g.Node) g.Node {
	if !slices.ContainsFunc(choices, func(c choice) bool { return c.value == chosen }) {
		choices = append(choices, choice{chosen, chosen})
	}
	return h.Select(on(action, key), g.Group(extra), g.Map(choices, func(c choice) g.Node {
		return h.Option(h.Value(c.value), g.If(c.value == chosen, h.Selected()), g.Text(c.label))
	}))
}

// row is a control with its label to the left.
func row(label string, controls ...g.Node) g.Node {
	return h.Label(h.Class("row"), span("label", label), g.Group(controls))
}

func checkbox(label, action, key string, checked bool, extra ...g.Node) g.Node {
	return h.Label(h.Class("check"), h.Input(h.Type("checkbox"), on(action, key), g.If(checked, h.Checked())), h.Span(g.Text(label)), g.Group(extra))
}

// box is a text box for a number. While its value stands refused it keeps what was typed.
func (a *App) box(action, key, value string, extra ...g.Node) g.Node {
	refused := a.refusal.control == action+":"+key
	if refused {
		value = a.refusal.typed
	}
	return h.Input(h.Type("text"), on(action, key), h.Value(value), h.AutoComplete("off"), g.Attr("spellcheck", "false"),
		g.If(refused, g.Group{h.Aria("invalid", "true"), h.Aria("describedby", "refusal")}), g.Group(extra))
}

// refused says why, if one of the controls would not take a value. It always takes a place, so that its neighbours keep theirs.
func (a *App) refused(action string, keys ...string) g.Node {
	if slices.ContainsFunc(keys, func(key string) bool { return a.refusal.control == action+":"+key }) {
		return h.P(h.Class("refusal"), h.ID("refusal"), h.Role("alert"), g.Text(a.refusal.why))
	}
	return h.P(g.Attr("hidden"))
}

func number(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

func slider(action, key string, value, low, high, step float64, extra ...g.Node) g.Node {
	return h.Input(h.Type("range"), on(action, key), h.Min(number(low)), h.Max(number(high)), h.Step(number(step)), h.Value(number(value)), g.Group(extra))
}

// tag shows where a figure came from.
func tag(source origin.Origin) g.Node {
	class := "tag"
	if source >= origin.Borrowed {
		class += " weak"
	}
	return h.Span(h.Class(class), h.Title(source.String()), g.Text(source.Tag()))
}

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// sentence makes one of an error's text. A file name or a keyword at its start keeps its case.
func sentence(text string) string {
	if word, _, _ := strings.Cut(text, " "); !strings.ContainsAny(word, ".:_") && word != "lcdlab" {
		text = capital(text)
	}
	return strings.TrimSuffix(text, ".") + "."
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

func shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}

func toHTML(node g.Node) string {
	var html strings.Builder
	_ = node.Render(&html) // a Builder takes every write
	return html.String()
}
