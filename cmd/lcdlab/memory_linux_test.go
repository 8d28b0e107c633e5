package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestRefusalsFitInAGigabyteOfAddresses(t *testing.T) {
	const panel = "panel st7565\n"
	dir := t.TempDir()
	command := filepath.Join(dir, "lcdlab")
	if output, err := exec.Command("go", "build", "-o", command, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	macros := "#define A0 cmd(0xE3);\n"
	for i := range 40 {
		macros += fmt.Sprintf("#define A%d A%d A%[2]d\n", i+1, i)
	}
	for _, c := range []struct{ file, content, want string }{
		{"lines.lcd", panel + strings.Repeat("cmd E3\r\n", 2_000_000), "line 1000002: the script has more than the limit of 1000000 lines"},
		{"commands.lcd", panel + "cmd E3*5000000\n", "line 2: the sequence has more than the limit of 1000000 commands"},
		{"traffic.lcd", panel + "data " + strings.Repeat("00*1000000 ", 100), "line 2: the sequence sends more than the limit of 64 MiB"},
		{"macros.c", macros + "void init() { A40 }", "line 42: macros expand to more than"},
		{"steps.csv", "WR,DC,D0,D1,D2,D3,D4,D5,D6,D7\n" + strings.Repeat("0,0,1,1,0,0,0,1,1,1\n1,0,1,1,0,0,0,1,1,1\n0,1,1,1,0,0,0,1,1,1\n1,1,1,1,0,0,0,1,1,1\n", 500_100),
			"the capture has more than the limit of 1000000 steps"},
	} {
		file := filepath.Join(dir, c.file)
		if err := os.WriteFile(file, []byte(c.content), 0o600); err != nil {
			t.Fatal(err)
		}
		output, err := exec.Command("sh", "-c", `ulimit -v 1048576 && exec "$0" check --panel st7565 "$1"`, command, file).CombinedOutput()
		if err == nil || !strings.Contains(string(output), c.want) {
			t.Errorf("%s: %v\n%.300s", c.file, err, output)
		}
	}
}
