package draw

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cases/reshape"
)

// Padding makes a case larger without making it harder. The agents that it adds have the same partners in every
// stable matching, and the others keep their solutions. Only ids and ranks grow.

// couples returns a market of couples who list only each other.
func couples(count int) stablefp.Case {
	var c stablefp.Case
	for i := range count {
		c.Proposers = append(c.Proposers, []int{i})
		c.Receivers = append(c.Receivers, []int{i})
	}
	return c
}

// mostAdmirers is about how many agents of a side list the couples, which keeps the case short.
const mostAdmirers = 24

// Couples adds couples who rank each other first, and may have the agents of c list them. The
// couples return those entries if mutual is set. It changes the lists of c.
func Couples(rng *rand.Rand, c stablefp.Case, count int, mutual bool) stablefp.Case {
	n, m := len(c.Proposers), len(c.Receivers)
	c = reshape.Beside(c, couples(count))
	admire := func(admirers, admired [][]int, firstAdmired int) {
		insert := OneOf(rng, atHead, atHead, inOneGap, nil)
		for a := range admirers {
			if insert == nil || rng.IntN(len(admirers)) >= mostAdmirers {
				continue
			}
			padding := numbersFrom(firstAdmired, count)
			admirers[a], padding = insert(rng, admirers[a], padding)
			for _, b := range padding {
				if mutual {
					admired[b] = append(admired[b], a)
				}
			}
		}
	}
	admire(c.Proposers[:n], c.Receivers, m)
	admire(c.Receivers[:m], c.Proposers, n)
	return c
}

// atHead puts padding before a list, and returns the part used. That is as much as makes the old
// entries straddle a power of two, where a rank cut to fewer bits puts them out of order.
func atHead(rng *rand.Rand, list, padding []int) (longer, used []int) {
	power := 1 << (bits.Len(uint(len(padding)+1)) - 1)
	below := 1 + rng.IntN(max(min(len(list)-1, power/2), 1))
	used = padding[:power-below]
	return slices.Concat(used, list), used
}

// inOneGap puts some of the padding at one place in a list, and returns the part used.
func inOneGap(rng *rand.Rand, list, padding []int) (longer, used []int) {
	used = padding[:rng.IntN(len(padding)+1)]
	return slices.Insert(list, rng.IntN(len(list)+1), used...), used
}

// Tenants adds proposers who each list one receiver, which gains a seat for him and ranks him above those it
// had. They go to one receiver, to a few or to all. It changes the lists of c.
func Tenants(rng *rand.Rand, c stablefp.Case, count int) stablefp.Case {
	if count == 0 {
		return c
	}
	m := len(c.Receivers)
	return TenantsAt(c, count, rng.Perm(m)[:OneOf(rng, 1, Amount(rng, 1, m), m)]...)
}

// TenantsAt is [Tenants] for the given receivers, in turn.
func TenantsAt(c stablefp.Case, count int, hosts ...int) stablefp.Case {
	if count > 0 {
		c.Capacities = reshape.Seats(c.Instance)
	}
	for i := range count {
		r := hosts[i%len(hosts)]
		c.Receivers[r] = slices.Insert(c.Receivers[r], 0, len(c.Proposers))
		c.Proposers = append(c.Proposers, []int{r})
		c.Capacities[r]++
	}
	return c
}

// LastLabels returns shuffled labels for n agents, in which the first few get the highest.
func LastLabels(rng *rand.Rand, n, few int) []int {
	labels := numbersFrom(0, n)
	slices.Reverse(labels)
	Shuffle(rng, labels[:few])
	Shuffle(rng, labels[few:])
	return labels
}

func numbersFrom(first, count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = first + i
	}
	return numbers
}
