// Package program runs someone else's solver as a child process, and turns all that it may
// do into an answer or a verdict, in bounded time and memory.
package program

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/campaign"
)

// A Command is a program under test.
type Command struct {
	Args    []string
	Timeout time.Duration // for one case
	StartUp time.Duration // the most that a new process gets on top of that
	Keeper  *Keeper

	slowestStart time.Duration
	everStarted  bool
}

// DefaultStartUp is enough for heavy imports on a busy machine.
const DefaultStartUp = 30 * time.Second

// StartAllowance returns the time that the next process gets for starting. Nothing is known of the first, so that gets
// it all. A later one gets a few times what starting has taken, or else a hard case would pass in a new process only.
func (c *Command) StartAllowance() time.Duration {
	const margin = 3
	if !c.everStarted {
		return c.StartUp
	}
	return min(c.StartUp, margin*c.slowestStart)
}

// noteStart takes the time of a process's first answer. Only for a tiny case is all of that start-up, but the first
// of all must serve whatever its size.
func (c *Command) noteStart(took time.Duration, size int) {
	const tinySize = 5
	if size <= tinySize || c.slowestStart == 0 {
		c.slowestStart = max(c.slowestStart, took)
	}
}

// grace is how long output may trail the exit of a process.
const grace = 250 * time.Millisecond

// maxReply bounds a reply to a request of some size. One matching is far smaller than the request, but
// a list of them need not be, nor an order that is given in full.
func maxReply(task stablefp.Task, requestBytes int) int {
	if task == stablefp.TaskEnumerate || task == stablefp.TaskPoset {
		return 256<<20 + 4*requestBytes
	}
	return 8<<20 + 4*requestBytes
}

// A process is one run of a command, in a process group of its own. Its pipes are ours, so
// a descendant that holds them open cannot hold us up.
type process struct {
	cmd           *exec.Cmd
	keeper        *Keeper
	stdin, stdout *os.File
	stderrPipe    *os.File
	stderr        *tail
	stderrDone    chan struct{}
	exited        chan struct{}
}

func (c *Command) start(stderr *tail) (*process, error) {
	c.everStarted = true
	var ours, theirs [3]*os.File
	defer func() { closeAll(theirs[:]...) }()
	for i := range ours {
		var err error
		if ours[i], theirs[i], err = os.Pipe(); err != nil {
			closeAll(ours[:]...)
			return nil, err
		}
	}
	ours[0], theirs[0] = theirs[0], ours[0]
	cmd := exec.Command(c.Args[0], c.Args[1:]...)
	if errors.Is(cmd.Err, exec.ErrDot) {
		cmd.Err = nil // it was named as at a prompt, where Windows looks in the working directory first
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = theirs[0], theirs[1], theirs[2]
	cmd.SysProcAttr = c.Keeper.attributes()
	if err := cmd.Start(); err != nil {
		closeAll(ours[:]...)
		return nil, fmt.Errorf("cannot start the program: %w", err)
	}
	c.Keeper.started(cmd.Process.Pid)
	p := &process{cmd, c.Keeper, ours[0], ours[1], ours[2], stderr, make(chan struct{}), make(chan struct{})}
	stderr.reset()
	go func() {
		defer close(p.stderrDone)
		_, _ = io.Copy(stderr, p.stderrPipe) // it ends when stop closes the pipe
	}()
	go func() {
		defer close(p.exited)
		_ = cmd.Wait() // ProcessState has the outcome
	}()
	return p, nil
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close() // a pipe has nothing to lose, and nil or closed is harmless
	}
}

func waitFor(done <-chan struct{}, limit time.Duration) bool {
	select {
	case <-done:
		return true
	case <-time.After(limit):
		return false
	}
}

// stop kills the process with all that it started, and waits until it is gone.
func (p *process) stop() {
	killGroup(p.cmd.Process)
	<-p.exited
	p.keeper.stopped()
	waitFor(p.stderrDone, grace)
	closeAll(p.stdin, p.stdout, p.stderrPipe)
}

// verdict stops the process, and adds its standard error to a verdict on it.
func (p *process) verdict(kind campaign.Kind, output, format string, args ...any) *campaign.Misbehaviour {
	p.stop()
	const shown = 300
	if output = strings.TrimSpace(output); len(output) > shown {
		output = strings.ToValidUTF8(output[:shown], "") + "..."
	}
	reason := fmt.Sprintf(format, args...)
	return &campaign.Misbehaviour{Kind: kind, Reason: reason, Output: output, Stderr: p.stderr.String()}
}

// What interpreters and loaders say when the program never got to run.
const launchFailure = `(?i)no such file or directory|command not found|can't open|cannot open|` +
	`cannot find module|could not find or load|unable to access jarfile|compilation failed|` +
	`there is no package called|ModuleNotFoundError|ImportError|IndentationError|SyntaxError: invalid`

// crashed judges a process that has exited too early, or with an error. If it never has answered, and
// was never really started, that is an error in the command and no verdict on the solver.
func (p *process) crashed(everAnswered bool, output string) error {
	how := "without answering"
	if strings.TrimSpace(output) != "" {
		how = "badly, after some output"
	}
	crash := p.verdict(campaign.Crash, output, "it ended %s: %v", how, p.cmd.ProcessState)
	code := p.cmd.ProcessState.ExitCode()
	neverRan := code == 126 || code == 127 || regexp.MustCompile(launchFailure).MatchString(crash.Stderr)
	if everAnswered || code <= 0 || !neverRan {
		return crash
	}
	lines := strings.Split(strings.TrimSpace(crash.Stderr), "\n")
	for i := range lines {
		lines[i] = "\n  | " + phrase.Escape(lines[i])
	}
	return errors.New("cannot start the program: " + p.cmd.ProcessState.String() + strings.Join(lines, ""))
}

// A tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	data []byte
}

const tailBytes = 2000

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.data = append(t.data, p[max(0, len(p)-tailBytes):]...)
	t.data = t.data[:copy(t.data, t.data[max(0, len(t.data)-tailBytes):])]
	return len(p), nil
}

func (t *tail) reset() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.data = t.data[:0]
}

func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return strings.ToValidUTF8(string(t.data), "")
}
