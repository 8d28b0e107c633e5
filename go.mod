module github.com/lcdlab/lcdlab

go 1.26.0

require (
	github.com/alecthomas/kong v1.17.0 // indirect
	github.com/chromedp/cdproto v0.161.4 // indirect
	github.com/chromedp/chromedp v0.24.8 // indirect
	github.com/fogleman/gg v1.3.0 // indirect
	github.com/go-json-experiment/json v0.0.0-20260213210345-44df1a37e875 // indirect
	github.com/golang/freetype v0.0.0-20170609003504-e2365dfdc4a0 // indirect
	github.com/google/shlex v0.0.0-20191202100458-e7afc7fbc510 // indirect
	github.com/yuin/goldmark v1.8.7 // indirect
	golang.org/x/image v0.49.0 // indirect
	maragu.dev/gomponents v1.4.0 // indirect
	periph.io/x/conn/v3 v3.7.3 // indirect
	pgregory.net/rapid v1.3.0 // indirect
	tinygo.org/x/drivers v0.37.0 // indirect
)

ignore ./web/node_modules
