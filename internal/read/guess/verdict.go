package guess

import (
	"cmp"
	"slices"

	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/terse"
)

// A sign is one piece of evidence against a layout.
type sign struct {
	weight  int
	says    string
	confirm bool // the layout is used only if flags confirm it
}

func weighs(weight int, says string) *sign { return &sign{weight, says, false} }
func asks(weight int, says string) *sign   { return &sign{weight, says, true} }

// A verdict is what speaks against a layout.
type verdict struct {
	doubt   int // the sum of the weights
	signs   []*sign
	caveat  string // why it may not be used until flags confirm it
	refusal error  // why it cannot be used at all
	notices []notice.Notice
}

func (s *sign) verdict() verdict { return s.when(true) }

func (s *sign) when(holds bool) (v verdict) {
	v.addIf(holds, s)
	return v
}

// refuses returns the verdict on a layout that has a fault, which is reported if no other is likelier.
func (s *sign) refuses(err error) verdict { return s.verdict().plus(verdict{refusal: err}) }

func (v *verdict) add(s *sign) { v.addIf(true, s) }

func (v *verdict) addIf(holds bool, s *sign) {
	if holds {
		v.count(s, s.weight)
	}
}

// addShare adds as much of a sign's weight as it holds of all the cases.
func (v *verdict) addShare(s *sign, cases, all int) {
	if weight := s.weight * cases / max(all, 1); weight > 0 {
		v.count(s, weight)
	}
}

// addFaults is addShare for a sign of which even one case counts.
func (v *verdict) addFaults(s *sign, faults float64, all int) {
	if faults > 1e-9 {
		v.count(s, min(s.weight, 1)+int(float64(s.weight)*faults/float64(max(all, 1))))
	}
}

// count and note never append in place, since the copies of a verdict go their own ways.
func (v *verdict) count(s *sign, weight int) {
	v.doubt += weight
	v.signs = append(slices.Clip(v.signs), s)
	if s.confirm {
		v.caveat = cmp.Or(v.caveat, s.says)
	}
}

func (v *verdict) note(n notice.Notice) { v.notices = append(slices.Clip(v.notices), n) }

func (v *verdict) join(other verdict) { *v = v.plus(other) }

func (v verdict) plus(other verdict) verdict {
	return verdict{
		doubt:   v.doubt + other.doubt,
		signs:   slices.Concat(v.signs, other.signs),
		caveat:  cmp.Or(v.caveat, other.caveat),
		refusal: cmp.Or(v.refusal, other.refusal),
		notices: slices.Concat(v.notices, other.notices),
	}
}

// evidence returns the sentence of each sign, once.
func (v verdict) evidence() (sentences []string) {
	for _, s := range v.signs {
		if !slices.Contains(sentences, s.says) {
			sentences = append(sentences, s.says)
		}
	}
	return sentences
}

// with returns the option with one more sign, if that holds.
func (o option) with(s *sign, holds bool) option {
	o.addIf(holds, s)
	return o
}

func oneIf(condition bool) int { return terse.If(condition, 1, 0) }
