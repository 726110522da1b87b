package cli

import (
	"errors"
	"strings"

	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/market"
)

// notify says a warning at once. Remarks wait to share a line, and doubts to have the last word.
func (a *app) notify(n market.Notice) {
	switch n.Level {
	case market.Remark:
		a.remarks = append(a.remarks, n.Text)
	case market.Warning:
		a.Say("warning: %v", n)
	case market.Doubt:
		a.doubts = append(a.doubts, n)
	}
}

func (a *app) sayRemarks() {
	if len(a.remarks) > 0 {
		a.Say("note: %s", strings.Join(a.remarks, "; "))
	}
	a.remarks = nil
}

// sayHeldBack comes after the answer, so that a doubt cannot scroll away.
func (a *app) sayHeldBack(outcome error) {
	a.sayRemarks()
	if _, listsThem := errors.AsType[*read.DoubtError](outcome); listsThem {
		return
	}
	for _, doubt := range a.doubts {
		a.Say("DOUBT: %v", doubt)
	}
}
