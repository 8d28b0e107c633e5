package textin

import (
	"path"
	"slices"
	"strconv"
	"strings"
)

// Unwrap takes clean source code out of a quoted mail, a patch or a page's markup.
// It reports whether that was a patch which shows only parts of a file.
func Unwrap(text string) (code string, partial bool) {
	lines := strings.Split(text, "\n")
	stripQuotes(lines)
	partial = stripPatch(lines)
	code = strings.Join(lines, "\n")
	if !strings.Contains(code, "<") { // else &lt; may be code
		code = entities.Replace(code)
	}
	return code, partial
}

var entities = strings.NewReplacer("&lt;", "<", "&gt;", ">", "&amp;", "&", "&quot;", `"`, "&#39;", "'", "&nbsp;", " ")

// stripQuotes removes a reply's marks, if most lines have them.
func stripQuotes(lines []string) {
	quoted, plain := 0, 0
	for _, line := range lines {
		if strings.HasPrefix(line, ">") {
			quoted++
		} else if strings.TrimSpace(line) != "" {
			plain++
		}
	}
	for i := 0; i < len(lines) && quoted > plain; i++ {
		for strings.HasPrefix(lines[i], ">") {
			lines[i] = strings.TrimPrefix(lines[i][1:], " ")
		}
	}
}

var sourceExtensions = strings.Fields(".c .h .cc .cpp .hpp .ino .py .go .rs .dts .dtsi")

// stripPatch leaves of a unified diff the code as it is afterwards, and reports whether some of that is not shown.
func stripPatch(lines []string) (partial bool) {
	first := slices.IndexFunc(lines, func(line string) bool { _, ok := hunkLength(line); return ok })
	if first < 0 || first > 0 && !strings.HasPrefix(lines[first-1], "+++ ") { // a comment may quote a hunk
		return false
	}
	left, isSource := 0, true
	for i, line := range lines {
		lines[i] = ""
		switch length, isHunk := hunkLength(line); {
		case isHunk:
			left, partial = length, partial || isSource && !strings.HasPrefix(line, "@@ -0,0 ")
		case left == 0:
			if name := strings.Fields(line); len(name) > 1 && name[0] == "+++" {
				isSource = slices.Contains(sourceExtensions, strings.ToLower(path.Ext(name[1])))
			}
		case line == "" || line[0] != '-' && line[0] != '\\':
			if strings.HasPrefix(line, "+") || strings.HasPrefix(line, " ") { // a mailer may have dropped the space
				line = line[1:]
			}
			if left--; isSource {
				lines[i] = line
			}
		}
	}
	return partial
}

// hunkLength reads the number of new lines from a line such as "@@ -3,7 +3,9 @@".
func hunkLength(line string) (length int, ok bool) {
	if !strings.HasPrefix(line, "@@ -") {
		return 0, false
	}
	_, after, _ := strings.Cut(line, " +")
	place, _, ok := strings.Cut(after, " @@")
	_, count, counted := strings.Cut(place, ",")
	if !counted {
		return 1, ok
	}
	length, err := strconv.Atoi(count)
	return length, ok && err == nil && length >= 0
}
