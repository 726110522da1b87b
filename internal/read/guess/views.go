package guess

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/terse"
	"github.com/stablefp/stablefp/internal/read/words"
)

// The ways to see a file as cells: by sheet, by separator, and either way round.

// upright returns a view for each sheet or separator of a file.
func (l *guesser) upright(f *cells.File, r layout.Role) ([]*view, error) {
	var layouts []layout.Layout
	var doubts []verdict
	for _, sheet := range f.Sheets {
		wanted, given := l.Pins.Get(r, layout.FlagSheet)
		if given && named.LooseKey(wanted) != named.LooseKey(sheet.Sheet) {
			continue
		}
		layouts = append(layouts, layout.New(f.Path, sheet.Sheet))
		doubts = append(doubts, hiddenSheet.when(sheet.Hidden && !given))
	}
	if f.Sheets != nil && layouts == nil {
		_, err := layout.TableIn(f, l.Pins.Value(r, layout.FlagSheet), "")
		return nil, err
	}
	if f.Sheets == nil {
		for _, s := range l.splits(f, r) {
			lay := layout.New(f.Path, "")
			lay.Separator = s.separator
			if layout.Shape(s.separator).IsText() {
				lay = lay.AsText(layout.Shape(s.separator))
			}
			layouts = append(layouts, lay)
			doubts = append(doubts, s.verdict)
		}
	}
	var views []*view
	var firstErr error
	for i, lay := range layouts {
		if lines, given := l.Pins.Lines(r); given {
			lay.Lines = lines
		}
		whole, err := layout.TableIn(f, lay.Sheet, lay.Separator)
		if err != nil {
			if firstErr == nil && doubts[i].doubt == 0 {
				firstErr = err
			}
			continue
		}
		v, _ := l.sharedView(lay, whole, doubts[i]) // only turning can fail
		if v.table.Len() > 0 {
			views = append(views, v)
		}
	}
	isTable := func(v *view) bool {
		if v.layout.Shape.IsText() {
			return strings.HasPrefix(v.table.Text(0), `"`) && hasColonFirst(v.table.Text(0)) // a quoted id
		}
		return v.doubt == 0 || v.layout.Separator == cells.Space
	}
	// Broken quotes are a fault of the file, unless another separator is just as likely.
	if firstErr != nil && !slices.ContainsFunc(views, isTable) {
		return nil, firstErr
	}
	if views == nil {
		return nil, f.Place().Errorf("there are no rows to read")
	}
	return views, nil
}

// views returns all the views of a file that the flags allow. If the file may hold both sides, that
// includes each block of rows.
func (l *guesser) views(path string, r layout.Role, holdsBoth bool) ([]*view, error) {
	f, err := l.OpenOnce(path)
	if err != nil {
		return nil, err
	}
	if jsonscan.Starts(f.Text) && !strings.HasPrefix(f.Text, "[") {
		return nil, f.Place().Errorf("this is JSON, and a table is expected here")
	}
	if l.Pins.Complete(r) {
		lay, err := l.Pinned(r, path)
		if err != nil {
			return nil, err
		}
		whole, err := l.TableOf(&lay)
		if err != nil {
			return nil, err
		}
		v, err := newView(lay, whole, verdict{})
		return []*view{v}, err
	}
	views, err := l.upright(f, r)
	if err != nil {
		return nil, err
	}
	for _, v := range slices.Clone(views) {
		if holdsBoth && !l.Pins.Has(r, layout.FlagLines) {
			views = append(views, v.blocks()...)
		}
	}
	for _, v := range slices.Clone(views) {
		turned, err := l.turned(v, r)
		if err != nil {
			return nil, err
		}
		views = append(views, turned...)
	}
	views = slices.DeleteFunc(views, func(v *view) bool {
		return !l.Pins.Allows(r, layout.FlagCorner, terse.If(v.layout.NoCorner, "missing", "present")) ||
			!l.Pins.Allows(r, layout.FlagPeopleIn, terse.If(v.layout.Transposed, "columns", "rows"))
	})
	if len(views) == 0 {
		return nil, f.Place().Errorf("this file has no corner to put back, and cannot be turned")
	}
	return views, nil
}

// blocks returns the two halves of a view, for each of the first few blank rows.
func (v *view) blocks() (halves []*view) {
	const mostBreaks = 4
	for i := 1; i < v.table.Len() && len(halves) < 2*mostBreaks; i++ {
		if !v.table.AfterBlank(i) {
			continue
		}
		for _, lines := range []layout.LineRange{layout.LinesOf(v.whole, 0, i), layout.LinesOf(v.whole, i,
			v.whole.Len())} {
			lay := v.layout
			lay.Lines = lines
			half, _ := newView(lay, v.whole, v.verdict) // only turning can fail
			halves = append(halves, half)
		}
	}
	return halves
}

// turned returns the views with a missing corner put back, and with columns for rows.
func (l *guesser) turned(v *view, r layout.Role) ([]*view, error) {
	if v.layout.Shape.IsText() || v.layout.Separator == cells.PrefLib || v.layout.Separator == cells.PrefLibNumbers {
		return nil, nil
	}
	from, to := v.body()
	lay := v.layout
	if !l.Pins.Has(r, layout.FlagLines) {
		lay.Lines = layout.LinesOf(v.whole, v.offset+from, v.offset+to)
	}
	var layouts []layout.Layout
	lacksCorner := len(v.row(from)) == v.width-1 && v.row(from).at(0).text != "" && to-from > 1
	for i := from + 1; i < min(to, len(v.top)) && lacksCorner; i++ {
		lacksCorner = len(v.table.Head(i, v.width, nil)) == v.width // R writes every cell
	}
	if lacksCorner || l.Pins.Value(r, layout.FlagCorner) == "missing" {
		shifted := lay
		shifted.NoCorner = true
		layouts = append(layouts, shifted)
	}
	// Turning a table copies it, so a large one has to look like a matrix.
	const smallTable = 1 << 17
	isAsked := l.Pins.Has(r, layout.FlagMatrix) || l.Pins.Has(r, layout.FlagRows)
	isLikeMatrix := v.row(from).at(0).text == "" && v.table.Len() <= sampleWidth
	mayTurn := !v.headsChoices() && (isAsked || isLikeMatrix || v.table.Len()*v.width <= smallTable)
	if mayTurn || l.Pins.Has(r, layout.FlagPeopleIn) {
		for _, upright := range append(slices.Clone(layouts), lay) {
			upright.Transposed = true
			layouts = append(layouts, upright)
		}
	}
	var views []*view
	for _, lay := range layouts {
		seen, err := l.sharedView(lay, v.whole, v.verdict)
		if err != nil && l.Pins.Has(r, layout.FlagPeopleIn) {
			return nil, err
		}
		if err == nil && seen.table.Len() > 0 {
			views = append(views, seen)
		}
	}
	return views, nil
}

// body returns the rows between a title and notes, going by their shape alone.
func (v *view) body() (from, to int) {
	to = v.table.Len()
	for from+1 < min(to, layout.MaxTitleRows) && v.width > 2 && v.row(from).countFilled() == 1 {
		from++
	}
	for to > from+1 && to > v.table.Len()-layout.MaxTitleRows {
		last := v.row(to - 1).filled()
		if len(last) == 0 || !words.StartsLikeNote(last[0].text) &&
			(len(last) > 1 || !words.ReadsLikeNote(last[0].text)) {
			break
		}
		to--
	}
	return from, to
}

// headsChoices reports whether a heading after the first speaks of choices, which shows that the
// people are in the rows.
func (v *view) headsChoices() bool {
	const examined = 64
	for column := v.first + 1; column < min(v.headings.Width(), examined); column++ {
		if (words.Choice + words.Rank).Covers(words.Number(v.headings.Of(column)).Stem) {
			return true
		}
	}
	return false
}

// isOneBlock reports whether the rows have no blank line between them, and many have blank cells, as only a
// spreadsheet writes.
func (v *view) isOneBlock() bool {
	for i := range v.top {
		if v.table.AfterBlank(i) {
			return false
		}
	}
	return 2*terse.Count(v.top, func(row probeRow) bool { return row.countFilled() < len(row) }) > len(v.top)
}
