package main

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/lcdlab/lcdlab/internal/site"
)

type serveVerb struct {
	Addr string `default:"${addr}" help:"The address to listen on."`
}

func (*serveVerb) Help() string {
	return "Example:\n\n    lcdlab serve --addr 127.0.0.1:9000"
}

func (v *serveVerb) Run(c *console) error {
	ctx, stop := signal.NotifyContext(c.ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	c.note("Building the site ...")
	return site.Serve(ctx, v.Addr, func(url string) { fmt.Fprintf(c.stdout, "lcdlab is at %s (Ctrl+C stops it)\n", url) })
}

type siteVerb struct {
	Dir string `arg:"" help:"The folder to write to. Other files in it are left alone."`
}

func (*siteVerb) Help() string { return "Example:\n\n    lcdlab site public/lcdlab" }

func (v *siteVerb) Run(c *console) error {
	if err := site.Write(v.Dir); err != nil {
		return err
	}
	c.note("The site is in %s.", v.Dir)
	return nil
}
