//go:build interop

package site

import (
	"archive/zip"
	"bufio"
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

const checkout = "../.."

func run(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	var complaint bytes.Buffer
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &complaint
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s%s", name, strings.Join(args, " "), err, out, &complaint)
	}
	return strings.TrimSpace(string(out))
}

// expectSite checks the site and serve of a command, run far from any checkout.
func expectSite(t *testing.T, command string, env []string) {
	t.Helper()
	dir := t.TempDir()
	run(t, dir, env, command, "site", "out")
	expectWhole(t, func(name string) ([]byte, error) { return os.ReadFile(filepath.Join(dir, "out", name)) })

	output, input, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer output.Close()
	server := exec.CommandContext(t.Context(), command, "serve", "--addr", "127.0.0.1:0")
	server.Dir, server.Env, server.Stdout, server.Stderr = dir, append(os.Environ(), env...), input, input
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	input.Close()
	t.Cleanup(func() { _ = server.Wait() }) // the test's context kills it
	for lines := bufio.NewScanner(output); lines.Scan(); t.Log(lines.Text()) {
		if url := regexp.MustCompile(`http://[\d.:]+/`).FindString(lines.Text()); url != "" {
			expectWhole(t, func(name string) ([]byte, error) { return fetch(t, url+name), nil })
			return
		}
	}
	t.Error("serve gave no URL")
}

func expectWhole(t *testing.T, read func(name string) ([]byte, error)) {
	t.Helper()
	for name, start := range map[string]string{
		"index.html": "<!doctype html>", "docs/guide.html": "<!doctype html>", "player.wasm": "\x00asm", "configurator.wasm": "\x00asm",
		"importer.wasm": "\x00asm", "wasm_exec.js": "//", "lcdlab.js": "//", "sw.js": "//",
	} {
		if content, err := read(name); err != nil || !strings.EqualFold(string(content[:min(len(start), len(content))]), start) {
			t.Errorf("%s: %.20q, %v", name, content, err)
		}
	}
}

func TestReleaseRunsWithNoGo(t *testing.T) {
	out, system := t.TempDir(), runtime.GOOS+"-"+runtime.GOARCH
	run(t, checkout, nil, "go", "run", "./internal/site/dist", "-version", "v9.8.7", "-o", out, "-targets", runtime.GOOS+"/"+runtime.GOARCH)
	run(t, out, nil, "tar", "xzf", "lcdlab-v9.8.7-"+system+".tar.gz")
	command, noGo := filepath.Join(out, "lcdlab-v9.8.7-"+system, "lcdlab"), []string{"PATH=", "GOROOT=", "HOME=" + out}
	if version := run(t, out, noGo, command, "--version"); !strings.Contains(version, "v9.8.7") {
		t.Errorf("--version gives %q", version)
	}
	expectSite(t, command, noGo)

	static, err := zip.OpenReader(filepath.Join(out, "lcdlab-v9.8.7-site.zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer static.Close()
	expectWhole(t, func(name string) ([]byte, error) { return fs.ReadFile(static, name) })
}

func TestCommandBuiltInACheckoutRunsElsewhere(t *testing.T) {
	command := filepath.Join(t.TempDir(), "lcdlab")
	run(t, checkout, nil, "go", "build", "-o", command, "./cmd/lcdlab")
	expectSite(t, command, nil)

	withoutGo := exec.Command(command, "site", t.TempDir())
	withoutGo.Env = []string{"PATH="}
	if out, err := withoutGo.CombinedOutput(); err == nil || !strings.Contains(string(out), "install Go") {
		t.Errorf("with no Go: %v, %s", err, out)
	}
}

func TestGoInstallFromAGitURL(t *testing.T) {
	work := t.TempDir()
	repo, source := filepath.Join(work, "repo"), Files{}
	for name := range strings.SplitSeq(run(t, checkout, nil, "git", "ls-files", "--cached", "--others", "--exclude-standard"), "\n") {
		if content, err := os.ReadFile(filepath.Join(checkout, name)); err == nil {
			source[name] = content
		}
	}
	if err := source.Write(repo); err != nil {
		t.Fatal(err)
	}
	// Git alone has this module, and an empty module cache takes the others from the usual one. Nothing uses the network.
	run(t, checkout, nil, "go", "mod", "download")
	env := []string{
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + repo + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + modulePath,
		"GIT_ALLOW_PROTOCOL=file", "GOPRIVATE=" + modulePath, "GOSUMDB=off",
		"GOPROXY=file://" + run(t, checkout, nil, "go", "env", "GOMODCACHE") + "/cache/download",
		"GOMODCACHE=" + filepath.Join(work, "modules"), "GOBIN=" + work, "GOFLAGS=-modcacherw",
	}
	for _, args := range []string{"init -q", "add .", "-c user.name=test -c user.email=test@example.org commit -qm test", "tag v0.9.0"} {
		run(t, repo, nil, "git", strings.Fields(args)...)
	}
	// -trimpath hides where the source is, which is the harder case.
	for _, trim := range []string{"-trimpath=false", "-trimpath"} {
		run(t, work, env, "go", "install", trim, modulePath+"/cmd/lcdlab@v0.9.0")
		expectSite(t, filepath.Join(work, "lcdlab"), env)
	}
}
