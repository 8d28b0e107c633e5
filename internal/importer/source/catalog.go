package source

import (
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/chip/hx8238"
	"github.com/lcdlab/lcdlab/internal/chip/hx8347"
	"github.com/lcdlab/lcdlab/internal/chip/st7528"
	"github.com/lcdlab/lcdlab/internal/chip/st7565"
	"github.com/lcdlab/lcdlab/internal/chip/st7586"
)

var catalog = []*chip.Module{st7565.Module, st7528.Module, st7586.Module, hx8347.Module, hx8238.Module}
