//go:build interop

package capture

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
)

func sigrokCLI(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.Command("sigrok-cli", args...).Output()
	if err != nil {
		t.Fatalf("sigrok-cli %v: %v", args, err)
	}
	return string(out)
}

// raw saves the rig's samples and returns the arguments with which sigrok-cli reads them.
func (r *rig) raw(t *testing.T, hz int) []string {
	var raw []byte
	for _, levels := range r.samples(hz) {
		for at := 0; at < len(r.labels); at += 8 {
			raw = append(raw, byte(levels>>at))
		}
	}
	path := filepath.Join(t.TempDir(), "samples.bin")
	if err := os.WriteFile(path, raw, 0o600); err != nil {
		t.Fatal(err)
	}
	var channels []string
	for i, label := range r.labels {
		channels = append(channels, fmt.Sprintf("%d=%s", i, label))
	}
	return []string{"-I", fmt.Sprintf("binary:numchannels=%d:samplerate=%d", len(r.labels), hz), "-i", path, "-C", strings.Join(channels, ",")}
}

func (r *rig) sigrokSession(t *testing.T, hz int) []string {
	path := filepath.Join(t.TempDir(), "capture.sr")
	sigrokCLI(t, append(r.raw(t, hz), "-o", path)...)
	return []string{"-i", path}
}

func TestFilesThatSigrokWrites(t *testing.T) {
	parallel, i2c := newRig(lineNames(8)+"WR=1 DC CS=1 RST=1"), newRig("SCL=1 SDA=1")
	i2c.i2c(0x7E, 0x00, 0x48, 0x80)
	i2c.now += 3e6
	i2c.i2c(0x7E, 0x40, 0x55)
	outputs := []string{
		"vcd", "csv", "csv:label=channel", "csv:label=off", "csv:time=true", "csv:time=true:dedup=true", "csv:time=true:dedup=true:label=off",
		"csv:time=true:dedup=true:label=channel", "csv:time=true:dedup=true:header=false", "csv:time=true:trigger=true:value=;",
	}
	for _, test := range []struct {
		*rig
		bus, ops string
	}{{spiSession(), "spi4", sessionOps}, {parallel.session(parallel.write), "8080-8", sessionOps}, {i2c, "i2c", "i2c 3F 00 48 80 | wait 3ms | i2c 3F 40 55"}} {
		for _, hz := range []int{4e6, 24e6} {
			session := test.sigrokSession(t, hz)
			for _, output := range outputs {
				t.Run(fmt.Sprint(test.bus, hz, output), func(t *testing.T) {
					file := sigrokCLI(t, append(session, "-O", output)...)
					clock := expect(t, file, Options{}, test.bus, test.ops).Script.ClockHz
					// With no header nothing says that sigrok took 41.67 ns for 41.
					knowsRate := !strings.Contains(output, "header=false") || hz == 4e6
					if knowsRate && test.bus != "8080-8" && (clock > 1e6 || clock < 0.99e6) || !Resembles([]byte(file[:min(len(file), 4096)])) {
						t.Errorf("clock %v, or it does not resemble a capture", clock)
					}
				})
			}
		}
	}
}

// Converting raw samples, sigrok learns the rate too late for its header and its time column.
func TestSigrokConvertingRawSamples(t *testing.T) {
	raw := spiSession().raw(t, 4e6)
	for _, output := range []string{"vcd", "csv", "csv:time=true", "csv:time=true:label=off", "csv:label=channel:time=true", "csv:header=false"} {
		t.Run(output, func(t *testing.T) {
			expect(t, sigrokCLI(t, append(raw, "-O", output)...), Options{}, "spi4", sessionOps)
		})
	}
	untimed := strings.NewReplacer(" wait 5ms |", "", " | wait 2ms | cmd", "").Replace(sessionOps)
	expectNote(t, expect(t, sigrokCLI(t, append(raw, "-O", "csv:time=true:dedup=true")...), Options{}, "spi4", untimed), "no usable times")
}

// annotations returns what follows the last colon on each line that a decoder prints.
func annotations(t *testing.T, session []string, decoder, classes string) (values []string) {
	for line := range strings.Lines(sigrokCLI(t, append(session, "-P", decoder, "-A", classes)...)) {
		if value := strings.TrimSpace(line[strings.LastIndex(line, ":")+1:]); value != "Write" && value != "Read" {
			values = append(values, value)
		}
	}
	return values
}

func TestAgainstSigroksSPIDecoder(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for mode := range 4 {
		r := newRig([]string{"SCK", "SCK=1"}[mode>>1] + " MOSI DC CS=1")
		r.mode, r.half = mode, 110
		for range 300 {
			r.spi(random.IntN(2), random.IntN(256), random.IntN(256))
		}
		session := r.unnamed("D%d").sigrokSession(t, 24e6)
		decoder := fmt.Sprintf("spi:clk=D0:mosi=D1:miso=D2:cs=D3:cpol=%d:cpha=%d", mode>>1, mode&1)
		var values, sides []string
		for _, op := range mustImport(t, sigrokCLI(t, append(session, "-O", "vcd")...), Options{}).Script.Ops {
			for _, b := range op.Bytes {
				values, sides = append(values, fmt.Sprintf("%02X", b)), append(sides, map[script.Kind]string{script.Cmd: "00", script.Data: "FF"}[op.Kind])
			}
		}
		if len(values) != 600 || fmt.Sprint(values, sides) != fmt.Sprint(annotations(t, session, decoder, "spi=mosi-data"), annotations(t, session, decoder, "spi=miso-data")) {
			t.Errorf("mode %d: the decoders disagree", mode)
		}
	}
}

func TestAgainstSigroksI2CDecoder(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	r := newRig("SDA=1 SCL=1")
	r.half = 1300
	for range 100 {
		r.i2cStart()
		r.i2cBytes(0x7E, 0x00, random.IntN(256))
		r.i2c(0x7E, 0x40, random.IntN(256), random.IntN(256))
		r.i2c(0xA1, random.IntN(256)+nack)
	}
	session := r.unnamed("D%d").sigrokSession(t, 3e6)
	var values []string
	for _, op := range mustImport(t, sigrokCLI(t, append(session, "-O", "csv")...), Options{}).Script.Ops {
		if op.Kind == script.I2C {
			values = append(values, fmt.Sprintf("%02X % X", op.Addr, op.Bytes))
		}
	}
	if want := annotations(t, session, "i2c:sda=D0:scl=D1", "i2c=address-write:data-write"); len(values) != 200 || fmt.Sprint(values) != fmt.Sprint(want) {
		t.Errorf("got  %v\nwant %v", values, want)
	}
}
