package parse

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// draftImplied takes the receivers to be whoever the proposers choose, in order of first mention.
func (l *Parser) draftImplied(r *Reading) *draft {
	t := r.Drafts[proposers].Table
	roster := named.NewRoster(named.Receiver, 0)
	spellings := map[string]bool{}
	add := func(name string) {
		if _, known := roster.Exact(name); known || words.IsMissing(phrase.Trim(name)) || name == t.Layout.Padding {
			return
		}
		if key := named.LooseKey(name); !spellings[key] {
			spellings[key] = true
			roster.Add(name)
		}
	}
	for _, name := range t.Alternatives {
		add(name)
	}
	if t.Layout.Shape == layout.Grid {
		for i, column := range t.Layout.ChoicesUpTo(t.Header.Width(), nil) {
			add(cmp.Or(t.Header.OwnLabel(column), strconv.Itoa(i+1)))
		}
	} else {
		t.eachChoice(add)
	}
	for _, reference := range slices.Concat(l.Force.Columns, l.Assign.Columns) {
		for i := range t.Len() {
			if cell := cells.At(t.Row(i, nil), t.Header.Find(reference)); !words.NamesNobody(cell) {
				add(cell)
			}
		}
	}
	whole := t.Whole()
	return &draft{Roster: roster, Called: roster, Place: func(int) cells.Place { return whole }}
}

// eachChoice visits every name in the lists, when there are no names to compare them with.
func (t *TableSide) eachChoice(visit func(name string)) {
	var row []string
	var columns []int
	for i := range t.Len() {
		row = t.Row(i, row)
		columns = t.Layout.ChoicesUpTo(len(row), columns)
		for _, column := range columns {
			cell := cells.At(row, column)
			if len(columns) > 1 && !slices.Contains(t.Layout.Tiers, column) || t.Layout.Shape == layout.Long {
				visit(cell)
				continue
			}
			for _, name := range PlainEntries(cell) {
				visit(name)
			}
		}
	}
}

// PlainEntries takes a list apart by its punctuation alone.
func PlainEntries(list string) []string {
	if inside, ok := Unbracketed(list); ok && strings.ContainsAny(inside[:min(1, len(inside))], `'"`) {
		list = doubleQuoted(inside)
	}
	separators := ",\n|"
	if cells.ScanUnquoted(list, ";") >= 0 {
		separators = ";"
	} else if strings.Trim(list, "0123456789 "+layout.TieOpeners+layout.TieClosers) == "" {
		separators = " "
	}
	var entries []string
	for list != "" {
		end := cells.ScanUnquoted(list, separators)
		if end < 0 {
			end = len(list)
		}
		entry := strings.TrimLeft(phrase.Trim(list[:end]), layout.TieOpeners+" ")
		if name, _, quoted := cells.CutQuoted(entry); quoted {
			entry = name
		} else if !strings.ContainsAny(entry, layout.TieOpeners) {
			entry = strings.TrimRight(entry, layout.TieClosers+" ")
		}
		if entry != "" {
			entries = append(entries, entry)
		}
		list = list[min(end+1, len(list)):]
	}
	return entries
}
