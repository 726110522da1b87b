package guess

import (
	"math/bits"

	"github.com/stablefp/stablefp/internal/named"
)

// Sets of names, as hashes.

// A key stands for all the spellings of a name. Only a blank cell has 0.
type key uint64

func keyOf(name string) key {
	const offset, prime, longest = 14695981039346656037, 1099511628211, 1 << 10 // FNV-1a
	name = named.LooseKey(name[:min(len(name), longest)])
	hash := uint64(offset)
	for i := range len(name) {
		hash = (hash ^ uint64(name[i])) * prime
	}
	return key(hash^hash>>29) | 1<<63
}

// A keySet is a table with open addressing, which fills several times faster than a map.
type keySet []key

func newKeySet(size int) keySet { return make(keySet, 2<<bits.Len(uint(size))) }

func keySetOf(keys []key) keySet {
	set := newKeySet(len(keys))
	for _, k := range keys {
		set.add(k)
	}
	return set
}

func (s keySet) slot(k key) *key {
	for i := int(k >> 1 & 0x3fffffff); ; i++ {
		if slot := &s[i&(len(s)-1)]; *slot == k || *slot == 0 {
			return slot
		}
	}
}

// add reports whether the key is new.
func (s keySet) add(k key) bool {
	slot := s.slot(k)
	isNew := *slot == 0
	*slot = k
	return isNew
}

func (s keySet) has(k key) bool { return k != 0 && len(s) > 0 && *s.slot(k) == k }

func (s keySet) hasName(name string) bool { return s.has(keyOf(name)) }

func keysOf(names []string) []key {
	keys := make([]key, len(names))
	for i, name := range names {
		keys[i] = keyOf(name)
	}
	return keys
}
