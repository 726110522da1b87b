package census

import (
	"encoding/binary"
	"hash/maphash"
	"slices"

	"github.com/stablefp/stablefp"
)

var seed = maphash.MakeSeed()

// Fingerprint tells sequences of cases apart without keeping them. It holds within one process only.
func Fingerprint(cases ...stablefp.Case) uint64 {
	var data []byte
	add := func(numbers ...int) {
		for _, n := range numbers {
			data = binary.AppendVarint(data, int64(n))
		}
	}
	for _, c := range cases {
		add(len(c.Proposers), len(c.Receivers), len(c.Forced), len(c.Forbidden))
		for _, list := range slices.Concat(c.Proposers, c.Receivers) {
			add(len(list))
			add(list...)
		}
		for r := range c.Receivers {
			add(c.Capacity(r))
		}
		for _, pair := range slices.Concat(c.Forced, c.Forbidden) {
			add(pair.Proposer, pair.Receiver)
		}
	}
	return maphash.Bytes(seed, data)
}
