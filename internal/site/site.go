// Package site assembles the static website: the configurator, the element and the manual.
package site

import (
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/app"
	"github.com/lcdlab/lcdlab/internal/safefile"
	"github.com/lcdlab/lcdlab/web"
)

// Files is a site: the content of each file, by its path from the root, with slashes.
type Files map[string][]byte

// Build makes every file of the site.
func Build() (Files, error) {
	files, err := Programs()
	if err != nil {
		return nil, err
	}
	for _, add := range []func(Files) error{addStatic, addShell, addIcons, addElement, addManual, Files.Seal} {
		if err := add(files); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// Write builds the site into a directory. It leaves files that are no part of the site alone.
func Write(dir string) error {
	files, err := Build()
	if err != nil {
		return err
	}
	return files.Write(dir)
}

// Write puts the files in a directory, each one whole or not at all.
func (f Files) Write(dir string) error {
	for _, name := range f.Names() {
		if err := writeWhole(filepath.Join(dir, filepath.FromSlash(name)), f[name]); err != nil {
			return err
		}
	}
	return nil
}

// Names lists the paths in order.
func (f Files) Names() []string { return slices.Sorted(maps.Keys(f)) }

func writeWhole(name string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	return safefile.Write(name, content)
}

// copy adds all that lies under a folder of from, under another.
func (f Files) copy(from fs.FS, folder, to string) error {
	sub, err := fs.Sub(from, folder)
	if err != nil {
		return err
	}
	return fs.WalkDir(sub, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			f[path.Join(to, name)], err = fs.ReadFile(sub, name)
		}
		return err
	})
}

// addShell adds the configurator's page, as it is before its program arrives.
func addShell(files Files) (err error) {
	files["index.html"] = []byte(app.Shell())
	files["poster.png"], err = app.Poster()
	return err
}

// addStatic publishes web/, with web/site/ at the root.
func addStatic(files Files) error {
	static := Files{}
	if err := static.copy(web.Files, ".", ""); err != nil {
		return err
	}
	for name, content := range static {
		if name == "lcdlab.d.ts" || path.Ext(name) != ".ts" {
			files[strings.TrimPrefix(name, "site/")] = content
		}
	}
	return nil
}
