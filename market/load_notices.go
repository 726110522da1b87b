package market

import (
	"slices"

	"github.com/stablefp/stablefp/internal/read/notice"
)

// A Level says how much a [Notice] matters.
type Level string

// The levels.
const (
	Remark  Level = "remark"  // harmless, such as a column of e-mail addresses that was left out
	Warning Level = "warning" // a fact about the files that their author may not expect
	Doubt   Level = "doubt"   // a guess that could change the answer
)

// A Notice is one thing that the user should know about how the files were read.
type Notice struct {
	Level Level  `json:"level"`
	Text  string `json:"text"` // starts with the place, and names no flag
	Fixes []Fix  `json:"fixes"`
}

// A Fix is a way to have the files read otherwise, or to confirm a guess.
type Fix struct {
	If    string   `json:"if"`    // when it applies, such as "if high is good"
	Flags []string `json:"flags"` // to add to those of the source
	Open  bool     `json:"open"`  // the last flag still needs a value, which only the user knows
}

// String returns the text with the flags of the fixes.
func (n Notice) String() string {
	fixes := converted(n.Fixes, func(f Fix) notice.Fix { return notice.Fix(f) })
	return notice.Notice{Text: n.Text, Fixes: fixes}.String()
}

func publicNotice(n notice.Notice) Notice {
	levels := [...]Level{notice.Remark: Remark, notice.Warning: Warning, notice.Doubt: Doubt}
	return Notice{levels[n.Level], n.Plain(), converted(n.Fixes, func(f notice.Fix) Fix {
		return Fix{f.If, slices.Clone(f.Flags), f.Open}
	})}
}

// Doubts returns a sentence for each guess about the files that could change the answer. It is never nil.
func (m *Market) Doubts() []string { return doubtsAmong(m.origin.notices) }

func doubtsAmong(notices []Notice) []string {
	doubts := []string{}
	for _, n := range notices {
		if n.Level == Doubt {
			doubts = append(doubts, n.String())
		}
	}
	return doubts
}
