package site

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/lcdlab/lcdlab/internal/site/shrink"
)

const (
	modulePath = "github.com/lcdlab/lcdlab"
	goRuntime  = "wasm_exec.js"
)

//go:embed prebuilt
var prebuilt embed.FS

// Programs gives NAME.wasm for each program in wasm/, and the wasm_exec.js of the Go that compiled them.
// A release carries them; any other build compiles them from its source.
func Programs() (Files, error) {
	files := Files{}
	if err := files.copy(prebuilt, "prebuilt", ""); err != nil {
		return nil, err
	}
	if delete(files, "README.md"); len(files) > 0 {
		return files, nil
	}
	if _, err := exec.LookPath("go"); err != nil {
		return nil, errors.New("this build of lcdlab compiles its site with Go, which is not on the PATH: install Go, or use a release archive, which has the site inside")
	}
	source, err := findSource()
	if err != nil {
		return nil, err
	}
	return compile(source)
}

// notInlined are packages of the player with no inner loop of a frame, a fit or an import. Inlining would only make them larger.
var notInlined = []string{
	"./internal/check", "./internal/edit", "./internal/embed", "./internal/player", "./wasm/...",
	"fmt", "internal/bisect", "internal/fmtsort", "internal/godebug", "internal/poll", "os", "reflect", "syscall",
}

func buildArgs() []string {
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w"}
	for _, pattern := range notInlined {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	return args
}

func compile(source string) (Files, error) {
	out, err := os.MkdirTemp("", "lcdlab-wasm")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(out)
	if _, err := goTool(source, append(buildArgs(), "-o", out+string(filepath.Separator), "./wasm/...")...); err != nil {
		return nil, err
	}
	programs, files := Files{}, Files{}
	if err := programs.copy(os.DirFS(out), ".", ""); err != nil {
		return nil, err
	}
	version, err := goTool(source, "env", "GOVERSION")
	if err != nil {
		return nil, err
	}
	for name, program := range programs {
		if files[name+".wasm"], err = shrink.Program(program, version); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	root, err := goTool(source, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	files[goRuntime], err = os.ReadFile(filepath.Join(root, "lib", "wasm", goRuntime))
	return files, err
}

func goTool(dir string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off")
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

// findSource looks where this file was compiled, which is a checkout or the module cache. If that has
// gone, or -trimpath hid it, it looks above the working directory and the command, and then asks Go for this version.
func findSource() (string, error) {
	_, thisFile, _, _ := runtime.Caller(0)
	working, _ := os.Getwd()
	command, _ := os.Executable()
	for _, start := range []string{filepath.FromSlash(thisFile), working, command} {
		for dir := start; filepath.IsAbs(dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if isSource(os.DirFS(dir)) {
				return dir, nil
			}
		}
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == modulePath && info.Main.Sum != "" {
		version := modulePath + "@" + info.Main.Version
		if _, err := goTool(os.TempDir(), "mod", "download", version); err != nil {
			return "", err
		}
		return goTool(os.TempDir(), "list", "-m", "-f", "{{.Dir}}", version)
	}
	return "", errors.New("the source that this command was built from has gone, and the site is compiled from it: run the command in a checkout, or use a release archive, which has the site inside")
}

func isSource(dir fs.FS) bool {
	goMod, err := fs.ReadFile(dir, "go.mod")
	words := strings.Fields(string(goMod))
	return err == nil && len(words) > 1 && words[1] == modulePath
}
