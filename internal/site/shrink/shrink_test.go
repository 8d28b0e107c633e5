package shrink

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// The programs and functions are assembled from the WebAssembly specification.
const (
	oneMemory = "\x00asm\x01\x00\x00\x00" + "\x05\x03\x01\x00\x01"
	custom    = "\x00\x02\x01x"
)

func TestNearSegmentsAreJoined(t *testing.T) {
	const (
		far    = "\x00\x41\x80\xc0\x00\x0b\x01d" // at 8192
		second = "\x00\x41\xc5\x00\x0b\x01c"     // at 69
		first  = "\x00\x41\xc0\x00\x0b\x02ab"    // at 64
		joined = "\x00\x41\xc0\x00\x0b\x06ab\x00\x00\x00c"
	)
	got, err := Program([]byte(oneMemory+"\x0b\x18\x03"+far+second+first+custom), linesLayout)
	if want := oneMemory + "\x0b\x15\x02" + joined + far + custom; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestWhatIsNotKnownIsRefused(t *testing.T) {
	for name, program := range map[string]string{
		"not wasm":  "MZ",
		"cut short": strings.TrimSuffix(oneMemory, "\x01"),
		"passive":   oneMemory + "\x0b\x04\x01\x01\x01a",
	} {
		if _, err := Program([]byte(program), linesLayout); !errors.Is(err, errUnknownWasm) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestFunctions(t *testing.T) {
	const (
		// block loop block block local.get 0 br_table 0 1 1 end
		head = "\x02\x40\x03\x40\x02\x40\x02\x40\x20\x00\x0e\x02\x00\x01\x01\x0b"
		// end unreachable end i32.const 1 end
		tail     = "\x0b\x00\x0b\x41\x01\x0b"
		forward  = "\x41\x01\x21\x00\x0c\x01" + "\x0b"
		backward = "\x0b" + "\x41\x00\x21\x00\x0c\x00"
	)
	for name, c := range map[string]struct{ code, want string }{
		"a jump forward":            {head + forward + tail, head + "\x0c\x00\x0b" + tail},
		"a jump past the table":     {head + "\x41\x09\x21\x00\x0c\x01\x0b" + tail, head + "\x0c\x00\x0b" + tail},
		"a jump if":                 {head + "\x04\x40\x41\x01\x21\x00\x0c\x02\x0b\x0b" + tail, head + "\x0d\x00\x0b" + tail},
		"an unwind":                 {head + "\x0d\x02\x0b" + tail, head + "\x04\x40\x41\x01\x0f\x0b\x0b" + tail},
		"an address on the stack":   {"\x01\xad\x42\xc8\x00\x7c\xa7\x0b", "\x41\xc8\x00\x6a\x0b"},
		"a jump back":               {code: head + backward + tail},
		"local 0 read again":        {code: head + forward + "\x20\x00\x1a" + tail},
		"a branch out of its if":    {code: "\x04\x40\x0c\x00\x0b\x0b"},
		"an earlier outer block":    {code: "\x02\x40\x0d\x00\x0b" + "\x02\x40\x0b\x41\x01\x0b"},
		"an unknown instruction":    {code: "\x01\xfd\x0f\x0b"},
		"the most negative integer": {code: "\x42\x80\x80\x80\x80\x80\x80\x80\x80\x80\x7f\x0b"},
	} {
		section := func(code string) []byte { return appendSized([]byte{1}, []byte("\x01\x01\x7f"+code)) }
		if c.want == "" {
			c.want = c.code
		}
		if got, err := shrinkCode(section(c.code)); err != nil || !bytes.Equal(got, section(c.want)) {
			t.Errorf("%s: got % x, %v; want % x", name, got, err, section(c.want))
		}
	}
}

func output(t *testing.T, env []string, command ...string) string {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Env = append(os.Environ(), env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, out)
	}
	return string(out)
}

// shrunk builds a program with a go command, and gives the command that runs it, shrunk, in node.
func shrunk(t *testing.T, verb []string, target string) (program []byte, command []string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "program.wasm")
	output(t, []string{"GOOS=js", "GOARCH=wasm"}, append(verb, "-o", file, target)...)
	program, err := os.ReadFile(file)
	if err == nil {
		program, err = Program(program, runtime.Version())
	}
	if err = errors.Join(err, os.WriteFile(file, program, 0o600)); err != nil {
		t.Fatal(err)
	}
	root := strings.TrimSpace(output(t, nil, "go", "env", "GOROOT"))
	// Go has room for only a few kilobytes of environment.
	return program, []string{"env", "-i", "PATH=" + os.Getenv("PATH"), "node", "--stack-size=8192", filepath.Join(root, "lib", "wasm", "wasm_exec_node.js"), file}
}

func TestAShrunkProgramDoesWhatTheNativeOneDoes(t *testing.T) {
	program, command := shrunk(t, []string{"go", "build", "-ldflags=-s -w"}, "./testdata/busy")
	if got, want := output(t, nil, command...), output(t, nil, "go", "run", "./testdata/busy"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if strings.HasPrefix(runtime.Version(), linesLayout) && bytes.Contains(program, []byte("busy/main.go")) {
		t.Error("the table of files is still there")
	}
}
