package wire

import (
	"slices"
	"strconv"
	"strings"
)

// sense is what the words of a name suggest. One word may suggest several things.
type sense uint64

const (
	saysCommand sense = 1 << iota
	saysData
	saysRegister
	saysSend
	saysSet
	saysRead
	saysTable
	saysSPI
	saysI2C
	saysBus
	saysStartOrStop
	saysDelay
	saysPoll
	saysDC
	saysRS
	saysReset
	saysSelect
	saysStrobe
	saysReadStrobe
	saysEnable
	saysClock
	saysPin
	saysPort
	saysHigh
	saysLow
	saysActive
	saysIdle
	saysSetup
	saysInit
	saysAside
	saysHost
	saysDisplay
	saysDrawing
	saysLength
	saysFlag
	saysSoft
	saysEnd
	// saysPanelJob is what is done to a panel, saysTuning what is set on a bus, and saysVideo the host's own display hardware.
	saysPanelJob
	saysTuning
	saysVideo
	// saysDevice is another chip on the board, or the host's own console.
	saysDevice
)

var vocabulary = index(map[sense]string{
	saysCommand:     "cmd cmds command commands com comm comd cmmd cmnd comand inst instr instruction ins index idx opcode ctrl ctl control comando commande befehl ir wc cw",
	saysData:        "data dat dta datum param params parameter para arg args dato datos daten ram gram wd dw",
	saysRegister:    "reg regs register registers",
	saysSend:        "write writes wr wrt wri send snd put tx transmit transfer trans xfer xmit out output raw emit byte bytes push writeto writevto shift exchange writebytes writenb transfern transfernb w wrb wrw",
	saysSet:         "set",
	saysRead:        "read rd get recv receive status",
	saysTable:       "table tbl seq sequence list batch script operation operations array",
	saysSPI:         "spi sio lpspi dspi ecspi ssp ssi hspi spim spidev spdr sspbuf serial usart usi shiftout writebytes xfer",
	saysI2C:         "i2c iic twi wire smbus twdr writeto",
	saysBus:         "bus parallel fsmc fmc pmp",
	saysStartOrStop: "start stop begin end restart transaction transmission",
	saysDelay:       "delay dly sleep wait pause delayms delayus retardo pausa pauza demora espera esperar atraso ritardo attesa attente warte warten yanshi bekle",
	saysPoll:        "busy ready idle done complete until flag for while ack fifo empty full",
	saysDC:          "dc cd a0 ao dcx dnc cmddata pmaddr",
	saysRS:          "rs regsel",
	saysReset:       "reset rst res rest rstb resb nrst nreset xres resx resetb rstn nres rset xrst",
	saysSelect:      "cs csb ncs csx cs1 ss nss ssel ce select deselect unselect sel csn spena sce csel reselect",
	saysStrobe:      "wr wrb nwr wrx strobe",
	saysReadStrobe:  "rw rd",
	saysEnable:      "e en",
	saysClock:       "clk sck scl sclk clock sda sdi sid si mosi sdo sdin din spclk spdat",
	saysPin:         "pin pins gpio gpiod digital io sbi cbi bit bits pad level line pio",
	saysPort:        "port porta portb portc portd porte portf odr lat lata latb latc latd late dr tdr wdr txd txdata txbuf buf sbuf spdr sspbuf twdr udr db fio trn pmdin",
	saysHigh:        "high hi h set sbi on sodr psor bsrr bsrrl w1ts bop gpos bshr scr up",
	saysLow:         "low lo l clr clear cbi off unset codr pcor brr bsrrh w1tc br bc bcr gpoc down",
	saysActive:      "active activate assert enable",
	saysIdle:        "idle inactive deactivate deassert release disable",
	saysSetup: `mode dir direction ddr ddra ddrb ddrc ddrd tris moder cfglr cfghr crl crh pupdr otyper ospeedr fiodir pinsel configure config conf cfg init initialize setup begin open
		input request claim acquire lock unlock enable disable frequency format baudrate speed order divider settings function mux pull close free connect attach`,
	saysInit: "init ini initial initialize initialise initialization initialisation begin setup configure config start startup boot probe prepare",
	saysAside: `print println printf printk puts log logi logd loge logw debug dbg trace info warn err error errorf assert panic fmt kprintf stdout stderr cout fprintf syslog uart rcc clock clk
		atomic sysctl rgu periph nvic irq interrupt interrupts cli sei critical wdt watchdog yield nop asm mutex semaphore sem free malloc calloc alloc kzalloc
		backlight bl bkl blk bckl bklt light led pwm tim timer tick ticks millis micros systick adc touch key button analog gc
		iwdg wwdg ledc bug srand ei queue lock unlock vcc vdd unused barrier dsb isb dmb rtc usb stdio errors drm
		vzalloc vmalloc kmalloc kcalloc spin spinlock completion drvdata workqueue atexit thread threading pthread logging logger
		eeprom fatfs nvs wifi ble keypad keyboard buzzer beep encoder sensor dac exti event cache dcache`,
	saysHost:    "hal system sys board bsp dev pr pm regulator u8g dma mx platform devm work sysfs os task bcm wiring",
	saysDisplay: "lcd lcdd glcd lcm tft disp display screen panel",
	saysDrawing: "pixel pixels draw fill rect circle char string text str font bitmap image logo cursor goto xy window picture bmp icon",
	saysLength:  "len length size count cnt num n sizeof",
	saysFlag:    "is type flag mode kind",
	saysSoft:    "soft software sw",
	saysEnd:     "end eof eot last",
	saysPanelJob: `contrast clear clr cls clrscr erase blank refresh update flush show render paint redraw invert inverse rotation rotate orientation
		power sleep wake wakeup scroll brightness volume locate home on off gamma bias page column splash`,
	saysTuning: "width size direction threshold polarity phase prescaler prescale baud rate divisor fifo mode order format speed msb lsb swap polynomial nss crc",
	saysVideo:  "ltdc lcdc clcd clcdc lcdif elcdif dss dispc omapdss dpi sdram sram emc smc ebi exmc lv lvgl fbdev fbcon pxafb mxsfb rtgui",
	saysDevice: "touch touchscreen tp tsc xpt ads pmic eeprom sdcard rtc dbg debug backlight buzzer codec rom",
	0:          "pages xres yres height fifowr fiford black white ms us sec usec msec usecs msecs value val to hw hard hardware chip one single double multi master mem mask fast my",
})

func index(lists map[sense]string) map[string]sense {
	words := map[string]sense{}
	for s, list := range lists {
		for _, w := range strings.Fields(list) {
			words[w] |= s
		}
	}
	return words
}

func (s sense) any(of sense) bool { return s&of != 0 }

// name is an identifier, taken apart.
type name struct {
	words []string
	sense
}

func (n name) has(words ...string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return slices.Contains(n.words, w) })
}

// isElsewhere reports whether a name is of another chip, or of a part of the host.
func (n name) isElsewhere() bool {
	return n.has("touch", "touchscreen", "tp", "ctp", "ts") || n.has("sys") && n.has("module") ||
		!n.any(saysDisplay) && (n.any(saysDevice) || n.has("sd", "rom", "flash", "eth", "wifi", "radio", "usb", "periph", "peripheral", "wdt", "watchdog", "dma", "uart", "timer"))
}

func (n name) last() string {
	if len(n.words) == 0 {
		return ""
	}
	return n.words[len(n.words)-1]
}

// lexicon remembers names that have been taken apart.
type lexicon map[string]name

func (l lexicon) of(identifier string) name {
	n, ok := l[identifier]
	if !ok {
		n = parseName(identifier)
		l[identifier] = n
	}
	return n
}

func (l lexicon) ofAll(identifiers []string) (s sense) {
	for _, identifier := range identifiers {
		s |= l.of(identifier).sense
	}
	return s
}

// withDigits are the words that a digit does not end.
var withDigits = []string{"i2c", "u8g", "u8x8", "a0", "w1ts", "w1tc"}

func parseName(identifier string) (n name) {
	identifier = identifier[:min(len(identifier), 100)]
	for _, piece := range strings.FieldsFunc(identifier, func(r rune) bool { return classOf(byte(r)) == other }) {
		for piece != "" {
			length := wordLength(piece)
			n.words = append(n.words, segment(strings.ToLower(piece[:length]))...)
			piece = piece[length:]
		}
	}
	for _, w := range n.words {
		if n.sense |= vocabulary[w]; strings.Contains(w, "delay") || strings.HasSuffix(w, "sleep") && w != "cansleep" {
			n.sense |= saysDelay
		}
	}
	if i := slices.Index(n.words, "bit"); i > 0 && n.any(saysData) && classOf(n.words[i-1][0]) == digit { // Set16BitData
		n.sense &^= saysPin
	}
	if n.chipAt() >= 0 {
		n.sense |= saysDisplay
	}
	if n.any(saysCommand|saysRegister|saysData) && n.any(saysSend) && !n.has("gpio", "pin", "pins") {
		n.sense &^= saysPin // LCD_IO_WriteReg, write_data_bits
	}
	if n.any(saysSPI) && n.has("putc", "putchar") {
		n.sense |= saysSend
	}
	if n.last() == "inst" && !n.any(saysSend) && n.any(saysSPI|saysI2C) {
		n.sense &^= saysCommand // an instance, and no instruction
	}
	return n
}

// chipAt is the index of the number in a display controller's name, such as ST7565, or -1.
func (n name) chipAt() int {
	for i, w := range n.words {
		if i > 0 && len(w) == 4 && classOf(w[0]) == digit && slices.Contains([]string{"st", "hx", "ili", "ssd", "uc", "nt"}, n.words[i-1]) {
			return i
		}
	}
	return -1
}

type letterClass uint8

const (
	other letterClass = iota
	lower
	upper
	digit
)

func classOf(c byte) letterClass {
	switch {
	case c >= 'a' && c <= 'z':
		return lower
	case c >= 'A' && c <= 'Z':
		return upper
	case c >= '0' && c <= '9':
		return digit
	}
	return other
}

// wordLength finds the end of the first word of camelCase, SPIWrite or delay10ms.
func wordLength(piece string) int {
	folded := strings.ToLower(piece)
	for _, w := range withDigits {
		if strings.HasPrefix(folded, w) {
			return len(w)
		}
	}
	for i := 1; i < len(piece); i++ {
		before, here := classOf(piece[i-1]), classOf(piece[i])
		switch {
		case strings.HasPrefix(folded[i:], "i2c"), (before == digit) != (here == digit), before == lower && here == upper:
			return i
		case before == upper && here == upper && i+1 < len(piece) && classOf(piece[i+1]) == lower:
			return i
		}
	}
	return len(piece)
}

// segment splits words that were run together, such as writecommand, if the vocabulary covers all of it.
func segment(word string) []string {
	if _, known := vocabulary[word]; known || len(word) > 24 {
		return []string{word}
	}
	splits := make([][]string, len(word)+1)
	splits[0] = []string{}
	for to := 1; to <= len(word); to++ {
		for from := range to {
			piece := word[from:to]
			_, known := vocabulary[piece]
			if len(piece) == 1 { // only as in mdelay, usleep or wcmd
				known = from == 0 && len(word) > 3 && strings.ContainsAny(piece, "munw")
			}
			if known && splits[from] != nil && (splits[to] == nil || len(splits[from])+1 < len(splits[to])) {
				splits[to] = append(slices.Clone(splits[from]), piece)
			}
		}
	}
	if splits[len(word)] == nil {
		return []string{word}
	}
	return splits[len(word)]
}

// side is the level of D/C.
type side uint8

const (
	either side = iota
	command
	data
)

// side is what a name says of the bytes that go through it.
func (n name) side() side {
	switch {
	case n.any(saysCommand|saysRegister) && n.any(saysData):
		return either
	case n.any(saysCommand | saysRegister):
		return command
	case n.any(saysData):
		return data
	case n.chipAt() >= 0 && n.chipAt() == len(n.words)-2: // the letter is the chip's
	case n.any(saysSend|saysDisplay) && (n.last() == "c" || n.last() == "i"):
		return command
	case n.any(saysSend|saysDisplay) && n.last() == "d":
		return data
	}
	return either
}

// NamesInit reports whether a function or a table is named like an init.
func NamesInit(identifier string) bool {
	n := parseName(identifier)
	folded := strings.ToLower(identifier)
	if n.has("start") && n.has("line", "page", "column", "address", "addr") && !strings.Contains(folded, "init") {
		return false
	}
	return !n.has("deinit", "de", "uninit") && (n.any(saysInit) || strings.Contains(folded, "init") || strings.Contains(folded, "inic") || strings.Contains(folded, "iniz") || n.has("power", "pipe") && n.has("on", "up", "enable"))
}

// NamesDisplay reports whether a name says that it is about a display.
func NamesDisplay(identifier string) bool { return parseName(identifier).any(saysDisplay) }

// NamedSize is the part of a display's size that a name stands for.
func NamedSize(identifier string, width, height int) (n int, ok bool) {
	words := parseName(method(identifier))
	switch {
	case words.has("font", "char", "text", "image", "img", "logo", "bitmap", "bus", "data", "pulse", "sync", "mm"):
	case words.has("width", "xres", "xsize", "pixx", "columns", "cols"), words.has("x") && words.has("size", "res", "pixels", "dots"):
		return width, true
	case words.has("height", "yres", "ysize", "pixy"), words.has("y") && words.has("size", "res", "pixels", "dots"):
		return height, true
	case words.has("pages", "banks") && words.any(saysDisplay):
		return (height + 7) / 8, true
	}
	return 0, false
}

var colours = map[string]int{"black": 0x0000, "white": 0xFFFF, "red": 0xF800, "green": 0x07E0, "blue": 0x001F, "yellow": 0xFFE0}

// NamedColour is the 16-bit colour that a name such as LCD_COLOR_BLUE stands for.
func NamedColour(identifier string) (colour int, ok bool) {
	n := parseName(identifier)
	colour, ok = colours[n.last()]
	return colour, ok && !n.has("dark", "light", "pale")
}

// NamesLeftover reports whether a name marks code that is not in use.
func NamesLeftover(identifier string) bool {
	return parseName(identifier).has("bad", "old", "orig", "original", "unused", "backup", "bak", "broken")
}

// NamesPin reports whether a variable is named like one of a display's pins.
func NamesPin(identifier string) bool { return parseName(identifier).any(pinSenses) }

// NamesDelay reports whether a function is named like a delay.
func NamesDelay(identifier string) bool { return parseName(identifier).any(saysDelay) }

// NamesDrawing reports whether a function or a table is named like artwork.
func NamesDrawing(identifier string) bool { return parseName(identifier).any(saysDrawing) }

// NamesController reports whether a name holds that of a display controller, such as ILI9341.
func NamesController(identifier string) bool { return parseName(identifier).chipAt() >= 0 }

// NamedRegister is the register that one of ST's names stands for: LCD_REG_234 is EAh.
func NamedRegister(identifier string) (register int, ok bool) {
	digits, ok := strings.CutPrefix(identifier, "LCD_REG_")
	n, err := strconv.ParseUint(digits, 10, 8)
	return int(n), ok && err == nil && (digits[0] != '0' || digits == "0")
}
