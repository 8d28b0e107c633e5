package importer

import (
	"path"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/capture"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/textin"
)

var sourceEndings = []string{".c", ".h", ".cpp", ".hpp", ".cc", ".ino", ".py", ".go", ".rs"}

// sniff tells the kind of a file from its name and its first bytes.
func sniff(name string, head []byte) (kind Kind, empty bool, err error) {
	text, err := textin.Clean(head)
	text = strings.TrimSpace(text)
	switch ending := strings.ToLower(path.Ext(name)); {
	case err != nil && capture.Resembles(head):
		return Capture, false, nil
	case err != nil:
		return "", false, err
	case isLink(text):
		kind = Link
	case ending == ".lcd":
		kind = Script
	case slices.Contains(sourceEndings, ending):
		kind = Source
	case script.Resembles(text):
		kind = Script
	case ending == ".vcd" || hasTimeColumn(text) || capture.Resembles(head):
		kind = Capture
	default:
		kind = Source
	}
	return kind, len(head) == 0 || text == "" && len(head) < 1<<10, nil
}

func isSpreadsheet(name string) bool {
	return slices.Contains([]string{".csv", ".tsv"}, strings.ToLower(path.Ext(name)))
}

// hasTimeColumn reports whether text opens as an analyser's table does. Its rows may be bad, which only a capture's reader can say.
func hasTimeColumn(text string) bool {
	header, _, _ := strings.Cut(text, "\n")
	first, _, _ := strings.Cut(strings.ToLower(header), ",")
	first = strings.Trim(first, `" `)
	return (first == "time" || strings.HasPrefix(first, "time [") && strings.HasSuffix(first, "s]")) && strings.Count(header, ",") >= 2
}

// isLink takes an address with a fragment at its word, and a bare fragment only if it opens.
func isLink(text string) bool {
	if text == "" || strings.ContainsAny(text, " \t\n") {
		return false
	}
	if strings.Contains(text, "://") && strings.Contains(text, "#") {
		return true
	}
	_, err := script.ParseLink(text)
	return err == nil
}

func parseLink(content []byte) (*script.Script, error) {
	text, err := textin.Clean(content)
	if err != nil {
		return nil, err
	}
	return script.ParseLink(text)
}
