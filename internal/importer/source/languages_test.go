package source

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A language has a file of small programs, each with a function run that hands numbers to put.
// Its own compiler or interpreter says what those are.
type language struct {
	name, file string
	// driver is the code around a program that makes it an init.
	driver string
	// oracle writes the programs into a folder, and gives the command that prints a line of hex for each.
	oracle func(save func(name, text string), programs []string) string
}

var languages = []language{
	{"cpp", "glass.cpp", sender + "void put(uint8_t v) { dots(v); }\n%s\nvoid lcd_init() { " + sound + " run(); }\n", cppOracle},
	{"python", "glass.py", "def send(side, v):\n    dc.value(side)\n    spi.write(bytes([v]))\ndef put(v):\n    send(1, v)\n%s\n" +
		"def lcd_init():\n    for c in (0xA2, 0x2F, 0x81, 0x1C, 0xAF):\n        send(0, c)\n    run()\n", pythonOracle},
	{"go", "glass.go", "package glass\nfunc op(v byte) {\ndc.Low()\nspi.Transfer(v)\n}\nfunc put(v byte) {\ndc.High()\nspi.Transfer(v)\n}\n%s\n" +
		"func lcd_init() {\n" + strings.ReplaceAll(sound, ";", "\n") + "run()\n}\n", goOracle},
}

func cppOracle(save func(name, text string), programs []string) string {
	var all, calls strings.Builder
	for _, header := range strings.Fields("stdio.h stdint.h stdlib.h string.h math.h vector algorithm") {
		fmt.Fprintf(&all, "#include <%s>\n", header)
	}
	all.WriteString("void put(uint8_t v) { printf(\"%02X\", v); }\n")
	for i, program := range programs {
		fmt.Fprintf(&all, "namespace n%d {\n%s\n}\n", i, program)
		fmt.Fprintf(&calls, "n%d::run(); puts(\"\");\n", i)
	}
	save("all.cpp", all.String()+"int main() {\n"+calls.String()+"}\n")
	return "g++ -std=c++17 -w -o all all.cpp && ./all"
}

func pythonOracle(save func(name, text string), programs []string) string {
	var all strings.Builder
	for i, program := range programs {
		save(fmt.Sprintf("n%d.py", i), "def put(v):\n    print('%02X' % v, end='')\n"+program)
		fmt.Fprintf(&all, "import n%d\nn%[1]d.run()\nprint()\n", i)
	}
	save("all.py", all.String())
	return "python3 all.py"
}

func goOracle(save func(name, text string), programs []string) string {
	var imports, calls strings.Builder
	for i, program := range programs {
		save(fmt.Sprintf("n%d/n.go", i), "package n\nimport \"fmt\"\nvar Run = run\nfunc put(v byte) { fmt.Printf(\"%02X\", v) }\n"+program)
		fmt.Fprintf(&imports, "import n%d \"cases/n%[1]d\"\n", i)
		fmt.Fprintf(&calls, "n%d.Run()\nfmt.Println()\n", i)
	}
	save("go.mod", "module cases\ngo 1.22\n")
	save("all.go", "package main\nimport \"fmt\"\n"+imports.String()+"func main() {\n"+calls.String()+"}\n")
	return "go run ."
}

func (l language) truths(t *testing.T, programs []string) []string {
	dir := t.TempDir()
	command := exec.Command("sh", "-c", l.oracle(func(name, text string) {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}, programs))
	command.Dir = dir
	printed, err := command.CombinedOutput()
	truths := strings.Fields(string(printed))
	if err != nil || len(truths) != len(programs) {
		t.Fatalf("%v\n%s", err, printed)
	}
	return truths
}

func TestCodeMeansWhatItDoesToItsCompiler(t *testing.T) {
	for _, l := range languages {
		t.Run(l.name, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(filepath.Join("testdata", "languages", l.name+".txt"))
			if err != nil {
				t.Fatal(err)
			}
			var titles, programs []string
			for _, entry := range strings.Split("\n"+string(text), "\n-- ")[1:] {
				title, program, _ := strings.Cut(entry, "\n")
				titles, programs = append(titles, title), append(programs, program+"\n")
			}
			for i, truth := range l.truths(t, programs) {
				t.Run(titles[i], func(t *testing.T) {
					r, err := Import([]File{{l.file, fmt.Appendf(nil, l.driver, programs[i])}}, Options{Panel: "st7565", Symbol: "lcd_init"})
					if err != nil {
						t.Fatal(err)
					}
					if strings.HasPrefix(titles[i], "unread: ") {
						wantOps(t, r, sent+" unread")
					} else {
						wantOps(t, r, sent+" d"+truth)
					}
				})
			}
		})
	}
}
