// Package docs holds the manual, which the site publishes as pages.
package docs

import "embed"

// Files is everything in this folder.
//
//go:embed *
var Files embed.FS
