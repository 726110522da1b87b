package guess

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// The longer headers of benchmarks and contests, which count couples or tests besides the sizes.

func (t *textFile) couples(row, count int) parting {
	return parting{verdict: couplesCounted.refuses(t.Place(row).Errorf(
		"the header counts %s, and couples %v", phrase.Plural(count, "couple"), parse.ErrUnsupported))}
}

// withCouplesBetween reads a header of three lines: single residents, couples and hospitals.
func (t *textFile) withCouplesBetween(header int) []parting {
	if len(t.sizesAt(header+1)) != 1 || len(t.sizesAt(header+2)) != 1 {
		return nil
	}
	p := t.sized(header, header+3, t.line(header), t.line(header+2))
	count, err := strconv.Atoi(t.line(header + 1))
	switch left := t.Len() - p.to[receivers]; {
	case p.refusal != nil || err != nil || p.from[proposers] == p.to[proposers] ||
		left != 0 && left != count && left != 2*count:
		return nil
	case count > 0:
		p = t.couples(header+1, count)
		p.add(couplesCounted)
		return []parting{p}
	}
	p.verdict = longHeader.verdict()
	return []parting{p}
}

// withCouplesHeader reads the longer header of the Glasgow generator: residents, hospitals, couples,
// posts, and then its settings, one a line.
func (t *textFile) withCouplesHeader(header int) []parting {
	const shortest, longest = 4, 12
	length := 0
	for ; header+length < t.Len() && length < longest; length++ {
		word, rest := cells.CutWord(t.line(header + length))
		_, isNumber := words.PlainNumber(word)
		if rest != "" || strings.Contains(t.line(header+length), ":") ||
			!isNumber && (length < shortest || word != "true" && word != "false") {
			break
		}
	}
	if length < shortest {
		return nil
	}
	if count, _ := strconv.Atoi(t.line(header + 2)); count > 0 {
		p := t.couples(header+2, count)
		p.add(longHeader) // so many short lines could also be people who list nobody
		return []parting{p}
	}
	p := t.withEnding(t.sized(header, header+length, t.line(header), t.line(header+1)))
	p.add(longHeader)
	return []parting{p}
}

// tests reads a file that starts with a count of markets, as programming contests write them. The
// markets have to take up all of it.
func (t *textFile) tests(header, count, form int) (found []parting) {
	at := header + 1
	for test := range count {
		forms := t.headerForms(at)
		if len(forms) == 0 {
			return nil
		}
		p := forms[terse.If(form == 0 && len(forms) == len(t.headerForms(header+1)), 0, len(forms)-1)]
		if p.refusal != nil {
			return nil
		}
		at = p.to[receivers]
		p.verdict = testsCounted.verdict()
		p.caveat += fmt.Sprint("; this is test ", test+1)
		if len(found) < MostReadings {
			swapped := p.swapped() // as the best-known of these problems has it
			swapped.caveat += ", with its second block as the proposers"
			found = append(found, p, swapped)
		}
	}
	if at < t.Len() && parse.IsNumberRow(strings.ReplaceAll(t.line(at), ":", " ")) {
		return nil
	}
	return found
}

// withThirdSide refuses a header of three sizes that count off all the rows, as in the allocation of projects.
func (t *textFile) withThirdSide() error {
	if t.Len() == 0 {
		return nil
	}
	sizes := parse.NumbersIn(t.line(0))
	if len(sizes) != 3 || !parse.IsNumberRow(t.line(0)) || sizes[0]+sizes[1]+sizes[2] != t.Len()-1 ||
		t.Pins.Has(proposers, layout.FlagLines, layout.FlagLayout) {
		return nil
	}
	return t.Place(0).Errorf("the header counts three kinds, such as students, projects and their supervisors, "+
		"and supervisors with caps over several receivers %v", parse.ErrUnsupported)
}
