package account

import (
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// HiddenRows doubts the rows that were read although their sheet hides them. A filter that was left on hides
// people who take part, and a hand hides those who withdrew.
func HiddenRows(p *parse.Parser, r *parse.Reading) (doubts []notice.Notice) {
	if p.HiddenRows != "" {
		return nil
	}
	for side := range layout.Roles {
		if r.Block(side) == nil {
			continue
		}
		lay := &r.Layouts[side]
		whole, _ := p.TableOf(lay) // parsing has read it
		if count, first := whole.Slice(lay.Lines.Within(whole)).HiddenRows(); count > 0 {
			doubt := notice.Doubt.At(first, "the sheet has %s, starting here; hidden rows are read like the others",
				phrase.Plural(count, "hidden row"))
			doubts = append(doubts, doubt.With(
				notice.Use("if they count", "--hidden-rows", layout.KeepHidden),
				notice.Use("to leave them out", "--hidden-rows", layout.SkipHidden)))
		}
	}
	return doubts
}
