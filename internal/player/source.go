// Package player is the logic of <lcd-panel>: one script replayed, tuned and fed live bytes. It draws no artwork, which keeps it small.
package player

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/lcdlab/lcdlab/internal/embed"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// Source is what an element says about its panel. With neither Text nor Link, it is the recommended init and the demo picture.
type Source struct {
	Text []byte
	// Link is a share link or its fragment.
	Link string
	// Panel overrides the script's.
	Panel string
	// Set is knobs to turn first, as in "vop=8.5 scroll=10".
	Set string
}

var errNoPanel = errors.New(`name a module in the panel attribute, or give a script that has a panel line`)

// read gives the script, and the stock file that it needs, if any.
func (src Source) read() (s *script.Script, stock string, err error) {
	given := true
	switch {
	case len(bytes.TrimSpace(src.Text)) > 0:
		s, err = script.Parse(src.Text)
	case src.Link != "":
		s, err = script.ParseLink(src.Link)
	default:
		s, given = script.New(), false
	}
	if err != nil {
		return nil, "", err
	}
	if s.Panel = cmp.Or(src.Panel, s.Panel); s.Panel == "" {
		return nil, "", errNoPanel
	}
	if !given {
		if s, err = Recommended(s); err != nil {
			return nil, "", err
		}
	}
	board, err := sim.NewBoard(s)
	if err != nil {
		return nil, "", err
	}
	art := s.Art
	if s.PictureAt() < 0 && board.Module.Chip.Streams {
		art.Source = "demo"
	}
	if art.Source != "" && embed.Stock(s, art) {
		stock = stockFile(board.Module, art.Source)
	}
	return s, stock, nil
}

// Wants gives the path in the site of the file that Open needs, or "".
func (src Source) Wants() (string, error) {
	_, stock, err := src.read()
	return stock, err
}

// Recommended gives a script's settings the module's recommended init, then the script's picture or else the demo.
func Recommended(settings *script.Script) (*script.Script, error) {
	s, err := tune.Recommended(settings)
	if err != nil {
		return nil, err
	}
	s = s.WithPicture(settings.Art)
	s.Art.Source = cmp.Or(s.Art.Source, "demo")
	s.Renumber()
	return s, nil
}

// SetAll turns the knobs of a list such as "vop=8.5 scroll=10".
func SetAll(run *sim.Run, list string) error {
	for _, setting := range strings.Fields(list) {
		name, value, found := strings.Cut(setting, "=")
		if !found {
			return fmt.Errorf("a setting is NAME=VALUE, as in vop=8.5; found %s", script.Excerpt(setting))
		}
		if err := tune.Set(run, name, value); err != nil {
			return err
		}
	}
	return nil
}
