package fast

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/stablefp/stablefp"
)

// CountOptions bound and observe [Poset.Count]. The zero value is ready to use.
type CountOptions struct {
	// MaxBytes limits the memory that counting holds on top of the O(L) of the
	// poset. Zero means 1 GiB.
	MaxBytes int64
	// Progress, if set, is called every so often, on the calling goroutine.
	Progress func(CountProgress)
}

// CountProgress says how much work [Poset.Count] has done.
type CountProgress struct {
	Subproblems int   // parts of the poset counted so far
	Bytes       int64 // memory in use, out of [CountOptions.MaxBytes]
}

const (
	defaultCountBytes = 1 << 30
	bytesPerResult    = 112     // a map slot and a big.Int, less the key and the digits
	workPerCheck      = 1 << 16 // nodes handled between looks at the context
	maxExactPivot     = 1 << 12 // the largest part whose closure is worth computing
)

// Count returns the exact number of stable matchings that meet the constraints,
// without listing them.
//
// The problem is #P-hard, so it may not finish. It then returns the context's
// error or [ErrMemoryLimit], and never an estimate.
func (p *Poset) Count(ctx context.Context, c stablefp.Constraints, opts CountOptions) (*big.Int, error) {
	res, err := p.newResidual(c)
	if err != nil {
		return nil, err
	}
	if res == nil {
		return new(big.Int), nil
	}
	if opts.MaxBytes == 0 {
		opts.MaxBytes = defaultCountBytes
	}
	all := make([]int32, res.members.size())
	for g := range all {
		all[g] = int32(g)
	}
	k := &counter{ctx: ctx, opts: opts, residual: res, known: map[string]*big.Int{}, local: slices.Repeat([]int32{none}, len(all))}
	return k.count(all)
}

// A counter counts the closed sets of parts of a residual. Unconnected parts
// multiply. A connected one splits at a pivot: its closed sets either hold the
// pivot with all before it, or lack the pivot with all after it. The same parts
// come up again and again, so their counts are kept.
//
// A part is an ascending list of nodes. It holds every node between any two of
// its own, so its order can be read from the edges inside it. Each level of
// recursion is charged for its part, which keeps the depth near the square root
// of the memory limit at worst.
type counter struct {
	*residual
	ctx  context.Context
	opts CountOptions

	known     map[string]*big.Int
	bytes     int64
	unchecked int

	local   []int32 // by node: scratch about the part in hand, none between uses
	queue   []int32
	key     []byte
	closure []uint64
}

func (k *counter) count(part []int32) (*big.Int, error) {
	if err := k.charge(bytesToHold(part), len(part)); err != nil {
		return nil, err
	}
	defer func() { k.bytes -= bytesToHold(part) }()
	var factors []*big.Int
	for _, component := range k.components(part) {
		n, err := k.countConnected(component)
		if err != nil {
			return nil, err
		}
		factors = append(factors, n)
	}
	return product(factors), nil
}

// bytesToHold covers a part, its components and their keys.
func bytesToHold(part []int32) int64 { return 12 * int64(len(part)) }

func (k *counter) charge(bytes int64, work int) error {
	if k.bytes += bytes; k.bytes > k.opts.MaxBytes {
		return fmt.Errorf("%w: counting needs more than %d bytes", ErrMemoryLimit, k.opts.MaxBytes)
	}
	if k.unchecked -= work; k.unchecked > 0 {
		return nil
	}
	k.unchecked = workPerCheck
	if k.opts.Progress != nil {
		k.opts.Progress(CountProgress{len(k.known), k.bytes})
	}
	return stopped(k.ctx)
}

// product multiplies in a balanced tree, since there may be a million factors.
func product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return new(big.Int).Mul(product(factors[:half]), product(factors[half:]))
}

func (k *counter) countConnected(part []int32) (*big.Int, error) {
	if len(part) <= 2 {
		return big.NewInt(int64(len(part) + 1)), nil
	}
	k.key = k.key[:0]
	previous := int32(0)
	for _, v := range part {
		k.key, previous = binary.AppendUvarint(k.key, uint64(v-previous)), v
	}
	if n, ok := k.known[string(k.key)]; ok {
		return n, nil
	}
	key, pivot := string(k.key), k.pivot(part)
	with, err := k.count(k.without(part, pivot, &k.before))
	if err != nil {
		return nil, err
	}
	lacking, err := k.count(k.without(part, pivot, &k.after))
	if err != nil {
		return nil, err
	}
	n := new(big.Int).Add(with, lacking)
	k.known[key] = n
	return n, k.charge(bytesPerResult+int64(len(key)+cap(n.Bits())*bits.UintSize/8), 0)
}
