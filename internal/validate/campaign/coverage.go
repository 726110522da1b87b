package campaign

import (
	"github.com/stablefp/stablefp/fuzz/gen"
	"github.com/stablefp/stablefp/internal/validate/spread"
)

// Coverage says what the cases judged so far were like.
type Coverage struct {
	Cases         int                `json:"-"`
	Corpus        int                `json:"corpus"`
	Families      map[gen.Family]int `json:"families"`
	LargestSide   int                `json:"largest_side"`
	Large         int                `json:"above_40"`
	MostRotations int                `json:"most_rotations"`
	Constrained   int                `json:"constrained"`
	Feasible      int                `json:"feasible"` // among the constrained
	Solvable      int                `json:"solvable"` // among all
	Degenerate    int                `json:"degenerate"`
	Ranges        spread.Ranges      `json:"ranges,omitempty"`
	Features      gen.Features       `json:"-"`
}

func (c *Coverage) add(p prepared) {
	c.Cases++
	if c.Families == nil {
		c.Families = map[gen.Family]int{}
	}
	if p.family != "" {
		c.Families[p.family]++
	} else if p.vector != "" {
		c.Corpus++
	}
	c.LargestSide = max(c.LargestSide, p.Size())
	if p.Size() > middleSize {
		c.Large++
	}
	if p.Degeneracy() != 0 {
		c.Degenerate++
	}
	c.Ranges.Add(p.sample)
	if rotations := p.sample[spread.Rotations]; rotations != nil {
		c.MostRotations = max(c.MostRotations, int(rotations.Int64()))
	}
	if p.feasible {
		c.Solvable++
	}
	features := p.Features()
	c.Features |= features
	if features&gen.Constraints != 0 {
		c.Constrained++
		if p.feasible {
			c.Feasible++
		}
	}
}
