package cells

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// PrefLib's ordinal files become a table with a header and a numbered row for each voter.
const (
	PrefLib        Separator = "preflib"         // the choices are the alternatives' names
	PrefLibNumbers Separator = "preflib-numbers" // they are the alternatives' numbers
)

const (
	alternativeKey = "# ALTERNATIVE NAME "
	// A few bytes can ask for any number of voters, each of whom takes memory as a row of a file would.
	// These limits on voters and on entries keep that to about a gigabyte.
	maxVoters, maxVotes = 1 << 20, 1 << 24
)

// IsPrefLib reports whether the file starts as PrefLib's do, today or in their earlier format.
func (f *File) IsPrefLib() bool {
	if strings.HasPrefix(f.Text, "#") {
		return strings.Contains(f.Text[:min(len(f.Text), 1<<12)], "\n"+alternativeKey)
	}
	_, _, ok := earlierPrefLibHeader(f.Text)
	return ok
}

// earlierPrefLibHeader reads a count, that many lines of a number and a name, and three totals of
// which the last counts the lines that follow.
func earlierPrefLibHeader(text string) (names map[string]string, lines int, ok bool) {
	first, text, _ := strings.Cut(text, "\n")
	count, err := strconv.Atoi(trim(first))
	if err != nil || count < 1 {
		return nil, 0, false
	}
	names = map[string]string{}
	var line string
	for i := 1; i <= count; i++ {
		line, text, _ = strings.Cut(text, "\n")
		name, numbered := strings.CutPrefix(line, strconv.Itoa(i)+",")
		if !numbered || strings.Trim(name, "0123456789, ") == "" {
			return nil, 0, false
		}
		names[strconv.Itoa(i)] = trim(name)
	}
	line, text, _ = strings.Cut(text, "\n")
	totals := strings.Split(trim(line), ",")
	orders := strconv.Itoa(strings.Count(trim(text), "\n") + 1)
	return names, count + 2, len(totals) == 3 && totals[0] == totals[1] && totals[2] == orders
}

func (f *File) readPrefLib(byName bool) (*Table, error) {
	names, headerLines, earlier := earlierPrefLibHeader(f.Text)
	if !earlier {
		names, headerLines = map[string]string{}, 0
	}
	t := &Table{File: f.Path, MadeUp: true}
	t.add(1, []string{"id", "choices"})
	at, votes, promised := f.Place(), 0, ""
	for line := range strings.Lines(f.Text) {
		at.Line++
		line = trim(line)
		key, value, _ := strings.Cut(line, ":")
		switch {
		case at.Line <= headerLines || line == "":
		case strings.HasPrefix(key, alternativeKey):
			names[key[len(alternativeKey):]] = trim(value)
		case key == "# NUMBER VOTERS":
			promised = trim(value)
		case key == "# DATA TYPE" && !slices.Contains([]string{"soc", "soi", "toc", "toi"}, trim(value)):
			return nil, at.Errorf("PrefLib's type %s is not read; soc, soi, toc and toi are", phrase.Quote(trim(value)))
		case line[0] != '#':
			times, order := CutWord(line)
			count, err := strconv.Atoi(times)
			if err != nil || count < 0 {
				return nil, at.Errorf("expected a number of voters and their order, found %s", phrase.Quote(line))
			}
			votes += min(count, maxVotes) * (1 + strings.Count(order, ","))
			if count > maxVoters-(t.Len()-1) || votes > maxVotes {
				return nil, at.Errorf("more than the limit of %d voters or %d entries", maxVoters, maxVotes)
			}
			if byName {
				order = withNames(order, names)
			}
			for range count {
				t.add(at.Line, []string{strconv.Itoa(t.Len()), order})
			}
		}
	}
	for _, number := range slices.SortedFunc(maps.Keys(names), byNumber) {
		if byName {
			number = cmp.Or(names[number], number)
		}
		t.Alternatives = append(t.Alternatives, number)
	}
	if promised != "" && promised != strconv.Itoa(t.Len()-1) {
		return nil, at.Errorf("the header promises %s voters, but there are %d; the file may be cut short",
			phrase.Quote(promised), t.Len()-1)
	}
	return t, nil
}

func byNumber(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// withNames puts quoted names in place of the numbers in an order such as 3,{1,2}.
func withNames(order string, names map[string]string) string {
	entries := strings.Split(order, ",")
	for i, entry := range entries {
		number := strings.Trim(entry, "{} ")
		if name := names[number]; name != "" {
			entries[i] = strings.Replace(entry, number, `"`+strings.ReplaceAll(name, `"`, `""`)+`"`, 1)
		}
	}
	return strings.Join(entries, ",")
}
