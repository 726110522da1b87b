package campaign

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/cases/rival"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// A run is made of turns. A turn is one vector of the corpus, or one generated case and perhaps some
// variants of it. What a turn holds depends only on its number, the seed and the claims, and each shard
// takes whole turns.
//
// The turns come in rounds: one if the number of cases is given, and otherwise as many as time allows. A
// round ends with its degenerate cases, so that a solver which never meant to handle those shows its other
// faults first.
//
// Small cases would coincide by chance, so every shard draws them all and drops repeats. Larger ones are
// drawn only by their owner, and have too many entries to coincide.
type scheduler struct {
	Options
	yield   func(prepared) bool
	stopped bool // yield wants no more

	turn     int
	position int         // how many cases the turns so far have had, in all shards
	owner    int         // the shard whose turn it is
	ahead    map[int]int // by shard: how many turns it has to sit out
	seen     map[uint64]bool
	rivals   rival.Record
	repeats  int // draws since the last new small case
}

const (
	maxRepeats  = 1 << 14 // in a row; the claims then leave no case that is new
	maxRemember = 1 << 20 // small cases
	corpusEvery = 3       // turns, while it lasts
)

// schedule yields this shard's cases.
func schedule(opts Options) iter.Seq[prepared] {
	return func(yield func(prepared) bool) {
		s := &scheduler{
			Options: opts, yield: yield, ahead: map[int]int{}, seen: map[uint64]bool{}, rivals: rival.Record{},
		}
		ordinary, degenerate := s.vectors()
		s.round(ordinary, degenerate)
		for opts.Cases == 0 && !s.stopped && s.repeats <= maxRepeats {
			s.round(nil, nil)
		}
	}
}

// vectors returns the part of the corpus that is within the claims, smallest first.
func (s *scheduler) vectors() (ordinary, degenerate []drawn) {
	if s.SkipCorpus || problem.ModelOf(s.Task) != problem.Strict {
		return nil, nil
	}
	vectors := corpus.Vectors()
	size := func(v corpus.Vector) int { return len(v.Proposers) + len(v.Receivers) }
	slices.SortStableFunc(vectors, func(a, b corpus.Vector) int { return size(a) - size(b) })
	for _, v := range vectors {
		switch c := problem.Of(v.Case); {
		case !s.admits(c):
		case c.Degeneracy() == 0:
			ordinary = append(ordinary, drawn{Problem: c, vector: v.ID})
		default:
			degenerate = append(degenerate, drawn{Problem: c, vector: v.ID})
		}
	}
	return ordinary, degenerate
}

func (s *scheduler) round(vectors, degenerateVectors []drawn) {
	length := cmp.Or(s.Cases, DefaultCases)
	last := s.degenerateCases(degenerateVectors, length)
	start, end := s.position, s.position+length-len(last)
	for s.position < end && !s.stopped && s.repeats <= maxRepeats {
		if s.turn%corpusEvery != 0 || len(vectors) == 0 {
			s.generate(s.position-start, end-start)
			continue
		}
		if s.isNew(vectors[0].Problem) {
			s.offer(vectors[0])
		}
		vectors = vectors[1:]
	}
	// If the generators ran dry, the vectors that are left may still be new.
	for _, vector := range vectors {
		if s.position < end && s.isNew(vector.Problem) {
			s.offer(vector)
		}
	}
	for _, d := range last {
		s.offer(d)
	}
}

// offer gives a turn to a case that every shard has drawn.
func (s *scheduler) offer(d drawn) {
	if s.ownsTurn() && !s.stopped {
		if next := s.prepare(d, 0); next.err == nil {
			s.send(next)
		}
	}
	s.endTurn(1)
}

func (s *scheduler) send(next prepared) { s.stopped = s.stopped || !s.yield(next) }

func (s *scheduler) ownsTurn() bool { return s.owner == s.Shard%s.Shards }

// endTurn passes the turn to the next shard. One that has had a long turn sits out until the others catch up.
func (s *scheduler) endTurn(cases int) {
	s.turn++
	s.position += cases
	s.ahead[s.owner] += cases
	for s.ahead[s.owner] > 0 {
		s.ahead[s.owner]--
		s.owner = (s.owner + 1) % s.Shards
	}
}

// Each use of chance has its own stream.
const (
	forTurn = iota << 56
	forDegenerate
	forSearch
	forVariation
)

func (s *scheduler) rand(use uint64) *rand.Rand {
	return rand.New(rand.NewPCG(s.Seed, use|uint64(s.turn)))
}

// isNew reports whether a case has not come up before, and remembers it.
func (s *scheduler) isNew(c problem.Problem) bool {
	key := problem.Fingerprint(c)
	if s.seen[key] {
		return false
	}
	if len(s.seen) < maxRemember {
		s.seen[key] = true
	}
	return true
}

// prefetched draws a few cases ahead on another core, while the solver is busy.
func prefetched(cases iter.Seq[prepared]) iter.Seq[prepared] {
	return func(yield func(prepared) bool) {
		ahead, done := make(chan prepared, 8), make(chan struct{})
		defer close(done)
		go func() {
			defer close(ahead)
			for next := range cases {
				select {
				case ahead <- next:
				case <-done:
					return
				}
			}
		}()
		for next := range ahead {
			if !yield(next) {
				return
			}
		}
	}
}
