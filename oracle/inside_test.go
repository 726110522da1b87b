package oracle

import "github.com/stablefp/stablefp"

const AgentWork = agentWork

var (
	ErrInconsistent = errInconsistent
	Extremes        = extremes
)

// SplitSize returns how many nodes the diagram of an instance has.
func SplitSize(in stablefp.Instance, work int) (int, error) {
	d, err := split(in, work)
	return len(d), err
}

// Listing returns an oracle that takes the given matchings to be all the stable ones of a valid instance.
func Listing(in stablefp.Instance, matchings ...stablefp.Matching) *Oracle {
	o, _ := NewWithin(in, Budget{})
	o.listOnce.Do(func() { o.matchings = matchings })
	return o
}
