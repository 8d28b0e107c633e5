package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"

	"github.com/fogleman/gg"
)

const (
	workerName  = "sw.js"
	releaseName = "release.txt"
)

// Seal names the release after its content, and tells the service worker the hash of every file.
// It comes last in a build, and again after any change.
func (f Files) Seal() error {
	hashes := map[string]string{}
	for name, content := range f {
		if sum := sha256.Sum256(content); name != workerName && name != releaseName {
			hashes[name] = "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
		}
	}
	list, err := json.Marshal(hashes)
	if err != nil {
		return err
	}
	head, rest, _ := bytes.Cut(f[workerName], []byte("const RELEASE ="))
	_, tail, found := bytes.Cut(rest, []byte("\n\n"))
	if !found {
		return errors.New("sw.js has no place for the release")
	}
	sum := sha256.Sum256(append(bytes.Clone(list), tail...))
	f[releaseName] = fmt.Appendf(nil, "%x\n", sum[:8])
	f[workerName] = fmt.Appendf(nil, "%sconst RELEASE = \"%x\";\nconst FILES = %s;\n\n%s", head, sum[:8], list, tail)
	return nil
}

// addIcons draws icon.svg at the sizes that an installed site needs.
func addIcons(files Files) (err error) {
	for _, size := range []int{192, 512} {
		c := gg.NewContext(size, size)
		c.Scale(float64(size)/64, float64(size)/64)
		c.SetHexColor("#0b6bcb")
		c.DrawRoundedRectangle(0, 0, 64, 64, 14)
		c.Fill()
		for dot := range 9 {
			column, row := dot%3, dot/3
			if c.SetRGBA(1, 1, 1, 0.25); column == 0 || row == 2 {
				c.SetRGB(1, 1, 1)
			}
			c.DrawRectangle(13+13.5*float64(column), 13+13.5*float64(row), 11, 11)
			c.Fill()
		}
		if files[fmt.Sprintf("icon-%d.png", size)], err = encodePNG(c.Image()); err != nil {
			return err
		}
	}
	return nil
}

func encodePNG(img image.Image) ([]byte, error) {
	var out bytes.Buffer
	err := png.Encode(&out, img)
	return out.Bytes(), err
}
