package panels_test

import (
	"fmt"
	"log"
	"time"

	"github.com/lcdlab/lcdlab/panels"
)

func Example() {
	panel, err := panels.New("st7565")
	if err != nil {
		log.Fatal(err)
	}
	panel.Reset()
	panel.Wait(5 * time.Millisecond)
	// An 8-bit bus takes any bytes, so these cannot fail.
	_ = panel.Command(0xA2, 0xA1, 0xC0, 0x25, 0x81, 0x14, 0x2F, 0xAF) // drive, directions, display on
	_ = panel.Command(0xB0, 0x10, 0x04)                               // page 0, column 4
	_ = panel.Data(0x1F, 0x04, 0x1F, 0x00, 0x1D)

	dots := panel.Dots()
	for y := range 5 {
		for x := range 5 {
			fmt.Print(map[uint8]string{0: "#", 255: "."}[dots.RGBAAt(x, y).R])
		}
		fmt.Println()
	}
	// Output:
	// #.#.#
	// #.#..
	// ###.#
	// #.#.#
	// #.#.#
}

func ExamplePanel_Findings() {
	panel, err := panels.Load([]byte("panel st7565\nreset\nwait 5ms\ncmd A2 A1 C0 25 81 14 2F\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(panel.Findings()[0])
	_ = panel.Command(0xAF)
	fmt.Println(panel.Verified())
	// Output:
	// line 4: error: The glass stays blank. The display is off. [display-off]
	// true
}

func ExampleModules() {
	for _, m := range panels.Modules() {
		fmt.Printf("%s %dx%d\n", m.Alias, m.Width, m.Height)
	}
	// Output:
	// st7565 128x64
	// st7528 128x128
	// st7586 268x128
	// hx8347 240x320
	// hx8238 320x240
}
