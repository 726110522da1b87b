package market

import (
	"errors"
	"fmt"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/fast/ties"
)

// ErrTiesKept is the cause of an error about a question that cannot be answered for a market with ties.
var ErrTiesKept = errors.New("the ties were kept")

// HasTies reports whether the lists still hold ties, which is so only if they were kept on loading.
func (m *Market) HasTies() bool { return m.hasTies }

// Stability says which pairs block a matching if there are ties. It is [stablefp.Weak] until it is changed.
func (m *Market) Stability() stablefp.Stability { return m.stability }

// WithStability returns the market in which "stable" has another meaning. That makes no difference without ties.
// With ties, only [stablefp.Super] allows the questions about all solutions, and the goals besides the first.
func (m *Market) WithStability(kind stablefp.Stability) (*Market, error) {
	if err := kind.Validate(); err != nil {
		return nil, err
	}
	changed := *m
	changed.stability = kind
	return changed.withLists(new(*m.lists))
}

// TiedCase is [Market.Case] with the ranks as given. It must not be changed.
func (m *Market) TiedCase() stablefp.TiedCase {
	return stablefp.TiedCase{Case: m.Case(), Ties: m.ties()}
}

// lacksPoset reports whether the solutions are not the closed sets of any poset that we build.
func (m *Market) lacksPoset() bool { return m.hasTies && m.stability != stablefp.Super }

func (m *Market) buildPoset() (*fast.Poset, error) {
	switch {
	case m.lacksPoset():
		return nil, m.refusal()
	case m.hasTies:
		return ties.SuperPoset(m.instance, m.ties())
	}
	return fast.NewPoset(m.instance)
}

// refusal says why a market that lacks a poset answers one question only.
func (m *Market) refusal() error {
	if m.stability == stablefp.Weak {
		return fmt.Errorf("%w, and this question has no quick answer for weakly stable matchings: "+
			"they form no lattice, and it is NP-hard even to tell whether one of them holds a given pair", ErrTiesKept)
	}
	return fmt.Errorf("%w, and this question rests on the poset of rotations, "+
		"which does not describe the strongly stable matchings", ErrTiesKept)
}

// blockingPairs judges a matching in an instance that was made from the market's lists.
func (m *Market) blockingPairs(in stablefp.Instance, partners stablefp.Matching) ([]stablefp.Pair, error) {
	if !m.hasTies {
		return fast.BlockingPairs(in, partners)
	}
	tied := stablefp.TiedCase{Case: stablefp.Case{Instance: in}, Ties: m.lists.Ties(in)}
	return ties.Blocking(tied, m.stability, partners)
}

// ListRanks returns the rank of each entry of [Market.Lists]. It must not be changed.
func (m *Market) ListRanks() stablefp.Ties { return m.lists.Ties(m.lists.Given) }
