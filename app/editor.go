package app

import (
	"bytes"
	"errors"
	"strings"

	"github.com/lcdlab/lcdlab/internal/script"
)

// editor is the script as text.
type editor struct {
	showing bool
	// text is what the box holds, while fresh. Assets are the image and font lines, which are kept out of it.
	text, assets string
	fresh        bool
	// problem is why text does not parse. While there is one, nothing but the user replaces the text.
	problem    *script.Error
	revealLine int
}

// mostEditable is the size beyond which a text box is too slow to type in.
const mostEditable = 2 << 20

func init() {
	register(map[string]action{
		"tab":    func(a *App, e Event) error { a.editor.showing = e.Key == "script"; return nil },
		"script": (*App).typeScript,
		"revert": func(a *App, _ Event) error {
			a.editor.problem, a.refusal = nil, refusal{}
			a.changed(true)
			return nil
		},
	})
}

// holdForDraft refuses to change the design under text that does not parse, since mending the text would undo the change.
func (a *App) holdForDraft() error {
	if a.editor.problem == nil {
		return nil
	}
	a.editor.showing = true
	return errors.New("the script's text has an error: mend it or discard it first")
}

// unparsed is the user's text if it is not yet the design.
func (ed *editor) unparsed() string {
	if ed.problem == nil {
		return ""
	}
	return ed.text
}

func (ed *editor) resume(draft string) {
	*ed = editor{showing: true, text: draft, fresh: true, problem: &script.Error{Cause: "this text from your last visit is not applied yet"}}
	if _, err := script.Parse([]byte(draft)); err != nil {
		errors.As(err, &ed.problem)
	}
}

func splitAssets(text []byte) (body, assets string) {
	at := len(text)
	for _, keyword := range []string{"\nimage ", "\nfont "} {
		if i := bytes.Index(text, []byte(keyword)); i >= 0 {
			at = min(at, i+1)
		}
	}
	return string(text[:at]), string(text[at:])
}

func (a *App) scriptText() string {
	if ed := &a.editor; !ed.fresh {
		text, _ := a.formatted()
		ed.text, ed.assets = splitAssets([]byte(text))
		ed.fresh = true
	}
	return a.editor.text
}

func (a *App) typeScript(e Event) error {
	ed := &a.editor
	if ed.fresh && e.Value == ed.text && ed.problem == nil {
		a.gesture, a.dragging = "", false
		return nil
	}
	if !ed.fresh || ed.assets == "" {
		_, ed.assets = splitAssets(a.run.Script.Format())
	}
	ed.text, ed.fresh, ed.problem = e.Value, true, nil
	text := e.Value
	if _, own := splitAssets([]byte(text)); own == "" && strings.Contains("\n"+text, "\npicture ") {
		text += "\n" + ed.assets
	}
	s, err := script.Parse([]byte(text))
	if err == nil {
		err = a.replace(e, s)
	}
	if err == nil && a.refusal.why != "" { // it was held for this text
		a.refusal = refusal{}
	}
	if a.dragging = false; err != nil && !errors.As(err, &ed.problem) {
		ed.problem = &script.Error{Cause: err.Error()}
	}
	return nil
}
