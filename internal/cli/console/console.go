// Package console is what all the commands share: their streams, their kinds of flag, and their ways to end.
package console

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// ErrNo is a definite "no" whose details have been printed.
var ErrNo = errors.New("no")

// A Console holds the streams of one run. Commands write to Out without checking, since its
// Flush reports the first error.
type Console struct {
	Stdin  io.Reader
	Out    *bufio.Writer
	Stderr io.Writer
	JSON   bool // the output is for a program
}

// Say writes a message to standard error.
func (c *Console) Say(format string, args ...any) {
	lines := strings.Split(fmt.Sprintf(format, args...), "\n")
	for i := range lines {
		lines[i] = phrase.Escape(lines[i])
	}
	fmt.Fprintln(c.Stderr, "stablefp:", strings.Join(lines, "\n"))
}

// Printf writes to standard output.
func (c *Console) Printf(format string, args ...any) { fmt.Fprintf(c.Out, format, args...) }

// PrintJSON writes a value as one line that is safe for a terminal.
func (c *Console) PrintJSON(value any) error {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := c.Out.Write(phrase.EscapeJSON(encoded.Bytes()))
	return err
}

// Interruptible returns a context that ends on Ctrl-C, or on a request to terminate. A signal that we were
// started with orders to ignore, as by nohup, stays ignored.
func Interruptible() (context.Context, context.CancelFunc) {
	signals := []os.Signal{syscall.SIGTERM}
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signals = append(signals, s)
		}
	}
	return signal.NotifyContext(context.Background(), signals...)
}
