package program

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// A Session speaks the protocol to one long-lived process, and starts another after
// each misbehaviour. Request ids count from 0 in every process.
type Session struct {
	Command
	Form wire.Form

	process      *process
	replies      *bufio.Reader
	nextID       int64
	everAnswered bool
	heldBack     bool // a reply has come only at the end of the input
	stderr       tail
}

// Stderr returns the end of what the program has written there since the last request.
func (s *Session) Stderr() string { return s.stderr.String() }

// Close gives the program a moment to end by itself, and then ends it. The next case starts another.
func (s *Session) Close() {
	if s.process != nil {
		closeAll(s.process.stdin)
		waitFor(s.process.exited, 2*grace)
		s.process.stop()
		s.process = nil
	}
}

// Solve is a [campaign.SolverOf] any model.
func (s *Session) Solve(
	ctx context.Context, task stablefp.Task, c problem.Problem,
) (answer stablefp.Answer, err error) {
	wait, isNew, began := s.Timeout, s.process == nil, time.Now()
	if isNew {
		wait += s.StartAllowance()
		if s.process, err = s.start(&s.stderr); err != nil {
			return answer, err
		}
		s.replies, s.nextID = bufio.NewReader(s.process.stdout), 0
	} else {
		s.stderr.reset()
	}
	request := s.Form.Request(wire.Request{ID: s.nextID, Question: wire.Ask(task, c)}) + "\n"
	line, err := s.exchange(ctx, request, maxReply(task, len(request)), wait)
	if err == nil && isNew {
		s.noteStart(time.Since(began), c.Size())
	}
	if err == nil {
		answer, err = s.parse(line, task)
	}
	s.nextID++
	if _, declined := errors.AsType[*wire.Declined](err); err != nil && !declined {
		s.process = nil // whoever made the error has stopped it
	}
	return answer, err
}

var errFlood = errors.New("too much output")

// readLine returns the next line that is not blank, even if the output ends without a newline.
func readLine(r *bufio.Reader, limit int) (line []byte, err error) {
	for {
		chunk, err := r.ReadSlice('\n')
		if limit -= len(chunk); limit < 0 {
			return line, errFlood
		}
		line = append(line, chunk...)
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
		case err != nil || len(bytes.TrimSpace(line)) > 0:
			return line, err
		default:
			line = line[:0]
		}
	}
}

func (s *Session) exchange(ctx context.Context, request string, limit int, wait time.Duration) ([]byte, error) {
	p, replies := s.process, s.replies
	var line []byte
	var readErr error
	written, read := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(written)
		_, _ = p.stdin.WriteString(request) // a program that does not take it cannot answer
	}()
	go func() {
		defer close(read)
		line, readErr = readLine(replies, limit)
	}()
	select {
	case <-read:
	case <-p.exited:
		if !waitFor(read, grace) {
			return nil, p.crashed(s.everAnswered, "")
		}
	case <-ctx.Done():
		p.stop()
		return nil, ctx.Err()
	case <-time.After(wait):
		return nil, s.timedOut(wait, written, read, &line)
	}
	cutShort := readErr != nil && !s.Form.Whole(line)
	switch {
	case errors.Is(readErr, errFlood):
		return nil, p.verdict(campaign.Malformed, string(line),
			"it wrote over %d MiB without finishing a reply", limit>>20)
	case cutShort && waitFor(p.exited, 4*grace):
		return nil, p.crashed(s.everAnswered, string(line))
	case cutShort:
		return nil, p.verdict(campaign.Crash, string(line), "it closed its standard output without answering")
	case !waitFor(written, s.Timeout):
		return nil, p.verdict(campaign.Malformed, string(line), "it replied without reading the whole request")
	}
	return line, nil
}

// timedOut tells a hang from output held back, by closing the program's input.
func (s *Session) timedOut(waited time.Duration, written, read <-chan struct{}, line *[]byte) error {
	p := s.process
	if !waitFor(written, time.Millisecond) {
		return p.verdict(campaign.Timeout, "", "it had not read the request after %v", waited)
	}
	closeAll(p.stdin)
	if !s.everAnswered && waitFor(read, 2*grace) && s.isReply(*line) {
		held := p.verdict(campaign.Timeout, "", "no reply within %v, but one came once its input was closed: "+
			"it must read one line at a time, end each reply with a newline and flush it "+
			"(or it is slow to start: raise --startup)", waited)
		// Once may be a slow start. Twice is its way, and then no case would fare better.
		held.Final = s.heldBack
		s.heldBack = true
		return held
	}
	if s.everAnswered {
		return p.verdict(campaign.Timeout, "", "no reply within %v: it hangs, or is too slow for this case", s.Timeout)
	}
	return p.verdict(campaign.Timeout, "",
		"no reply within %v: it hangs, does not flush its output, or needs a longer --startup", waited)
}

func (s *Session) isReply(line []byte) bool {
	reply, err := s.Form.ParseReply(wire.Trim(line))
	return err == nil && len(reply) > 0
}

func (s *Session) parse(line []byte, task stablefp.Task) (answer stablefp.Answer, err error) {
	malformed := func(format string, args ...any) error {
		return s.process.verdict(campaign.Malformed, string(line), format, args...)
	}
	reply, err := s.Form.ParseReply(wire.Trim(line))
	if err != nil {
		return answer, malformed("%v", err)
	}
	s.everAnswered = true
	if reply.Has("error") {
		return answer, s.process.verdict(campaign.Crash, string(line), "it reported an error: %.300s", reply["error"])
	}
	var id *int64
	if err := reply.Get("id", "the request's id, a whole number", &id); err != nil {
		return answer, malformed("%v", err)
	}
	if id == nil || *id != s.nextID {
		return answer, malformed("the reply has the id %s, but the request had %d", reply["id"], s.nextID)
	}
	if declined := reply.Declined(); declined != nil {
		return answer, declined
	}
	if answer, err = reply.Answer(task); err != nil {
		return answer, malformed("%v", err)
	}
	return answer, nil
}
