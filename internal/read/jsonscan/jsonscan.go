// Package jsonscan steps through JSON text without building its values, and knows the line that it is on.
package jsonscan

import (
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/read/words"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// Space is what JSON allows between tokens.
const Space = " \t\r\n"

// A Scanner walks the objects and arrays of a JSON text. Unlike encoding/json, it
// keeps their order, sees repeated keys, knows the line, and can step over a long
// list without decoding it. All that is not trivial it leaves to encoding/json.
type Scanner struct {
	Text string
	At   cells.Place
}

func (s *Scanner) advance(n int) string {
	taken := s.Text[:n]
	s.Text, s.At.Line = s.Text[n:], s.At.Line+strings.Count(taken, "\n")
	return taken
}

// Peek returns the next byte that is not a space, or 0 at the end.
func (s *Scanner) Peek() byte {
	for ; s.Text != ""; s.Text = s.Text[1:] {
		switch c := s.Text[0]; c {
		case '\n':
			s.At.Line++
		case ' ', '\t', '\r':
		default:
			return c
		}
	}
	return 0
}

func (s *Scanner) accept(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.Text = s.Text[1:]
	return true
}

// Expected returns the error for finding something else here.
func (s *Scanner) Expected(what string) error {
	if s.Peek() == 0 {
		return s.At.Errorf("the file is cut short: expected %s", what)
	}
	found, _, _ := strings.Cut(s.Text[:min(len(s.Text), 24)], "\n")
	return s.At.Errorf("expected %s, found %s", what, phrase.Quote(strings.ToValidUTF8(found, "")))
}

// End refuses anything but space after the last value.
func (s *Scanner) End() error {
	if s.Peek() != 0 {
		return s.Expected("the end of the file")
	}
	return nil
}

// Sequence calls item at the start of each element between two brackets.
func (s *Scanner) Sequence(opener, closer byte, what string, item func() error) error {
	if !s.accept(opener) {
		return s.Expected(what)
	}
	for first := true; !s.accept(closer); first = false {
		if !first && !s.accept(',') {
			return s.Expected("',' or '" + string(closer) + "'")
		}
		s.Peek()
		if err := item(); err != nil {
			return err
		}
	}
	return nil
}

// Array calls back for each element.
func (s *Scanner) Array(what string, item func() error) error {
	return s.Sequence('[', ']', what, item)
}

// Object calls member at the start of each value.
func (s *Scanner) Object(what string, member func(key string) error) error {
	return s.Sequence('{', '}', what, func() error {
		key, err := s.Key()
		if err != nil {
			return err
		}
		return member(key)
	})
}

// Key reads a key and its colon, and stops at the start of the value.
func (s *Scanner) Key() (string, error) {
	if s.Peek() != '"' {
		return "", s.Expected("a key in double quotes")
	}
	key, err := s.Name()
	if err != nil {
		return "", err
	}
	if !s.accept(':') {
		return "", s.Expected("':'")
	}
	s.Peek()
	return key, nil
}

// Value returns the next value as written.
func (s *Scanner) Value() (string, error) {
	if c := s.Peek(); c >= '1' && c <= '9' { // a plain count needs no decoder
		if rest := strings.TrimLeft(s.Text, "0123456789"); rest != "" && strings.IndexByte(",]} \n", rest[0]) >= 0 {
			return s.advance(len(s.Text) - len(rest)), nil
		}
	}
	decoder := json.NewDecoder(strings.NewReader(s.Text))
	var raw json.RawMessage
	err := decoder.Decode(&raw)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		s.advance(int(max(syntax.Offset-1, 0)))
	}
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		s.advance(len(strings.TrimRight(s.Text, Space)))
		return "", s.At.Errorf("the file is cut short in the middle of a value")
	case err != nil:
		return "", s.At.Errorf("not valid JSON: %v", err)
	}
	return s.advance(len(raw)), nil
}

// List steps over a value and returns it as written. An array may be unchecked: whoever
// reads its entries checks its syntax.
func (s *Scanner) List() (string, error) {
	if s.Peek() != '[' {
		return s.Value()
	}
	if end := strings.IndexByte(s.Text, ']'); end > 0 {
		inside := s.Text[1:end]
		if !strings.Contains(inside, "[") && !strings.Contains(inside, `\`) && strings.Count(inside, `"`)%2 == 0 {
			return s.advance(end + 1), nil
		}
	}
	return s.Value()
}

// Name reads a string, or an integer as its digits.
func (s *Scanner) Name() (string, error) {
	c := s.Peek()
	if c == '"' {
		for i := 1; i < len(s.Text) && s.Text[i] >= ' ' && s.Text[i] != '\\'; i++ {
			if s.Text[i] == '"' {
				name := s.Text[1:i]
				s.Text = s.Text[i+1:]
				return name, nil
			}
		}
		raw, err := s.Value()
		if err != nil {
			return "", err
		}
		var name string
		return name, json.Unmarshal([]byte(raw), &name)
	}
	number := s.Text[:len(s.Text)-len(strings.TrimLeft(s.Text, "0123456789+-.eE"))]
	unsigned := strings.TrimPrefix(number, "-")
	digits, whole := named.WholeNumber(unsigned)
	if !whole || len(digits) > 1 && digits[0] == '0' {
		return "", s.Expected("a string or an integer")
	}
	s.Text = s.Text[len(number):]
	return number[:len(number)-len(unsigned)+len(digits)], nil
}

// AcceptNull steps over a null, and reports whether there was one.
func (s *Scanner) AcceptNull() bool {
	s.Peek() // which skips blanks
	if !strings.HasPrefix(s.Text, "null") {
		return false
	}
	s.Text = s.Text[len("null"):]
	return true
}

// Starts reports whether text begins as JSON does.
func Starts(text string) bool {
	text = strings.TrimLeft(text, Space)
	rest := strings.TrimLeft(text[min(1, len(text)):], Space)
	// Text may start with a heading in square brackets.
	return strings.HasPrefix(text, "{") || strings.HasPrefix(text, "[") && (rest == "" || !words.HasLetters(rest[:1]))
}

// Members walks an object, or an array as if its keys were 0, 1, 2 and so on.
func (s *Scanner) Members(what string, member func(key string) error) error {
	if s.Peek() != '[' {
		return s.Object(what, member)
	}
	index := -1
	return s.Array(what, func() error {
		index++
		return member(strconv.Itoa(index))
	})
}
