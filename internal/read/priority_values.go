package read

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/times"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A column of priorities holds numbers, or yes and no, or times.

// readPriority returns the value of each row, such that higher goes first. A blank goes last.
func readPriority(r *parse.Reading, t *cells.Table, key layout.PriorityKey) ([]float64, error) {
	if err := t.Fault(func(column int) bool { return column == key.Column }); err != nil {
		return nil, err
	}
	t = t.Stored()
	texts := make([]string, t.Len())
	var row []string
	for i := range texts {
		row = t.Head(i, key.Column+1, row)
		texts[i] = cells.At(row, key.Column)
	}
	first := slices.IndexFunc(texts, func(text string) bool { return !words.IsMissing(text) })
	if first < 0 {
		return nil, t.Whole().Errorf("the column of priorities is blank")
	}
	read := numberPriorities
	if times.Is(texts[first]) {
		read = timePriorities
	}
	values, err := read(t, texts)
	if err != nil {
		return nil, err
	}
	for i, text := range texts {
		if key.LowFirst {
			values[i] = -values[i]
		}
		if words.IsMissing(text) {
			values[i] = math.Inf(-1)
		}
	}
	if blank := slices.IndexFunc(texts, words.IsMissing); blank >= 0 {
		r.Warn(t.Place(blank), "the priority is blank in %s, starting here; those come last",
			phrase.Plural(terse.Count(texts, words.IsMissing), "row"))
	}
	return values, nil
}

func numberPriorities(t *cells.Table, texts []string) ([]float64, error) {
	values := make([]float64, len(texts))
	var numbers parse.NumberReader
	for i, text := range texts {
		if words.IsMissing(text) {
			continue
		}
		value, problem := numbers.Read(strings.TrimSpace(strings.TrimSuffix(text, "%")))
		switch {
		case problem == "":
			values[i] = value
		case words.Yes.Covers(text):
			values[i] = 1
		case !words.No.Covers(text):
			return nil, t.Place(i).Errorf("the priority %s %s", phrase.Quote(text), problem)
		}
	}
	return values, numbers.Check(t.Whole())
}

func timePriorities(t *cells.Table, texts []string) ([]float64, error) {
	given := make([]string, len(texts))
	for i, text := range texts {
		if !words.IsMissing(text) {
			given[i] = text
		}
	}
	values, err := times.Read(given)
	switch refusal, refused := errors.AsType[*times.Error](err); {
	case !refused:
		return values, err
	case refusal.Row < 0:
		return nil, t.Whole().Errorf("%v", refusal)
	default:
		return nil, t.Place(refusal.Row).Errorf("%v", refusal)
	}
}
