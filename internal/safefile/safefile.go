// Package safefile writes a file whole or not at all.
package safefile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Write puts content under a temporary name and renames it. A link is followed and a
// file keeps its permissions. Devices, pipes and open descriptors, which cannot be replaced, are written directly.
func Write(path string, content []byte) error {
	old, err := os.Stat(path)
	if err != nil {
		return replace(path, content, nil)
	}
	// Opening also proves that the user may write to it, which a rename would not ask.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if !old.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/") || path == "/dev/stderr" {
		_, err = file.Write(content)
		return errors.Join(err, file.Close())
	}
	if err := file.Close(); err != nil {
		return err
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	return replace(path, content, old)
}

func replace(path string, content []byte, old fs.FileInfo) (err error) {
	temporary := filepath.Join(filepath.Dir(path), ".lcdlab-"+rand.Text())
	defer func() {
		if err != nil {
			_ = os.Remove(temporary) // it may never have been made
			err = &fs.PathError{Op: "write", Path: path, Err: cause(err)}
		}
	}()
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// cause leaves the temporary name out of an error.
func cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return failed.Err
	}
	return err
}
