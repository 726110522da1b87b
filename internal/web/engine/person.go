package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// A person is a proposer with a page of his choices.
type person struct {
	proposerRow
	Choices excerpt[entry] `json:"choices"`
}

var errNoSuchAgent = errors.New("there is no such person in this market")

func (o *outcome) person(p, page int) (person, error) {
	if p < 0 || p >= len(o.placements) {
		return person{}, errNoSuchAgent
	}
	describe, err := o.entries()
	if err != nil {
		return person{}, err
	}
	list, ranks := o.market.Lists().Proposers[p], o.market.ListRanks()
	choices := pageOf(list, page, func(r int) entry {
		return describe(p, r, ranks.ProposerRank(p, slices.Index(list, r)))
	})
	return person{o.proposerRow(p), choices}, nil
}

// An excuse says why a proposer did not get a receiver.
type excuse struct {
	Here string `json:"here"` // why not in this matching
	// What forcing the pair would do: move some others, or else fail for a reason.
	Possible bool     `json:"possible"`
	Moved    int      `json:"moved"`
	Reason   []string `json:"reason"`
}

func (o *outcome) whyNot(p, r int) (excuse, error) {
	given := o.market.Lists()
	if p < 0 || p >= len(given.Proposers) || !slices.Contains(given.Proposers[p], r) {
		return excuse{}, errNoSuchAgent
	}
	if o.shown.Numbers()[p] == r {
		return excuse{}, errors.New("they are matched")
	}
	pair := stablefp.Pair{Proposer: p, Receiver: r}
	e := excuse{Here: o.whyNotHere(pair)}
	if o.solution == nil || o.market.HasTies() {
		return e, nil // there is no solution with the pair or without, or only a search could tell
	}
	forced, err := o.market.With(market.Constraints{Forced: o.market.Names(pair)})
	if err != nil {
		return e, err
	}
	other, err := forced.Solve(context.Background(), o.options)
	if why, infeasible := errors.AsType[*market.Infeasible](err); infeasible {
		e.Reason = why.Steps
		return e, nil
	}
	if err != nil {
		return e, err
	}
	e.Possible = true
	for someone, now := range o.shown.Numbers() {
		if someone != p && other.Numbers()[someone] != now {
			e.Moved++
		}
	}
	return e, nil
}

// whyNotHere goes through the ways in which a pair that is not matched can fail to block.
func (o *outcome) whyNotHere(pair stablefp.Pair) string {
	given, got := o.market.Lists(), o.placements[pair.Proposer]
	names := o.market.Names(pair)[0]
	n, ranks := o.market.Nouns(), o.market.ListRanks()
	proposer := n.Proposer + " " + phrase.Printable(names.Proposer)
	receiver := n.Receiver + " " + phrase.Printable(names.Receiver)
	partner := n.Receiver + " " + phrase.Printable(got.Receiver)
	choice := ranks.ProposerRank(pair.Proposer, slices.Index(given.Proposers[pair.Proposer], pair.Receiver))
	place := slices.Index(given.Receivers[pair.Receiver], pair.Proposer)
	intake := o.intakes()[pair.Receiver]
	switch {
	case o.byPair[got.Pair].Kind == assign:
		return sentence("%s is assigned to %s.", proposer, partner)
	case o.byPair[names].Kind == exclude:
		return "This pair is excluded."
	case got.Receiver != "" && got.ProposerRank < choice:
		return sentence("%s got a higher choice, %s.", proposer, partner)
	case got.Receiver != "" && got.ProposerRank == choice:
		return sentence("%s got an equally good choice, %s.", proposer, partner)
	case place < 0:
		return sentence("%s does not list %s.", receiver, proposer)
	case intake.Seats == 0:
		return sentence("%s has no seats.", receiver)
	case intake.Seats == intake.Assigned:
		return sentence("every seat of %s is assigned.", receiver)
	}
	seats := phrase.Plural(intake.Seats, "seat")
	if intake.Assigned > 0 {
		seats += fmt.Sprintf(", %d of them assigned", intake.Assigned)
	}
	rank := ranks.ReceiverRank(pair.Receiver, place)
	if rank == intake.LastRank {
		return sentence("%s is full (%s), and ranks %s level with the last to win a seat.", receiver, seats, proposer)
	}
	const full = "%s is full (%s). The last to win a seat is number %d in its list, and %s is number %d."
	return sentence(full, receiver, seats, intake.LastRank, proposer, rank)
}

// sentence capitalises the first letter, which is that of a noun in plain ASCII.
func sentence(format string, args ...any) string {
	text := fmt.Sprintf(format, args...)
	return strings.ToUpper(text[:1]) + text[1:]
}
