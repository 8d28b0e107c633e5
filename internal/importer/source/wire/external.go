package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// outsider is a call whose body is not in the files.
type outsider struct {
	*run.Event
	// whole is all of a dotted name, and verb its last part.
	whole, verb name
	payload
	lang syntax.Language
	// framebuf says that the files use MicroPython's frame buffer.
	framebuf bool
}

// external reads a call from its name and its arguments alone.
func (c *Code) external(e *run.Event) []*part {
	o := outsider{e, c.names.of(e.Name), c.names.of(method(e.Name)), c.payloadOf(e), c.program.Top.Lang, c.framebuf}
	if parts, ok := c.platformCall(e); ok {
		return parts
	}
	switch {
	case e.Site.Kind == syntax.Declare, o.takesTable():
		return []*part{c.opaque(e)}
	case o.constructs(), o.makesNumber():
		return nil
	case o.waits():
		return c.delay(e, nil)
	case len(e.Args) == 0 && len(o.verb.words) == 3 && o.verb.has("gpio") && o.verb.words[1] == "reset" && o.verb.any(saysDisplay):
		return pulse(e) // GPIO_ResetLcd
	}
	if which, _ := c.pinOf(e, o.whole, nil); which == saysReset && o.verb.has("pulse") {
		return pulse(e)
	}
	if pin := c.pinCall(e, nil); pin != nil {
		return c.notePins(c.withRestOfMask(pin, e)...)
	}
	switch {
	case o.verb.any(saysStartOrStop) && (o.whole.any(saysI2C|saysSPI) || o.verb.has("write", "transfer", "transaction", "transmission")):
		return []*part{{kind: edge, link: linkOf(o.whole), event: e}}
	case o.whole.has("dma") && o.verb.has("start") && slices.ContainsFunc(e.Args, func(a run.Arg) bool { return c.names.ofAll(a.Names())&(saysDisplay|saysData) == saysDisplay|saysData }):
		return []*part{{kind: unread, event: e, at: e.Site.Pos, cause: "what DMA sends to the display is not followed"}}
	case c.namedQuestion(e) != nil:
		return c.namedQuestion(e)
	case o.isAside(), slices.Contains(releases, e.Name), o.readsStatus(), o.fetches(), o.drawsInMemory():
		return nil
	case o.sends():
		return []*part{c.opaque(e)}
	case o.verb.any(saysSend) && len(e.Args) > 0 && o.empty() && !o.verb.any(saysSetup|saysTuning):
		return []*part{undefined(e)}
	case o.verb.any(saysReset) && (o.verb.has("config", "configure", "dir", "direction", "output", "tris", "reason", "cause", "font", "fonts") || o.whole.isElsewhere()):
		return nil
	case o.verb.any(saysReset) && !o.verb.any(saysSoft) && !o.whole.any(saysSPI|saysI2C):
		return pulse(e)
	case o.setsUpHost():
		return nil
	case !o.empty() && !o.verb.any(saysDrawing):
		p := c.opaque(e)
		p.fn.nameless = !p.fn.sink
		return []*part{p}
	}
	return []*part{undefined(e)}
}

// makesNumber reports whether a call is a macro that gives a value. Vendors end some with an x, as in TIMER_PSCx(2).
func (o outsider) makesNumber() bool {
	stem, isField := strings.CutSuffix(o.Name, "x")
	return strings.HasPrefix(o.Name, "DT_") || (o.Operand || o.Kept && !o.verb.any(saysCommand|saysData|saysRegister)) && strings.ToUpper(stem) == stem &&
		(!o.verb.any(saysSend) || isField && o.Operand && !strings.HasSuffix(stem, "_T"))
}

func undefined(e *run.Event) *part {
	return &part{kind: unread, event: e, at: e.Site.Pos, key: e.Name, cause: e.Name + " is not defined in these files"}
}

func (o outsider) takesTable() bool {
	return len(o.list) >= 4 && (NamesInit(o.listName) || o.verb.any(saysTable)) && !o.whole.any(saysAside) &&
		(!o.whole.any(saysSPI|saysI2C) || !o.verb.any(saysSetup|saysStartOrStop))
}

func (o outsider) sends() bool {
	v := o.verb
	switch {
	case strings.HasPrefix(o.Name, espSenders):
		return true
	case slices.ContainsFunc(o.Args, func(a run.Arg) bool { return a.Transfer }):
		return !v.any(saysSetup)
	case v.any(saysTuning) && v.any(saysSet|saysInit) && !v.any(saysDisplay|saysCommand|saysRegister),
		v.any(saysSet) && !o.listed && (o.whole.has("dma") || o.whole.any(saysSPI) && v.side() == either && !v.any(saysDisplay)):
		return false
	case v.has("output") && v.any(saysSetup) && o.whole.any(saysPin):
		return false
	case o.empty() || v.any(saysPin) || v.any(saysDrawing) && !v.any(saysData|saysSend):
		return false
	case v.any(saysSend):
		return !v.any(saysDrawing) && (v.side() != either || !v.has("page", "column", "contrast")) || v.any(saysData)
	case v.any(saysCommand | saysRegister | saysData), v.side() != either:
		return !v.any(saysSetup&^saysActive) || v.any(saysRegister) && !v.any(saysSPI|saysI2C)
	}
	return o.whole.any(saysSPI) && method(o.Name) == "swap" || v.any(saysSPI|saysI2C) && (len(v.words) == 1 || len(v.words) == 2 && (v.any(saysDisplay|saysSoft) || v.has("rw", "8", "9", "16")))
}

func (o outsider) waits() bool {
	const longestFlag = 1
	v := o.verb
	asleep := v.has("sleep") && (v.has("out", "in", "exit", "enter", "mode") ||
		o.whole.any(saysDisplay) && (len(o.Args) == 0 || o.Args[len(o.Args)-1].N <= longestFlag))
	if asleep || v.has("init", "config", "setup", "set", "mutex", "sem", "semaphore", "event", "queue") {
		return false
	}
	if len(o.Args) == 1 && len(o.scalars) == 1 && (!v.any(saysCommand) || !v.any(saysSend)) {
		isUnit := len(v.last()) > 1 && units[v.last()] != 0 && !v.has("timeout", "to", "get", "timer", "period") // pause_ms(5), ms(5)
		if isUnit && !o.Kept || vocabulary[v.last()].any(saysDelay) || o.Args[0].Name() == run.Nanoseconds {
			return true
		}
	}
	return (v.any(saysDelay) || o.whole.any(saysDelay) && units[v.last()] != 0) && !o.sends()
}

// constructs reports whether the call makes an object, or converts to a type from elsewhere.
func (o outsider) constructs() bool {
	verb := method(o.Name) + " "
	switch o.lang {
	case syntax.C:
		return strings.HasSuffix(o.Name, "_t") || o.Site.Kind == syntax.Call && o.Site.N == 1
	case syntax.Python:
		named := o.verb.any(saysSend|saysCommand|saysData|saysRegister|saysDelay|saysReset|saysHigh|saysLow) || strings.Contains(verb, "_")
		return verb == "__init__ " || classOf(verb[0]) == upper && o.Kept && !o.listed || classOf(verb[0]) == upper && !named && !strings.HasPrefix(o.Site.Kids[0].Text, "Init") && o.Site.Kids[0].Text != "" &&
			(o.Site.Kids[0].Kind == syntax.Name || o.Site.Kids[0].Kids[0].Text != "self")
	}
	return o.verb.has("new")
}

// isAside reports whether the call has to do with something other than the display.
func (o outsider) isAside() bool {
	if n := len(o.Args); n > 0 && (o.Args[n-1].Name() == "ENABLE" || o.Args[n-1].Name() == "DISABLE") && o.verb.has("cmd") {
		return true // SPI_Cmd(SPI1, ENABLE)
	}
	switch {
	case strings.HasPrefix(o.Name, "Serial"), strings.HasPrefix(o.Name, "__builtin_write_"), strings.HasPrefix(o.Name, "__") && !o.verb.any(saysSend|saysCommand|saysData), o.verb.has("register", "unregister") && o.verb.has("driver", "device", "framebuffer"),
		strings.HasPrefix(o.Name, "port") && strings.HasSuffix(o.Name, "Register"):
		return true
	case o.whole.has("usart") && o.verb.has("string", "str", "text"):
		return true
	case o.verb.has("config", "cfg") && o.verb.has("set") && !o.whole.any(saysDisplay) && len(o.Args) > 1 && isObject(o.Args[0]):
		return true // it fills in a struct
	case strings.HasSuffix(o.Name, "_REG") && len(o.Args) > 1 && isHostRegister(o.Args[0].Name()):
		return true
	case len(o.Args) == 1 && o.Args[0].Kind == run.Int && o.Args[0].N&^1 == 0 && o.whole.has("pwr", "power") && method(o.Name) == "write":
		return true
	case strings.ToUpper(o.Name) == o.Name && o.verb.has("verify", "check", "require", "ensure"):
		return true
	case len(o.verb.words) > 1 && slices.Contains([]string{"is", "was", "has", "needs", "should"}, o.verb.words[0]):
		return true
	case o.verb.has("register", "unregister") && !o.verb.any(saysSend|saysSet) && slices.ContainsFunc(o.Args, isObject):
		return true
	case !o.sends() && (o.whole.any(saysPin|saysVideo) || slices.Contains(hostCalls, method(o.Name)) || o.empty() && len(o.Args) == 1 && o.verb.has("to", "from")):
		return true
	case !o.sends() && (o.whole.any(saysDevice) || o.whole.isElsewhere()):
		return true
	case len(o.Args) == 0 && o.verb.has("data", "bus", "port") && o.verb.has("out", "output", "dir", "in", "input") && !o.verb.has("write", "send"),
		len(o.Args) == 0 && o.verb.has("power") && strings.ToUpper(o.Name) == o.Name:
		return true
	case o.verb.any(saysRead) && (!o.verb.any(saysSend) || len(o.verb.words) == 2 && o.verb.has("byte", "bytes")), o.verb.any(saysPoll) && !o.sends():
		return true
	case o.whole.any(saysDisplay) && o.verb.has("print", "println", "printf", "puts"):
		return false
	}
	return o.whole.any(saysAside) && (!o.sends() || !o.whole.any(saysDisplay|saysSPI|saysI2C))
}

func isObject(a run.Arg) bool {
	return a.IsText() || a.Kind == run.Ref && !a.IsList() || a.Node != nil && a.Node.Kind == syntax.Unary && a.Node.Text == "&" && !a.IsList()
}

// isHostRegister reports whether a CMSIS register sets up pins or clocks.
func isHostRegister(path string) bool {
	unit, register, _ := strings.Cut(path, ".")
	return unit == "RCC" || unit == "AFIO" || strings.HasPrefix(unit, "GPIO") && !slices.Contains([]string{"ODR", "BSRR", "BRR"}, register)
}

// fetches reports whether the call is made for its result: a handle, a buffer or a setting.
func (o outsider) fetches() bool {
	return o.Kept && !o.listed && !o.whole.any(saysInit|saysSend|saysSet|saysCommand|saysData|saysRegister|saysReset|saysTable|saysSPI|saysI2C)
}

// drawsInMemory reports whether the call only changes the host's own picture or its pen.
func (o outsider) drawsInMemory() bool {
	if o.whole.any(saysSend|saysCommand|saysSPI|saysI2C) || o.whole.has("flush", "show", "dirty", "refresh", "display") {
		return false
	}
	// Any other drawing changes what is sent later, so it stays unread.
	blanks := o.framebuf && method(o.Name) == "fill" && len(o.Args) == 1 && o.Args[0].Kind == run.Int && o.Args[0].N == 0
	return o.verb.any(saysSet) && o.verb.has("text", "font", "color", "colour") || o.verb.has("bounding", "foreground", "background") ||
		o.Caller != nil && o.Caller.Class != "" && slices.Contains(penCalls, o.Name) ||
		blanks ||
		o.verb.any(saysInit) && (o.verb.has("graphics", "gfx", "font", "fonts") || o.verb.has("fb") && len(o.Args) > 2)
}

// setsUpHost reports whether a call that sends nothing by its name is about the host's own hardware.
func (o outsider) setsUpHost() bool {
	switch {
	case o.whole.any(saysSPI | saysI2C | saysBus):
		return o.verb.has("find") || o.verb.any(saysTuning) || o.verb.any(saysSetup|saysSet|saysInit|saysStartOrStop|saysSelect) || o.verb.has("add", "new", "install", "flush") || isDecimal(o.payload)
	case o.whole.any(saysPort | pinSenses):
		return true
	case o.verb.any(saysSetup) && o.whole.has("hw", "hardware", "io", "lines", "interface", "helper", "tris", "memory", "internal", "buffer"):
		return true
	case o.whole.any(saysDisplay | saysDrawing):
		return false
	}
	return o.whole.any(saysHost) || o.verb.any(saysSetup) && !o.verb.any(saysInit)
}

// espSenders starts the names of ESP-IDF's calls that send a command and its data.
const espSenders = "esp_lcd_panel_io_tx_"

// releases give up a handle or finish a job, and put nothing on a bus.
var releases = strings.Fields("put_device spi_dev_put spi_master_put of_node_put module_put i2c_cmd_link_delete i2c_cmd_link_create spi_device_get_trans_result fflush")

// penCalls are the methods of the common graphics base classes that only keep a number.
var penCalls = strings.Fields("setRotation setCursor locate set_width set_height capabilities")

var hostCalls = strings.Fields(`hex bin repr join abs round float str hasattr getattr type format sprintf snprintf strcmp strcpy exit random rand map super
	gettimeofday time mkfifo ioremap iounmap ioctl kfree perror readl readw readb __raw_readl ioread32 getreg32 c_str
	TEXT RETAILMSG DEBUGMSG IS_ERR PTR_ERR container_of rt_container_of CONTAINER_OF __containerof MODULE_LICENSE MODULE_AUTHOR MODULE_DESCRIPTION MODULE_ALIAS EXPORT_SYMBOL`)
