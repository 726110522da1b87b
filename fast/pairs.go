package fast

import "github.com/stablefp/stablefp"

// A StablePair is a pair that some stable matching holds. It is in the matching
// of a closed set exactly if the set holds Gamma, if there is one, and not Theta.
type StablePair struct {
	stablefp.Pair
	Gamma RotationID // γ makes it; [NoRotation] if the proposers' best matching holds it
	Theta RotationID // θ breaks it; [NoRotation] if the receivers' best matching holds it

	ProposerRank int // the receiver's 1-based place in the proposer's list
	ReceiverRank int // the proposer's 1-based place in the receiver's list
}

// Fixed reports whether every stable matching holds the pair.
func (s StablePair) Fixed() bool { return s.Gamma == NoRotation && s.Theta == NoRotation }

type stablePair struct {
	proposer, receiver         int32
	gamma, theta               int32
	proposerRank, receiverRank int32
}

func (s *stablePair) exported() StablePair {
	return StablePair{
		stablefp.Pair{Proposer: int(s.proposer), Receiver: int(s.receiver)},
		RotationID(s.gamma), RotationID(s.theta), int(s.proposerRank), int(s.receiverRank),
	}
}

// StablePairs returns every stable pair, by proposer and then by receiver.
func (p *Poset) StablePairs() []StablePair {
	pairs := make([]StablePair, len(p.pairs))
	for i := range pairs {
		pairs[i] = p.pairs[i].exported()
	}
	return pairs
}

// StablePair looks up one pair, and reports whether it is stable.
func (p *Poset) StablePair(pair stablefp.Pair) (StablePair, bool) {
	if pair.Proposer >= 0 && pair.Proposer < len(p.best) {
		if s := p.find(pair.Proposer, pair.Receiver); s != nil {
			return s.exported(), true
		}
	}
	return StablePair{}, false
}

// find returns nil if the pair is not stable.
func (p *Poset) find(proposer, receiver int) *stablePair {
	pairs := p.pairs[p.firstPair[proposer]:p.firstPair[proposer+1]]
	// The receivers are distinct and ascending, which bounds the position. The
	// more stable partners there are, the narrower that leaves the search.
	lo, hi := max(0, receiver-(p.receivers-len(pairs))), min(len(pairs)-1, receiver)
	for lo <= hi {
		mid := int(uint(lo+hi) >> 1)
		switch found := int(pairs[mid].receiver); {
		case found < receiver:
			lo = mid + 1
		case found > receiver:
			hi = mid - 1
		default:
			return &pairs[mid]
		}
	}
	return nil
}

// indexPairs orders the pairs by two counting sorts, and takes over the slice.
func (p *Poset) indexPairs(pairs []stablePair) {
	byReceiver := make([]stablePair, len(pairs))
	cursor := make([]int32, p.receivers+1)
	first := make([]int32, len(p.best)+2)
	for i := range pairs {
		cursor[pairs[i].receiver+1]++
		first[pairs[i].proposer+2]++
	}
	accumulate(cursor)
	accumulate(first)
	for _, s := range pairs {
		byReceiver[cursor[s.receiver]] = s
		cursor[s.receiver]++
	}
	for _, s := range byReceiver {
		pairs[first[s.proposer+1]] = s
		first[s.proposer+1]++
	}
	p.pairs, p.firstPair = pairs, first[:len(p.best)+1]
}
