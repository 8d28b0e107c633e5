// Command dist writes the release archives, each with the site inside its command, and a zip of the static site.
// It runs at the root of a checkout.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/site"
)

func main() {
	version := flag.String("version", "dev", "the version that the command reports")
	out := flag.String("o", "dist", "the directory for the archives")
	targets := flag.String("targets", "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64", "the systems to build for")
	flag.Parse()
	log.SetFlags(0)
	if err := release(*version, *out, strings.Fields(*targets)); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, targets []string) error {
	work, err := os.MkdirTemp("", "lcdlab-dist")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	overlay, err := writeOverlay(work)
	if err != nil {
		return err
	}
	static, err := site.Build()
	if err != nil {
		return err
	}
	archives := site.Files{}
	if archives["lcdlab-"+version+"-site.zip"], err = zipped("", static); err != nil {
		return err
	}
	for _, target := range targets {
		log.Println("building", target)
		goos, goarch, _ := strings.Cut(target, "/")
		files, err := contents(goos, goarch, version, overlay)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		folder, extension, pack := fmt.Sprintf("lcdlab-%s-%s-%s", version, goos, goarch), ".tar.gz", tarred
		if goos == "windows" {
			extension, pack = ".zip", zipped
		}
		if archives[folder+extension], err = pack(folder, files); err != nil {
			return err
		}
	}
	var sums []byte
	for _, name := range archives.Names() {
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archives[name]), name)
		log.Println(filepath.Join(out, name))
	}
	archives["SHA256SUMS"] = sums
	return archives.Write(out)
}

// writeOverlay makes the file that shows go build the compiled programs in internal/site/prebuilt, which stays clean.
func writeOverlay(work string) (string, error) {
	programs, err := site.Programs()
	if err != nil {
		return "", err
	}
	replace := map[string]string{}
	for name := range programs {
		replace[filepath.Join("internal", "site", "prebuilt", name)] = filepath.Join(work, name)
	}
	if programs["overlay.json"], err = json.Marshal(struct{ Replace map[string]string }{replace}); err != nil {
		return "", err
	}
	return filepath.Join(work, "overlay.json"), programs.Write(work)
}

// contents builds the command, beside the overlay, and gives the files of its archive.
func contents(goos, goarch, version, overlay string) (site.Files, error) {
	command := "lcdlab"
	if goos == "windows" {
		command += ".exe"
	}
	built := filepath.Join(filepath.Dir(overlay), command)
	cmd := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-overlay", overlay, "-ldflags=-s -w -X main.version="+version, "-o", built, "./cmd/lcdlab")
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS="+goos, "GOARCH="+goarch, "CGO_ENABLED=0"), os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, err
	}
	files := site.Files{}
	for _, name := range []string{built, "README.md", "LICENSE"} {
		content, err := os.ReadFile(name)
		if err == nil {
			files[filepath.Base(name)] = content
		} else if name == built || !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	return files, nil
}

func tarred(folder string, files site.Files) ([]byte, error) {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	archive := tar.NewWriter(packer)
	for _, name := range files.Names() {
		header := &tar.Header{Name: path.Join(folder, name), Size: int64(len(files[name])), Mode: 0o644, ModTime: time.Now()}
		if name == "lcdlab" {
			header.Mode = 0o755
		}
		if err := archive.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := archive.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := errors.Join(archive.Close(), packer.Close())
	return out.Bytes(), err
}

func zipped(folder string, files site.Files) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range files.Names() {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: path.Join(folder, name), Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return nil, err
		}
		if _, err := w.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
