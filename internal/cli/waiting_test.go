package cli

import (
	"bufio"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stablefp/stablefp/internal/cli/console"
)

func TestALogShowsTheProgressOfLongWork(t *testing.T) {
	log, stderr := io.Pipe()
	w := (&app{Console: console.Console{Stderr: stderr}}).startLongWaiting("counting", time.Millisecond)
	lines := bufio.NewScanner(log)
	if !lines.Scan() || !strings.HasPrefix(lines.Text(), "stablefp: counting (") {
		t.Errorf("the first line is %q", lines.Text())
	}
	w.report("halfway")
	lines.Scan() // this one may have been under way already
	if !lines.Scan() || !strings.HasPrefix(lines.Text(), "stablefp: halfway (") {
		t.Errorf("the third line is %q", lines.Text())
	}
	_ = log.Close() // so that a last line does not wait for a reader
	w.stop()
}
