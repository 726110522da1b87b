package parse

import (
	"strings"

	"github.com/stablefp/stablefp/internal/read/jsonscan"
	"github.com/stablefp/stablefp/internal/read/layout"
	"github.com/stablefp/stablefp/internal/read/notice"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// addJSON reads an array of names, in which an inner array is a tie.
func (b *listBuilder) addJSON(list string) error {
	if b.addPlainJSON(list) {
		return nil
	}
	b.restart()
	s := &jsonscan.Scanner{Text: list, At: b.place()}
	entry := func() error {
		name, err := s.Name()
		if err != nil {
			return err
		}
		b.line = s.At.Line
		return b.addName(name)
	}
	return s.Array("a list", func() error {
		if s.Peek() != '[' {
			return entry()
		}
		first := len(b.list)
		if err := s.Array("a tie", entry); err != nil {
			return err
		}
		b.tieSince(first)
		return nil
	})
}

// addPlainJSON is the fast path, for arrays of numbers with or without quotes.
func (b *listBuilder) addPlainJSON(list string) bool {
	// The list ends in ']', which stops every scan below.
	for i := 1; ; i++ {
		for list[i] == ' ' || list[i] == '\n' {
			i++
		}
		quoted := list[i] == '"'
		if quoted {
			i++
		}
		var ok bool
		i, ok = b.addNumber(list, i)
		if !ok || quoted && list[i] != '"' {
			return false
		}
		if quoted {
			i++
		}
		if list[i] != ',' {
			return strings.TrimLeft(list[i:], jsonscan.Space) == "]"
		}
	}
}

// addJSONValues reads an object from names to ranks or scores.
func (b *listBuilder) addJSONValues(object string, meaning layout.Values) error {
	s := &jsonscan.Scanner{Text: object, At: b.place()}
	if meaning == "" {
		return notice.Fixable(b.errorf("the numbers in this object could be ranks or scores"),
			notice.Use("if low is good", "--matrix", "ranks"), notice.Use("if high is good", "--matrix", "scores"))
	}
	err := s.Object("an object from names to ranks", func(name string) error {
		b.line = s.At.Line
		number, err := s.Value()
		if err != nil {
			return err
		}
		choice, err := b.find(name)
		if err != nil {
			return err
		}
		if problem := b.note(choice, strings.Trim(number, `"`), meaning); problem != "" {
			return b.errorf("%s %s", phrase.Quote(number), problem)
		}
		return nil
	})
	b.addValued(meaning)
	return err
}
