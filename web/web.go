// Package web holds the site's JavaScript and CSS. Its tests, in package web_test, drive a real browser.
package web

import "embed"

// Files holds the element (lcdlab.js and player/), the configurator's scripts (app/) and the rest of the site (site/).
//
//go:embed lcdlab.js lcdlab.d.ts player app site
var Files embed.FS
