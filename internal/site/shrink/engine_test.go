//go:build interop

package shrink

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestTheEnginePassesItsTestsWhenShrunk(t *testing.T) {
	for _, name := range []string{"check", "tune", "render", "script", "sim"} {
		t.Run(name, func(t *testing.T) {
			dir := filepath.Join("..", "..", name)
			_, command := shrunk(t, []string{"go", "test", "-c"}, dir)
			t.Chdir(dir)
			if got := output(t, nil, command...); !strings.HasSuffix(got, "PASS\n") {
				t.Error(got)
			}
		})
	}
}
