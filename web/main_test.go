package web_test

import (
	"testing"

	"github.com/lcdlab/lcdlab/web/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
