//go:build js && wasm

// The configurator gives package app a browser. web/app/main.js is its other side.
package main

import (
	"errors"
	"image"
	"runtime"
	"runtime/debug"
	"syscall/js"
	"time"
	"unsafe"

	"github.com/lcdlab/lcdlab/app"
)

func main() {
	// The live heap is small, and a collection in the middle of a drag costs a frame.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(768 << 20)
	browser := js.Global().Get("lcdlabBrowser")
	configurator := app.New(host(browser))
	browser.Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		configurator.Handle(event(args[0]))
		return nil
	}))
	select {}
}

func event(v js.Value) app.Event {
	e := app.Event{Action: v.Get("action").String(), Key: v.Get("key").String(), Value: v.Get("value").String(), Live: v.Get("live").Bool()}
	for numbers, i := v.Get("numbers"), 0; i < numbers.Length(); i++ {
		e.Numbers = append(e.Numbers, numbers.Index(i).Float())
	}
	if bytes := v.Get("bytes"); bytes.Truthy() {
		e.Bytes = make([]byte, bytes.Length())
		js.CopyBytesToGo(e.Bytes, bytes)
	}
	return e
}

func toJS(bytes []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(bytes))
	js.CopyBytesToJS(array, bytes)
	return array
}

func host(browser js.Value) app.Host {
	return app.Host{
		Show: func(id, html string) { browser.Call("show", id, html) },
		Paint: func(id string, img *image.RGBA) {
			// The browser reads the pixels where they lie. Go does not move them, and nothing else runs meanwhile.
			browser.Call("paint", id, uintptr(unsafe.Pointer(unsafe.SliceData(img.Pix))), img.Rect.Dx(), img.Rect.Dy())
			runtime.KeepAlive(img)
		},
		Reveal:   func(id string, top float64) { browser.Call("reveal", id, top) },
		Wake:     func() { browser.Call("wake") },
		Import:   func(request []byte) { browser.Call("startImport", toJS(request)) },
		Download: func(name string, content []byte) { browser.Call("download", name, toJS(content)) },
		Copy:     func(text string) { browser.Call("copy", text) },
		Load:     func(key string) string { return browser.Call("load", key).String() },
		Store: func(key, value string) error {
			if why := browser.Call("store", key, value).String(); why != "" {
				return errors.New(why)
			}
			return nil
		},
		Keys: func() (keys []string) {
			for list, i := browser.Call("keys"), 0; i < list.Length(); i++ {
				keys = append(keys, list.Index(i).String())
			}
			return keys
		},
		Now:  time.Now,
		Site: browser.Get("site").String(),
	}
}
