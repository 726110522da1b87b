package read

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// setApart gives each of several readings the traits and the evidence that not all of them share.
func setApart(told []Reading, readings []*parse.Reading) {
	if len(told) < 2 {
		return
	}
	var traits, evidence [][]string
	for _, r := range readings {
		var all []string
		for side := range layout.Roles {
			all = append(all, traitsOf(r, side)...)
		}
		traits, evidence = append(traits, all), append(evidence, r.Evidence)
	}
	for i := range told {
		told[i].Apart, told[i].Evidence = unshared(traits, i), unshared(evidence, i)
	}
}

func unshared(lists [][]string, i int) []string {
	return slices.DeleteFunc(slices.Clone(lists[i]), func(text string) bool {
		return !slices.ContainsFunc(lists, func(other []string) bool { return !slices.Contains(other, text) })
	})
}

var shapeWords = map[layout.Shape]string{
	layout.Lists: "have lists of choices", layout.Grid: "have a matrix", layout.Long: "have a row for each choice",
	layout.Seats: "rank nobody", layout.Implied: "are whoever is chosen", layout.Text: "have an id and a list",
	layout.TextSeats: "have an id, seats and a list", layout.TextQuotas: "have an id, two quotas and a list",
	layout.TextBare: "have a list and no id", layout.TextLengths: "have a length and a list",
}

var valueWords = map[layout.Values]string{
	layout.Ranks: "give ranks: low is good", layout.RanksFrom0: "give ranks from 0: low is good",
	layout.Scores: "give scores: high is good", layout.RankPairs: "share each cell with the other side",
}

// traitsOf says in words what a reading takes one table for.
func traitsOf(r *parse.Reading, side layout.Role) (traits []string) {
	lay, b := &r.Layouts[side], r.Block(side)
	who := terse.If(r.Market.OneSided, "people", side.String())
	add := func(holds bool, format string, args ...any) {
		if holds {
			traits = append(traits, "the "+who+" "+fmt.Sprintf(format, args...))
		}
	}
	add(lay.File != "", "are in %v", lay.Place())
	add(shapeWords[lay.Shape] != "" && side != layout.Capacities, "%s", shapeWords[lay.Shape])
	add(lay.Values != "", "%s", valueWords[lay.Values])
	if b == nil || b.Len() == 0 {
		return traits
	}
	add(!lay.Transposed, "are on lines %s", span(b.Line(0), b.Line(b.Len()-1)))
	add(lay.NumberedFrom != layout.None, "are numbered from %d", lay.NumberedFrom)
	add(lay.ListBrackets, "put each list in brackets")
	add(lay.TieBrackets, "tie all their choices")
	add(lay.CapacityLine != 0, "have their seats on line %d", lay.CapacityLine)
	if lay.Shape.IsText() {
		return traits
	}
	in := func(columns ...int) string { return columnWords(b.Header, columns) }
	add(true, "have a %s each", terse.If(lay.Transposed, "column", "row"))
	add(true, "have %s", terse.If(lay.Name == nil, "no names", "their names in "+in(lay.Name...)))
	add(lay.Choices != nil, "choose in %s", in(lay.Choices...))
	add(lay.Rank != layout.None, "order their choices by %s", in(lay.Rank))
	add(side != layout.Proposers, "have %s", terse.If(lay.Capacity == layout.None, "no column of seats",
		"their seats in "+in(append([]int{lay.Capacity}, lay.MoreSeats...)...)))
	return traits
}

// columnWords names some columns by their headings, or else by their places.
func columnWords(h layout.Header, columns []int) string {
	const most = 4
	var labels []string
	for _, column := range columns {
		switch heading := h.Of(column); {
		case column == layout.LastCell:
			labels = append(labels, "the last cell")
		case heading != "":
			labels = append(labels, phrase.Quote(heading))
		case column >= 0:
			labels = append(labels, fmt.Sprint("column ", column+1))
		}
	}
	if len(labels) > most {
		return labels[0] + " to " + labels[len(labels)-1]
	}
	return strings.Join(labels, ", ")
}
