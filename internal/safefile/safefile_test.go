//go:build unix

package safefile_test

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/lcdlab/lcdlab/internal/safefile"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestReplacesThroughALinkAndKeepsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("real", []byte("old"), 0o600))
	must(t, os.Symlink("real", "link"))
	reader, err := os.Open("real")
	must(t, err)
	defer reader.Close()
	must(t, safefile.Write("link", []byte("new")))

	content, _ := os.ReadFile("real")
	info, _ := os.Stat("real")
	entries, _ := os.ReadDir(".")
	if string(content) != "new" || info.Mode().Perm() != 0o600 || len(entries) != 2 || entries[0].Type() != os.ModeSymlink {
		t.Errorf("%q, %v, %v", content, info.Mode(), entries)
	}
	if _, err := reader.Read(content); err != nil || string(content) != "old" {
		t.Errorf("a reader of the old file saw %q, %v", content, err)
	}
}

func TestWritesIntoAPipe(t *testing.T) {
	path, got := filepath.Join(t.TempDir(), "pipe"), make(chan []byte)
	must(t, syscall.Mkfifo(path, 0o600))
	go func() {
		content, _ := os.ReadFile(path)
		got <- content
	}()
	must(t, safefile.Write(path, []byte("through")))
	if content := <-got; string(content) != "through" {
		t.Errorf("got %q", content)
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("file", []byte("old"), 0o600))
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := safefile.Write("file", make([]byte, 2<<20))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))

	content, _ := os.ReadFile("file")
	entries, _ := os.ReadDir(".")
	if err == nil || !strings.HasPrefix(err.Error(), "write file: ") || string(content) != "old" || len(entries) != 1 {
		t.Errorf("%v, %q, %v", err, content, entries)
	}
}
