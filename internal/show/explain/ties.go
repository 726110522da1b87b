package explain

import (
	"fmt"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Stable returns the words for a matching of one kind: "weakly stable".
func Stable(kind stablefp.Stability) string {
	if kind == stablefp.Super {
		return "super-stable"
	}
	return string(kind) + "ly stable"
}

// NoWeaklyStable returns the sentences that say why a result is [ties.Impossible]. Each follows from those before it.
func NoWeaklyStable(m *named.Market, result ties.Result) []string {
	if reason := hopelessPair(m, result.Conflict); reason != "" {
		return []string{reason}
	}
	switch {
	case result.OnEnginesWord:
		return []string{"The engine says that there is none. We cannot check that, so it rests on the engine's word."}
	case result.Reason == nil:
		return []string{"A search through every possibility finds none. We know of no shorter reason."}
	}
	t := tiedNarrator{m, m.Instance()}
	sentences := make([]string, len(result.Reason))
	for i, step := range result.Reason {
		sentences[i] = t.sentence(step)
	}
	return sentences
}

// Obstacle says why there is no strongly stable or super-stable solution.
func Obstacle(m *named.Market, kind stablefp.Stability, o ties.Obstacle) []string {
	if reason := hopelessPair(m, o.Conflict); reason != "" {
		return []string{reason}
	}
	if len(o.Receivers) == 0 {
		return []string{fmt.Sprintf("The market has a %s matching, but each breaks a constraint.", Stable(kind))}
	}
	t := tiedNarrator{market: m}
	const sentence = "A %s matching would have to fill %s at %s, and %s could be there without a pair that blocks."
	return []string{fmt.Sprintf(sentence,
		Stable(kind), phrase.Plural(o.Seats, "seat"), series(o.Receivers, t.receiver, "and"), t.only(o.Proposers))}
}

// A tiedNarrator puts the steps of a reason into words.
type tiedNarrator struct {
	market   *named.Market
	instance stablefp.Instance // for the seats that are not assigned
}

func (t tiedNarrator) proposer(p int) string {
	return introduce(t.market.Proposers, t.market.Receivers, p)
}

func (t tiedNarrator) receiver(r int) string {
	return introduce(t.market.Receivers, t.market.Proposers, r)
}

func (t tiedNarrator) only(proposers []int) string {
	if len(proposers) == 0 {
		return "nobody"
	}
	return "only " + series(proposers, t.proposer, "and")
}

func (t tiedNarrator) seats(receivers ...int) string {
	total, noun := 0, "seat"
	for _, r := range receivers {
		total += min(t.instance.Capacity(r), stablefp.MaxAgents)
		if t.instance.Capacity(r) < t.market.Given.Capacity(r) {
			noun = "unassigned seat"
		}
	}
	return phrase.Plural(total, noun)
}

func (t tiedNarrator) sentence(step ties.Step) string {
	others, places := series(step.Proposers, t.proposer, "and"), series(step.Receivers, t.receiver, "and")
	p, r := t.proposer(step.Pair.Proposer), t.receiver(step.Pair.Receiver)
	isFull := fmt.Sprintf("%s is full of people whom it ranks no lower than %s", r, p)
	getsAsGood := fmt.Sprintf("%s gets %s or something as good", p, r)
	switch step.Rule {
	case ties.Forced:
		return fmt.Sprintf("The pair %s is forced.", t.market.Label(step.Pair))
	case ties.Forbidden:
		return fmt.Sprintf("The pair %s is forbidden.", t.market.Label(step.Pair))
	case ties.LeftOut:
		return fmt.Sprintf("Since %s can get neither %s nor anything as good, %s.", p, r, isFull)
	case ties.Oversubscribed:
		return fmt.Sprintf("Enough people to fill %s have nothing else left that is as good, and it ranks none of "+
			"them below %s. So %s.", r, p, isFull)
	case ties.HasRoom:
		return fmt.Sprintf("Since %s cannot fill its %s with others whom it ranks as high as %s, %s.",
			r, t.seats(step.Pair.Receiver), p, getsAsGood)
	case ties.HoldsWorse:
		return fmt.Sprintf("Since %s must take %s, whom it ranks below %s, %s.", r, others, p, getsAsGood)
	case ties.Taken:
		return fmt.Sprintf("There is no room at %s for anyone but %s, who can go nowhere else.", r, others)
	case ties.TooFewSeats:
		if places == "" {
			return fmt.Sprintf("But that leaves nowhere for %s, who must be placed.", others)
		}
		return fmt.Sprintf("But that leaves %s, who must be placed, only %s, with %s.",
			others, places, t.seats(step.Receivers...))
	default:
		return fmt.Sprintf("But that leaves %s to fill the %s at %s.",
			t.only(step.Proposers), t.seats(step.Receivers...), places)
	}
}
