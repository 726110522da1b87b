package program

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// A Batch starts the program once for each case, gives it the instance as text, and reads
// lines of a proposer and a receiver. Ids count from 1.
type Batch struct {
	Command
	// Judge selects the layout of SPOJ's problem STABLEMP over the numeric text format.
	Judge bool
	// Supports fixes the variant of the text format, so that it is the same for every case.
	Supports gen.Features

	everAnswered bool
	stderr       tail
}

// Stderr returns the end of what the last run wrote there.
func (b *Batch) Stderr() string { return b.stderr.String() }

// Input returns what the program is given for a case.
func (b *Batch) Input(c problem.Problem) []byte {
	if b.Judge {
		return judgeInput(c.Instance)
	}
	text := strconv.AppendInt(nil, int64(len(c.Proposers)), 10)
	if c.Model != problem.Roommates && b.Supports&gen.Unequal != 0 {
		text = fmt.Append(text, " ", len(c.Receivers))
	}
	ranks := c.Ranks()
	for row, list := range c.Lists() {
		r := row - len(c.Proposers)
		switch {
		case r < 0:
			text = fmt.Appendf(text, "\n%d:", row+1)
		case b.Supports&gen.Capacities != 0:
			text = fmt.Appendf(text, "\n%d: %d", r+1, c.Capacity(r))
		default:
			text = fmt.Appendf(text, "\n%d:", r+1)
		}
		text = appendTiers(text, list, ranks[row])
	}
	return append(text, '\n')
}

// appendTiers appends a list with ids from 1, each after a space, and each tie in brackets.
func appendTiers(text []byte, list, ranks []int) []byte {
	for _, tier := range problem.Tiers(list, ranks) {
		for i, id := range tier {
			if text = append(text, ' '); i == 0 && len(tier) > 1 {
				text = append(text, '(')
			}
			text = strconv.AppendInt(text, int64(id+1), 10)
		}
		if len(tier) > 1 {
			text = append(text, ')')
		}
	}
	return text
}

func judgeInput(in stablefp.Instance) []byte {
	text := fmt.Appendf(nil, "1\n%d\n", len(in.Proposers))
	for _, side := range [][][]int{in.Receivers, in.Proposers} {
		for a, list := range side {
			text = read.AppendRow(strconv.AppendInt(text, int64(a+1), 10), list)
		}
	}
	return text
}

// Solve is a [campaign.SolverOf] any model.
func (b *Batch) Solve(ctx context.Context, _ stablefp.Task, c problem.Problem) (stablefp.Answer, error) {
	wait, began := b.Timeout+b.StartAllowance(), time.Now()
	p, err := b.start(&b.stderr)
	if err != nil {
		return stablefp.Answer{}, err
	}
	output, err := b.collect(ctx, p, b.Input(c), wait)
	if err != nil {
		return stablefp.Answer{}, err
	}
	b.everAnswered = true
	b.noteStart(time.Since(began), c.Size())
	answer, err := parseAnswer(output, c)
	if err != nil {
		return stablefp.Answer{}, p.verdict(campaign.Malformed, output, "%v", err)
	}
	p.stop()
	return answer, nil
}

// collect returns the output of a run that ends well. On any error it has stopped the process.
func (b *Batch) collect(ctx context.Context, p *process, input []byte, wait time.Duration) (string, error) {
	go func() {
		_, _ = p.stdin.Write(input) // a program need not read it all
		closeAll(p.stdin)
	}()
	limit := maxReply(stablefp.TaskSolve, len(input))
	var output []byte
	read, flooded := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(read)
		output, _ = io.ReadAll(io.LimitReader(p.stdout, int64(limit))) // an error only means the end
		if len(output) == limit {
			close(flooded)
		}
	}()
	select {
	case <-p.exited:
	case <-flooded:
	case <-ctx.Done():
		p.stop()
		return "", ctx.Err()
	case <-time.After(wait):
		return "", p.verdict(campaign.Timeout, "", "it had not ended after %v, apart from the time to start", b.Timeout)
	}
	// A child left running may still hold the pipe.
	if killGroup(p.cmd.Process); !waitFor(read, grace) {
		closeAll(p.stdout)
		<-read
	}
	<-p.exited
	switch {
	case len(output) == limit:
		return "", p.verdict(campaign.Malformed, string(output), "it wrote over %d MiB", limit>>20)
	case !p.cmd.ProcessState.Success():
		return "", p.crashed(b.everAnswered, string(output))
	}
	return string(output), nil
}
