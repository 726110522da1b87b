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

// A pacing says how long to pause after so long a wait.
type pacing func(waited time.Duration) time.Duration

// watch shows the status each time that another pause has passed, until it is stopped. Then it calls end.
func watch(status string, pause pacing, show func(string, ...any), end func()) *waiting {
	w := &waiting{quit: make(chan struct{}), done: make(chan struct{})}
	w.report(status)
	go func() {
		defer close(w.done)
		defer end()
		for start := time.Now(); ; {
			select {
			case <-w.quit:
				return
			case <-time.After(pause(time.Since(start))):
				show("%s (%.0f s)", *w.status.Load(), time.Since(start).Seconds())
			}
		}
	}()
	return w
}

func (a *app) startWaiting(status string) *waiting {
	if !console.IsTerminal(a.Stderr) {
		return &waiting{}
	}
	line := a.StatusLine()
	return watch(status, func(time.Duration) time.Duration { return time.Second / 4 }, line.Show, line.Clear)
}

// firstLogLine is how long work may be silent when standard error is no terminal.
const firstLogLine = 3 * time.Second

// startLongWaiting is startWaiting for work that may never end, whose progress a log should show too. There a line
// comes each time that the wait has doubled, so that the log stays short.
func (a *app) startLongWaiting(status string, first time.Duration) *waiting {
	if console.IsTerminal(a.Stderr) {
		return a.startWaiting(status)
	}
	return watch(status, func(waited time.Duration) time.Duration { return max(waited, first) }, a.Say, func() {})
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
