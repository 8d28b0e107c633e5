package app

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	"image/png"
	"slices"

	"github.com/lcdlab/lcdlab/internal/draw"
	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/export"
	"github.com/lcdlab/lcdlab/internal/motion"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/snapshot"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// dialog is the one dialog that is open, and what has been chosen in it.
type dialog struct {
	name string
	// For export.
	target          string
	initOnly, force bool
	export          *exported
	// For embed.
	controls []string
	listing  bool
	// For the wiring guide.
	seen    tune.Sighting
	preview *image.RGBA
	// copied names what was last put on the clipboard.
	copied string
}

type exported struct {
	file export.File
	err  error
}

func init() {
	register(map[string]action{
		"dialog": func(a *App, e Event) error {
			if a.notice.problem {
				a.notice = notice{}
			}
			a.save()
			a.dialog = dialog{name: e.Key, target: a.dialog.target, controls: []string{"vop", "scroll"}}
			return nil
		},
		"option":   (*App).chooseOption,
		"download": (*App).download,
		"copy":     (*App).copy,
	})
}

func (a *App) chooseOption(e Event) error {
	d, on := &a.dialog, e.Value == "on"
	d.export, d.copied = nil, ""
	switch e.Key {
	case "target":
		d.target = e.Value
	case "picture":
		d.initOnly = !on
	case "force":
		d.force = on
	case "listing":
		d.listing = on
	default:
		if d.controls = slices.DeleteFunc(d.controls, func(name string) bool { return name == e.Key }); on {
			d.controls = append(d.controls, e.Key)
		}
	}
	return nil
}

func (a *App) target() string {
	targets := export.Targets(a.run)
	if slices.ContainsFunc(targets, func(t export.Target) bool { return t.Name == a.dialog.target }) {
		return a.dialog.target
	}
	return targets[0].Name
}

func (a *App) exported() *exported {
	if d := &a.dialog; d.export == nil {
		s := a.run.Script
		if d.initOnly {
			s = s.WithoutPicture()
		}
		d.export = &exported{}
		d.export.file, d.export.err = export.Write(s, a.target(), export.Options{Force: d.force, Painter: a.options.Painter})
	}
	return a.dialog.export
}

func (a *App) shareLink() (string, error) {
	fragment, err := a.run.Script.Link()
	return a.host.Site + "#" + fragment, err
}

func (a *App) snippets() embed.Code {
	return embed.Snippets(a.run, embed.Options{Site: a.host.Site, Controls: a.dialog.controls, Listing: a.dialog.listing})
}

func (a *App) copy(e Event) (err error) {
	var text string
	switch e.Key {
	case "code":
		text, err = string(a.exported().file.Content), a.exported().err
	case "link":
		text, err = a.shareLink()
	default:
		snippets := a.snippets()
		text = map[string]string{"element": snippets.Element, "iframe": snippets.IFrame, "markdown": snippets.Markdown}[e.Key]
	}
	if err == nil {
		a.host.Copy(text)
		a.dialog.copied = e.Key
	}
	return err
}

func (a *App) download(e Event) error {
	produce, ok := downloads[e.Key]
	if !ok {
		return nil
	}
	file, err := produce(a, e)
	if err == nil {
		a.host.Download(file.Name, file.Content)
	}
	return err
}

var downloads = map[string]func(*App, Event) (export.File, error){
	"code": func(a *App, _ Event) (export.File, error) { return a.exported().file, a.exported().err },
	"design": func(a *App, _ Event) (export.File, error) {
		return export.File{Name: a.run.Module.ID + ".lcd", Content: a.run.Script.Format()}, nil
	},
	"stored": func(a *App, e Event) (export.File, error) {
		return export.File{Name: "design.lcd", Content: []byte(a.host.Load(e.Value))}, nil
	},
	"module": func(a *App, _ Event) (export.File, error) {
		run, scale := a.current(), snapshot.Scale(a.run)
		return pngFile(run.Module.ID+".png", snapshot.Mount(new(sim.Screen).Picture(run, sim.Glass, scale, true), run, scale))
	},
	"dots": func(a *App, _ Event) (export.File, error) {
		return pngFile(a.run.Module.ID+"-dots.png", new(sim.Screen).Draw(a.current(), sim.Dots))
	},
	"poster": func(a *App, _ Event) (export.File, error) { return pngFile(embed.PosterName, embed.Poster(a.run)) },
	"gif": func(a *App, _ Event) (file export.File, err error) {
		frames, err := motion.Record(a.run, sim.Glass, max(snapshot.Scale(a.run)/2, 1))
		if err == nil {
			file.Name = a.run.Module.ID + ".gif"
			file.Content, err = draw.EncodeGIF(frames)
		}
		return file, err
	},
	"wiring": func(a *App, e Event) (export.File, error) {
		test, err := a.wiringTest()
		if err != nil {
			return export.File{}, err
		}
		file, err := export.Write(test.Script, cmp.Or(e.Value, "c"), export.Options{Painter: a.options.Painter})
		if refused := (*export.Refusal)(nil); errors.As(err, &refused) {
			err = errors.New("the init has errors, so the pattern would not show: fix them first")
		}
		return file, err
	},
}

func pngFile(name string, img image.Image) (export.File, error) {
	var content bytes.Buffer
	err := png.Encode(&content, img)
	return export.File{Name: name, Content: content.Bytes()}, err
}
