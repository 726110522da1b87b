package cli

import (
	"sync/atomic"
	"time"

	"github.com/stablefp/stablefp/internal/cli/console"
)

// waiting keeps the status line moving while work is silent. Nothing else may write to the
// terminal until it is stopped.
type waiting struct {
	status     atomic.Pointer[string]
	quit, done chan struct{}
}

func (a *app) startWaiting(status string) *waiting {
	w := &waiting{}
	if !console.IsTerminal(a.Stderr) {
		return w
	}
	line := a.StatusLine()
	w.report(status)
	w.quit, w.done = make(chan struct{}), make(chan struct{})
	go func() {
		defer close(w.done)
		defer line.Clear()
		start := time.Now()
		ticker := time.NewTicker(250 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-w.quit:
				return
			case <-ticker.C:
				line.Show("%s (%.0f s)", *w.status.Load(), time.Since(start).Seconds())
			}
		}
	}()
	return w
}

// firstLogLine is how long work may be silent when standard error is no terminal.
const firstLogLine = 3 * time.Second

// startLongWaiting is startWaiting for work that may never end, whose progress a log should show too. There a line
// comes each time that the wait has doubled, so that the log stays short.
func (a *app) startLongWaiting(status string, first time.Duration) *waiting {
	if console.IsTerminal(a.Stderr) {
		return a.startWaiting(status)
	}
	w := &waiting{quit: make(chan struct{}), done: make(chan struct{})}
	w.report(status)
	go func() {
		defer close(w.done)
		start := time.Now()
		for due := first; ; due *= 2 {
			select {
			case <-w.quit:
				return
			case <-time.After(due - time.Since(start)):
				a.Say("%s (%.0f s)", *w.status.Load(), due.Seconds())
			}
		}
	}()
	return w
}

func (w *waiting) report(status string) { w.status.Store(&status) }

// stop clears the line. It may be called again.
func (w *waiting) stop() {
	if w.quit != nil {
		close(w.quit)
		<-w.done
		w.quit = nil
	}
}
