package player

import (
	"errors"
	"fmt"
)

// Pool holds the panels of a page, and keeps a panic in one from the others.
type Pool struct {
	panels map[int]*Panel
	lastID int
}

// Guard runs work, and turns its panic into an error.
func Guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("lcdlab has a bug, and this panel has stopped: %v", cause)
		}
	}()
	return work()
}

// Add takes a panel and gives its number.
func (pool *Pool) Add(p *Panel) int {
	if pool.panels == nil {
		pool.panels = map[int]*Panel{}
	}
	pool.lastID++
	pool.panels[pool.lastID] = p
	return pool.lastID
}

// Close frees a panel.
func (pool *Pool) Close(id int) { delete(pool.panels, id) }

// Len is the number of open panels.
func (pool *Pool) Len() int { return len(pool.panels) }

// With does work on a panel. If that panics the panel is closed, since it may be left in any state.
func (pool *Pool) With(id int, work func(*Panel) error) error {
	p := pool.panels[id]
	if p == nil {
		return errors.New("this panel has stopped")
	}
	pool.Close(id)
	return Guard(func() error {
		err := work(p)
		pool.panels[id] = p
		return err
	})
}
