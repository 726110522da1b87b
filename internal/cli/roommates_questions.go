package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/market"
)

// The commands check, enumerate and pairs, for roommates.

const noPairing = `No stable matching of these roommates meets the constraints, if any; "stablefp solve" says why.`

func (a *app) checkRoommates(r *market.Roommates, path string, v *verifier, shown int) error {
	pairing, err := r.LoadMatching(path)
	if err != nil {
		return err
	}
	found, err := pairing.Check()
	if err != nil {
		return err
	}
	if err := v.run(func() (market.Verification, error) { return pairing.VerifyCheck(found) }); err != nil {
		return err
	}
	isSolution := found.Stable() && found.Violated.Len() == 0
	if !a.JSON {
		a.printRoommatesChecked(r, found, shown)
		v.print()
		return verdict(isSolution, nil)
	}
	return verdict(isSolution, a.PrintJSON(struct {
		Stable   bool            `json:"stable"`
		Blocking []jsonPair      `json:"blocking"`
		Invalid  string          `json:"invalid,omitempty"`
		Meets    bool            `json:"meets_constraints"`
		Violated jsonConstraints `json:"violated"`
		TieBreak string          `json:"tie_break,omitempty"`
		jsonVerified
	}{
		found.Stable(), jsonPairs(pairsOf(found.Blocking)), found.Invalid,
		found.Violated.Len() == 0, toJSONConstraints(found.Violated), r.TieBreak(), v.json(),
	}))
}

func (a *app) printRoommatesChecked(r *market.Roommates, found market.Findings, shown int) {
	constraints := r.Constraints()
	switch {
	case found.Invalid != "":
		a.Printf("Not a matching: %s.\n", found.Invalid)
	case found.Stable():
		a.Printf("Stable%s.\n", onceAssignedAmong(constraints))
	default:
		a.Printf("Unstable: %s.\n\n", phrase.Plural(len(found.Blocking), "blocking pair"))
		headings := []string{"blocking pair", "the first would leave", "the second would leave"}
		a.printTable(headings, min(len(found.Blocking), shown), func(i int) []string {
			b := found.Blocking[i]
			return []string{b.String(), labelOr(b.Leaves, "(being unpaired)"), labelOr(b.GivesUp, "(being unpaired)")}
		})
		a.noteHidden("", len(found.Blocking), shown)
	}
	a.printViolated(found.Violated, len(constraints.Forced)+len(constraints.Forbidden) > 0)
	a.noteTiesAside(r, noCost)
}

// enumerateRoommates prints each solution on a line as it is found, and stops at a closed output.
func (a *app) enumerateRoommates(r *market.Roommates, by market.Goal, limit int) error {
	if by != "" {
		return errors.New("--by is for a market with two sides; for roommates, the cheapest is NP-hard to find")
	}
	all, err := r.Enumerate()
	if err != nil {
		return err
	}
	count, more := 0, false
	for pairing := range all {
		if more = count == limit && limit > 0; more {
			break
		}
		count++
		if err := a.printListed(pairing, r, count); err != nil {
			return err
		}
	}
	switch {
	case a.JSON && count == 0:
		a.Say(noPairing)
	case count == 0:
		a.Printf("%s\n", noPairing)
	case !a.JSON && more:
		a.Printf("\nStopped at the limit of %d; there are more.\n", count)
	case !a.JSON:
		a.Printf("\n%s.\n", phrase.Plural(count, "stable matching"))
	}
	a.noteTiesAside(r, noCost)
	return verdict(count > 0, nil)
}

func (a *app) printListed(pairing *market.Pairing, r *market.Roommates, number int) error {
	if a.JSON {
		return a.PrintJSON(struct {
			Matching *market.Pairing `json:"matching"`
		}{pairing})
	}
	var pairs []market.Pair
	for person, partner := range pairing.Numbers() {
		if person < partner {
			pairs = append(pairs, market.Pair{Proposer: r.Name(person), Receiver: r.Name(partner)})
		}
	}
	_, err := fmt.Fprintf(a.Out, "#%d  %s\n", number, cmp.Or(pairLabels(pairs, everything), "no pairs"))
	return err
}

func (a *app) pairsOfRoommates(r *market.Roommates, shown int) error {
	w := a.startWaiting("working")
	prospects, err := r.Pairs(context.Background())
	w.stop()
	_, unsolvable := errors.AsType[*market.Unsolvable](err)
	_, infeasible := errors.AsType[*market.Infeasible](err)
	feasible := !unsolvable && !infeasible
	switch {
	case err != nil && feasible:
		return err
	case a.JSON:
		once := market.Prospects{Possible: eachOnce(prospects.Possible), Certain: eachOnce(prospects.Certain)}
		return verdict(feasible, a.printProspectsJSON(toJSONTieBreak(r, noCost), once, feasible))
	case feasible:
		a.printPossiblePartners(r, prospects, shown)
	default:
		a.Printf("%s\n", noPairing)
	}
	a.noteTiesAside(r, noCost)
	return verdict(feasible, nil)
}

// eachOnce keeps the first of the two orders of each pair.
func eachOnce(pairs []market.Pair) []market.Pair {
	seen := map[market.Pair]bool{}
	return slices.DeleteFunc(slices.Clone(pairs), func(pair market.Pair) bool {
		seen[pair] = true
		return seen[market.Pair{Proposer: pair.Receiver, Receiver: pair.Proposer}]
	})
}

func (a *app) printPossiblePartners(r *market.Roommates, prospects market.Prospects, shown int) {
	partners := map[string][]string{}
	for _, pair := range prospects.Possible {
		partners[pair.Proposer] = append(partners[pair.Proposer], pair.Receiver)
	}
	a.Printf("%s, of which %d certain.\n\n",
		phrase.Plural(len(prospects.Possible)/2, "possible pair"), len(prospects.Certain)/2)
	a.printTable([]string{"person", "possible partners, best first"}, r.Len(), func(person int) []string {
		name := r.Name(person)
		return []string{phrase.Printable(name), cmp.Or(abridged(partners[name], shown, ", ", listed), phrase.Nobody)}
	})
	if len(prospects.Certain) < len(prospects.Possible) {
		a.Printf("\n%s\n", chooseAPair)
	}
}
