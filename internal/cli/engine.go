package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// engineGrace is how long an engine has to print its best solution, once it is told to stop.
const engineGrace = 2 * time.Second

// newEngine checks a command line at once, so that a slip in it does not show only after a long search.
func newEngine(command string) (ties.Engine, error) {
	words, err := shellquote.Split(command)
	if err == nil && len(words) == 0 {
		err = errors.New("it is empty")
	}
	if err == nil {
		_, err = exec.LookPath(words[0])
	}
	if err != nil {
		return nil, fmt.Errorf("--engine %s: %w", phrase.Quote(command), err)
	}
	return func(ctx context.Context, problem []byte) ([]byte, error) { return runEngine(ctx, words, problem) }, nil
}

// runEngine gives the problem as a file, named last, as the pseudo-Boolean competition does, and on standard input.
func runEngine(ctx context.Context, words []string, problem []byte) ([]byte, error) {
	dir, err := os.MkdirTemp("", "stablefp-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // the answer stands even if a temporary file stays
	path := filepath.Join(dir, "market.opb")
	if err := os.WriteFile(path, problem, 0o600); err != nil {
		return nil, err
	}
	var output, complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, words[0], append(words[1:len(words):len(words)], path)...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(problem), &output, &complaints
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = engineGrace
	err = cmd.Run()

	// Engines use the exit status for their verdict, so it is no sign of failure.
	switch hasVerdict := bytes.Contains(append([]byte("\n"), output.Bytes()...), []byte("\ns ")); {
	case hasVerdict, err == nil:
		return output.Bytes(), nil
	case ctx.Err() != nil:
		return []byte("s UNKNOWN\n"), nil
	}
	firstLine, _, _ := strings.Cut(strings.TrimSpace(complaints.String()), "\n")
	return nil, fmt.Errorf("%s gave no verdict: %w: %s", words[0], err, cmp.Or(firstLine, "it says nothing more"))
}
