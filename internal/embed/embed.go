// Package embed writes what puts a design on somebody else's page.
package embed

import (
	"bytes"
	"fmt"
	"image"
	"strings"

	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// PosterName is the file that the snippets expect Poster to be saved as, beside the page.
const PosterName = "lcd-panel.png"

// Options are the choices in a snippet.
type Options struct {
	// Site is the URL of the lcdlab site's root.
	Site string
	// Controls names the knobs to show.
	Controls []string
	Listing  bool
}

// Code is one design in the forms that hosts take.
type Code struct {
	// Element is for HTML, IFrame for hosts that forbid scripts, and Markdown is a linked picture.
	Element, IFrame, Markdown string
	// Problem says why IFrame is empty and the picture has no link.
	Problem string
}

// Script is the run's script with its artwork baked, so that the player can draw it.
func Script(run *sim.Run) *script.Script {
	if run.Picture == nil {
		return run.Script
	}
	art := picture.Bake(run.Picture)
	art.Marquee = run.Script.Art.Marquee
	return run.Script.WithPicture(art)
}

// Stock reports whether the site has this artwork ready drawn for the script's glass.
func Stock(s *script.Script, art script.Artwork) bool {
	return s.Glass == nil && art.Source != "image" && art.Source != "dots" && len(art.Texts) == 0 && !art.Invert
}

// Playable is the shortest script that gives the run in the player: it bakes only what is not Stock.
func Playable(run *sim.Run) *script.Script {
	if Stock(run.Script, run.Script.Art) {
		return run.Script
	}
	return Script(run)
}

// posterScale is the enlargement that suits a column of text.
func posterScale(run *sim.Run) int {
	// The element has room for widest. Two pixels a dot is the least that shows dots as dots, and is worth some height.
	const widest, tallest, least, largest = 694, 440, 2, 6
	size, pitch := run.Size(sim.Glass), run.Setup.Glass.Pitch
	marginX, marginY := run.Margin()
	across, down := float64(size.X)+2*marginX, (float64(size.Y)+2*marginY)*pitch.H/pitch.W
	return max(min(int(widest/across), max(int(tallest/down), least), largest), 1)
}

// Poster is the picture that stands in for a live panel.
func Poster(run *sim.Run) *image.RGBA {
	return new(sim.Screen).Picture(run, sim.Glass, posterScale(run), true)
}

// Snippets writes the code that embeds a run.
func Snippets(run *sim.Run, options Options) Code {
	s, size := Playable(run), Poster(run).Rect.Size()
	site, alt := escapeURL(strings.TrimSuffix(options.Site, "/")+"/", ""), run.Title()
	code := Code{Element: element(s, site, alt, size, options), Markdown: fmt.Sprintf("![%s](%s)", alt, PosterName)}
	played, err := s.Link()
	if err != nil {
		code.Problem = "This design is too large for a link, so there is no iframe. The element holds all of it."
	} else {
		code.IFrame = iframe(site, played, alt, size, options)
	}
	// The link prefers the original, whose artwork can still be edited.
	if original, err := run.Script.Link(); err == nil {
		played = original
	}
	if played != "" {
		code.Markdown = fmt.Sprintf("[%s](%s#%s)", code.Markdown, site, played)
	}
	return code
}

// element has a div round it because Markdown, which does not know the tag, would cut it into paragraphs.
func element(s *script.Script, site, alt string, size image.Point, options Options) string {
	var attributes string
	if len(options.Controls) > 0 {
		attributes = fmt.Sprintf(` controls="%s"`, escapeHTML(strings.Join(options.Controls, " ")))
	}
	if options.Listing {
		attributes += " listing"
	}
	return fmt.Sprintf(`<script type="module" src="%slcdlab.js" blocking="render"></script>
<div><lcd-panel%s>
<img src="%s" width="%d" height="%d" alt="%s">
<script type="text/lcd">
%s</script>
</lcd-panel></div>
`, escapeHTML(site), attributes, PosterName, size.X, size.Y, escapeHTML(alt), inline(s))
}

// inline writes a script that cannot end its <script> element, nor the Markdown HTML block round it.
func inline(s *script.Script) []byte {
	// HTML has no escapes in there. A < occurs only in comments and quoted statements, where a space after it does no harm.
	text := strings.NewReplacer("</", "< /", "<!", "< !").Replace(string(s.Format()))
	var out bytes.Buffer
	for line := range strings.Lines(text) {
		if line != "\n" {
			out.WriteString(line)
		}
	}
	return out.Bytes()
}

func iframe(site, link, title string, poster image.Point, options Options) string {
	// The sizes, in CSS pixels, of the parts of the element.
	const frame, footer, knob, listing, narrowest = 26, 76, 36, 180, 360
	height, query := poster.Y+frame+footer+knob*len(options.Controls), []string{}
	if len(options.Controls) > 0 {
		query = append(query, "controls="+escapeURL(strings.Join(options.Controls, "+"), "#&%"))
	}
	if options.Listing {
		height, query = height+listing, append(query, "listing")
	}
	address := strings.TrimSuffix(site+"embed.html?"+strings.Join(query, "&"), "?") + "#" + link
	return fmt.Sprintf(`<iframe src="%s" title="%s" width="%d" height="%d" loading="lazy" style="border:0;max-width:100%%"></iframe>`+"\n",
		escapeHTML(address), escapeHTML(title), max(poster.X+frame, narrowest), height)
}

func escapeHTML(text string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;").Replace(text)
}

// escapeURL encodes what would end a URL in HTML or Markdown, and the characters in also.
func escapeURL(address, also string) string {
	var out []byte
	for _, c := range []byte(address) {
		if c <= ' ' || strings.IndexByte(`"'<>()\`+also, c) >= 0 {
			out = fmt.Appendf(out, "%%%02X", c)
		} else {
			out = append(out, c)
		}
	}
	return string(out)
}
