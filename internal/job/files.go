package job

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer"
	"github.com/lcdlab/lcdlab/internal/importer/source"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// Files opens inputs and remembers them, so that no output replaces one.
type Files struct {
	Stdin io.Reader

	opened    []fs.FileInfo
	stdinUsed bool
}

// IsInput reports whether a path leads, by any name, to a file that was read.
func (f *Files) IsInput(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && slices.ContainsFunc(f.opened, func(input fs.FileInfo) bool { return os.SameFile(input, info) })
}

// open gives a file, or standard input for "-", and its size if it has one.
func (f *Files) open(path string) (io.ReadCloser, int64, error) {
	if path == "-" {
		if f.stdinUsed {
			return nil, 0, errors.New("standard input (-) can be read only once")
		}
		f.stdinUsed = true
		if file, ok := f.Stdin.(*os.File); ok {
			_, _ = f.remember(file) // what cannot be examined is no file to overwrite
		}
		return io.NopCloser(f.Stdin), 0, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	size, err := f.remember(file)
	if err != nil {
		return nil, 0, errors.Join(err, file.Close())
	}
	return file, size, nil
}

func (f *Files) remember(file *os.File) (size int64, err error) {
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	if info.IsDir() {
		return 0, fmt.Errorf("%s is a folder; name the files in it", file.Name())
	}
	f.opened = append(f.opened, info)
	return info.Size(), nil
}

// read gives all of a file that has at most so many bytes.
func (f *Files) read(path string, most int64) ([]byte, error) {
	file, size, err := f.open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if size > 0 && size <= most {
		content := make([]byte, size)
		_, err := io.ReadFull(file, content)
		return content, err
	}
	if size == 0 {
		if content, err := io.ReadAll(io.LimitReader(file, most+1)); int64(len(content)) <= most {
			return content, err
		}
	}
	return nil, fmt.Errorf("%s is larger than the limit of %d MiB", path, most>>20)
}

func (j *Job) open(files *Files, inputs []string) (list []importer.File, closeAll func(), err error) {
	var opened []io.Closer
	closeAll = func() {
		for _, file := range opened {
			_ = file.Close() // it was only read
		}
	}
	if len(inputs) > limits.SourceFiles {
		return nil, closeAll, fmt.Errorf("there are more than the limit of %d files", limits.SourceFiles)
	}
	for _, path := range inputs {
		if strings.Contains(path, "://") {
			if !strings.Contains(path, "#") {
				return nil, closeAll, errors.New("lcdlab downloads nothing, and this address is no share link: save the file, and name that")
			}
			list = append(list, importer.File{Reader: strings.NewReader(path)})
			continue
		}
		file, size, err := files.open(path)
		if err != nil {
			return nil, closeAll, err
		}
		opened, list = append(opened, file), append(list, importer.File{Name: j.name(path), Size: size, Reader: file})
	}
	if len(list) == 1 { // the ops of a script name no file
		j.paths[""] = j.paths[list[0].Name]
	}
	return list, closeAll, nil
}

// name is what a file's ops call it. Its folder is left out where that is unambiguous, since the name goes into exports.
func (j *Job) name(path string) string {
	if path == "-" {
		return ""
	}
	path = filepath.Clean(path)
	name := filepath.Base(path)
	if taken, ok := j.paths[name]; ok && taken != path {
		name = path
	}
	j.paths[name] = path
	return name
}

// includer finds a quoted include beside the file that asks for it.
func (j *Job) includer(files *Files) func(from, name string) (source.File, bool) {
	return func(from, name string) (source.File, bool) {
		path := filepath.Join(filepath.Dir(j.Path(from)), filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")))
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || path == "-" {
			return source.File{}, false
		}
		content, err := files.read(path, limits.SourceBytes)
		return source.File{Name: j.name(path), Content: content}, err == nil
	}
}
