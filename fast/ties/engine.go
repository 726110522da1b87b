package ties

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// An Engine runs a solver of pseudo-Boolean problems, such as clasp. It is given a problem in the OPB format of the
// pseudo-Boolean competition, and returns what the solver printed: an "s" line with its verdict, and "v" lines with
// the values. If the context ends, it should stop the solver and return what there is.
type Engine func(ctx context.Context, problem []byte) (output []byte, err error)

// ErrEngine is the cause of an error about an [Engine] that failed, or that gave an answer which we know to be wrong.
var ErrEngine = errors.New("the engine cannot be used")

// The verdicts of an engine.
const (
	optimal       = "OPTIMUM FOUND"
	satisfiable   = "SATISFIABLE"
	unsatisfiable = "UNSATISFIABLE"
	unknown       = "UNKNOWN"
)

// consult asks an engine for the most that can be placed, and then for the least sum of ranks among those.
func (s *search) consult(ctx context.Context, engine Engine) error {
	if s.best == nil || s.bestScore.unplaced > s.bound.unplaced {
		verdict, _, err := s.ask(ctx, engine, func(edge) int32 { return -1 })
		if verdict == unsatisfiable {
			s.bound, s.trustsEngine = s.bestScore, true
		}
		if err != nil || verdict != optimal {
			return err
		}
		if s.bestScore.unplaced > s.bound.unplaced {
			s.bound, s.trustsEngine = score{unplaced: s.bestScore.unplaced}, true
		}
	}
	if s.isOver() || hasEnded(ctx) {
		return nil
	}
	verdict, found, err := s.ask(ctx, engine, func(e edge) int32 { return e.proposerRank })
	if err != nil || verdict != optimal {
		return err
	}
	if found != s.bestScore {
		return fmt.Errorf("%w: it calls a sum of ranks of %d optimal, and we know of %d",
			ErrEngine, found.ranks, s.bestScore.ranks)
	}
	s.trustsEngine = s.trustsEngine || !s.isOver()
	s.bound = found
	return nil
}

// hasEnded is no error here: the search then gives the best so far.
func hasEnded(ctx context.Context) bool { return ctx.Err() != nil }

// ask has the engine minimise a cost over the solutions that place as many as the best one. It checks and keeps
// the engine's matching, and returns its score.
func (s *search) ask(ctx context.Context, engine Engine, cost func(edge) int32) (string, score, error) {
	output, err := engine(ctx, s.deduction.opb(cost, s.placed()))
	if err != nil {
		return unknown, score{}, fmt.Errorf("%w: %w", ErrEngine, err)
	}
	verdict, values := readAnswer(output, len(s.edges))
	switch {
	case verdict == unsatisfiable && s.best != nil:
		return unknown, score{}, fmt.Errorf("%w: it says that there is no solution, and we have one", ErrEngine)
	case verdict == unsatisfiable || verdict == unknown:
		return verdict, score{}, nil
	case verdict != optimal && verdict != satisfiable && !hasEnded(ctx):
		return unknown, score{}, fmt.Errorf(`%w: it printed no verdict, such as "s %s"`, ErrEngine, optimal)
	}
	solution, ok := s.seatingOf(values)
	if ok && s.isSolution(solution) && len(solution)-s.scoreOf(solution).unplaced >= s.placed() {
		s.offer(solution)
		return verdict, s.scoreOf(solution), nil
	}
	if hasEnded(ctx) { // it was cut off in the middle of its answer
		return unknown, score{}, nil
	}
	return unknown, score{}, fmt.Errorf("%w: its values are no solution of the problem that it was given", ErrEngine)
}

// readAnswer returns an engine's last verdict, and the last value of each of the first variables.
func readAnswer(output []byte, variables int) (verdict string, values []bool) {
	values = make([]bool, variables)
	for line := range bytes.Lines(output) {
		if said, ok := bytes.CutPrefix(line, []byte("s ")); ok {
			verdict = string(bytes.TrimSpace(said))
		}
		if !bytes.HasPrefix(line, []byte("v ")) {
			continue
		}
		for literal := range bytes.FieldsSeq(line) {
			name := bytes.TrimLeft(literal, "-~")
			v, err := strconv.Atoi(string(bytes.TrimPrefix(name, []byte("x"))))
			if err == nil && v >= 1 && v <= variables {
				values[v-1] = len(name) == len(literal)
			}
		}
	}
	return verdict, values
}

// seatingOf returns the edges whose variables are true, unless that gives someone two.
func (m *market) seatingOf(values []bool) (seating, bool) {
	s := slices.Repeat(seating{none}, int(m.proposers()))
	for e, chosen := range values {
		if !chosen {
			continue
		}
		p := m.edges[e].proposer
		if s[p] != none {
			return nil, false
		}
		s[p] = int32(e)
	}
	return s, true
}
