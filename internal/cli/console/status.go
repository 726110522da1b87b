package console

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// IsTerminal reports whether a person is watching w.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// A StatusLine shows progress on standard error, if that is a terminal.
type StatusLine struct {
	terminal io.Writer
	last     time.Time
	width    int
}

// StatusLine returns a line that has shown nothing yet.
func (c *Console) StatusLine() *StatusLine {
	s := &StatusLine{last: time.Now()}
	if IsTerminal(c.Stderr) {
		s.terminal = c.Stderr
	}
	return s
}

// Show replaces the text, unless that has only just been done.
func (s *StatusLine) Show(format string, args ...any) {
	if s.terminal != nil && time.Since(s.last) > 100*time.Millisecond {
		text := phrase.Escape(fmt.Sprintf(format, args...))
		fmt.Fprintf(s.terminal, "\r%-*s", s.width, text)
		s.last, s.width = time.Now(), len(text)
	}
}

// Announce is Show for a message that must not be skipped.
func (s *StatusLine) Announce(format string, args ...any) {
	s.last = time.Time{}
	s.Show(format, args...)
}

// Clear leaves the line empty.
func (s *StatusLine) Clear() {
	if s.width > 0 {
		fmt.Fprintf(s.terminal, "\r%s\r", strings.Repeat(" ", s.width))
	}
}
