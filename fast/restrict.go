package fast

// A Rule asks that a closed set which holds If hold Then too. [NoRotation] as If is always met, and as Then never.
type Rule struct{ If, Then RotationID }

// Restrict returns a poset with the same rotations, order and stable pairs, whose solutions must also obey the
// rules. Every method that takes constraints answers as if the rules were among them, though [Poset.Conflict] never
// names one, and [Poset.Nearest] never breaks one. To the methods that take a matching, one that breaks a rule is
// not stable. The two posets share their memory.
func (p *Poset) Restrict(rules []Rule) (*Poset, error) {
	standing := append(make([]rule, 0, len(p.standing)+len(rules)), p.standing...)
	for _, r := range rules {
		for _, id := range []RotationID{r.If, r.Then} {
			if id != NoRotation && !p.has(id) {
				return nil, p.checkID(id)
			}
		}
		standing = append(standing, rule{int32(r.If), int32(r.Then), none})
	}
	return &Poset{
		receivers: p.receivers, best: p.best,
		moves: p.moves, firstMove: p.firstMove, before: p.before, after: p.after,
		pairs: p.pairs, firstPair: p.firstPair,
		standing: standing,
	}, nil
}
