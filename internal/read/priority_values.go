package read

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A column of priorities holds numbers, or yes and no, or times.

// readPriority returns the value of each row, such that higher goes first. A blank goes last.
func readPriority(r *parse.Reading, t *cells.Table, key layout.PriorityKey) ([]float64, error) {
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
	if len(timeLayoutsOf(texts[first])) > 0 {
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

// timeLayoutsOf returns the layouts, in the sense of package time, that a cell has.
func timeLayoutsOf(text string) (layouts []string) {
	for _, date := range []string{"2006-1-2", "2006/1/2", "1/2/2006", "2/1/2006", "1/2/06", "2/1/06", "2.1.2006",
		"2.1.06", "2-1-2006", ""} {
		for _, clock := range []string{"", " 15:04", " 15:04:05", " 3:04 PM", " 3:04:05 PM", "T15:04:05",
			"T15:04:05Z07:00", " 15:04:05Z07:00"} {
			layout := strings.TrimSpace(date + clock)
			if _, ok := parseTime(layout, text); ok && layout != "" {
				layouts = append(layouts, layout)
			}
		}
	}
	return layouts
}

// parseTime returns seconds. It allows for the zone that Google Forms writes, such as GMT+1 or AST.
func parseTime(layout, text string) (float64, bool) {
	text = strings.ToUpper(strings.ReplaceAll(text, "\u202f", " "))
	var offset time.Duration
	if i := strings.LastIndexByte(text, ' '); i >= 0 && len(text)-i > 3 && words.HasLetters(text[i+1:i+2]) {
		if shift, found := strings.CutPrefix(text[i+1:], "GMT"); found && shift != "" {
			offset, _ = time.ParseDuration(strings.Replace(shift+terse.If(strings.Contains(shift, ":"), "m", "h"), ":",
				"h",
				1))
		}
		text = text[:i]
	}
	moment, err := time.Parse(layout, text)
	return float64(moment.Add(-offset).UnixMilli()) / 1000, err == nil
}

// timePriorities reads times. If day and month could be either way round, both must give one order.
func timePriorities(t *cells.Table, texts []string) ([]float64, error) {
	var found []float64
	unread := 0
	for _, layout := range timeLayoutsOf(texts[slices.IndexFunc(texts, func(text string) bool {
		return !words.IsMissing(text)
	})]) {
		values := make([]float64, len(texts))
		i, ok := 0, true
		for ; i < len(texts) && ok; i++ {
			values[i], ok = parseTime(layout, texts[i])
			ok = ok || words.IsMissing(texts[i])
		}
		switch {
		case !ok:
			unread = max(unread, i-1)
		case found != nil && !slices.Equal(orderOf(found), orderOf(values)):
			return nil, t.Whole().Errorf("the dates could have the day or the month first; write them as 2027-09-30")
		default:
			found = values
		}
	}
	if found == nil {
		return nil, t.Place(unread).Errorf("the priority %s is not a time like those above it",
			phrase.Quote(texts[unread]))
	}
	return found, nil
}

func orderOf(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	return order
}
