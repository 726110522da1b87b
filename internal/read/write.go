package read

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/cores"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read/pairs"
	"github.com/stablefp/stablefp/internal/read/parse"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// AppendJSONString appends text as a JSON string.
func AppendJSONString(b []byte, text string) []byte {
	if !strings.ContainsFunc(text, func(c rune) bool { return c < ' ' || c > '~' || c == '"' || c == '\\' }) {
		return append(append(append(b, '"'), text...), '"')
	}
	quoted, _ := json.Marshal(text) // a string cannot fail
	return append(b, phrase.EscapeJSON(quoted)...)
}

// WriteJSON writes an instance file, one agent a line.
func WriteJSON(w io.Writer, m *named.Market) error {
	out := bufio.NewWriter(w)
	proposers, receivers := QuotedNames(m.Proposers), QuotedNames(m.Receivers)
	var b []byte
	field := func(key, opener, closer string, count int, item func(i int)) {
		b = append(b, "\n  \""+key+"\": "+opener...)
		for i := range count {
			b = append(b, "\n    "...)
			item(i)
			if i+1 < count {
				b = append(b, ',')
			}
			_, _ = out.Write(b) // Flush reports the error
			b = b[:0]
		}
		b = append(b, "\n  "+closer...)
	}
	side := func(key string, lists [][]int, level func(owner, place int) int, own, others []string) {
		field(key, "{", "}", len(lists), func(a int) {
			b = append(append(b, own[a]...), ": "...)
			b = appendList(b, lists[a], func(place int) int { return level(a, place) }, others)
		})
	}
	b = append(b, '{')
	if m.OneSided {
		side("people", m.Given.Proposers, m.ProposerLevel, proposers, receivers)
	} else {
		side("proposers", m.Given.Proposers, m.ProposerLevel, proposers, receivers)
		b = append(b, ',')
		side("receivers", m.Given.Receivers, m.ReceiverLevel, receivers, proposers)
	}
	if len(m.Given.Capacities) > 0 {
		b = append(b, ',')
		field("capacities", "{", "}", len(receivers), func(r int) {
			b = append(b, receivers[r]+": "+strconv.Itoa(m.Given.Capacities[r])...)
		})
	}
	for i, pairs := range [][]stablefp.Pair{m.Forced, m.Forbidden, m.Excluded} {
		if len(pairs) > 0 {
			b = append(b, ',')
			field(parse.LaterKeys[1+i], "[", "]", len(pairs), func(k int) {
				b = append(b, "["+proposers[pairs[k].Proposer]+", "+receivers[pairs[k].Receiver]+"]"...)
			})
		}
	}
	_, _ = out.Write(append(b, "\n}\n"...))
	return out.Flush()
}

// appendList appends a list as a JSON array, in which a tie is an array of its own.
func appendList(b []byte, list []int, level func(place int) int, names []string) []byte {
	b = append(b, '[')
	inTie := false
	for place, choice := range list {
		if place > 0 {
			b = append(b, ", "...)
		}
		tiedWithNext := place+1 < len(list) && level(place+1) == level(place)
		if tiedWithNext && !inTie {
			b = append(b, '[')
		}
		b = append(b, names[choice]...)
		if inTie && !tiedWithNext {
			b = append(b, ']')
		}
		inTie = tiedWithNext
	}
	return append(b, ']')
}

// QuotedNames returns each name of a side as a JSON string.
func QuotedNames(side *named.Roster) []string {
	names := make([]string, side.Len())
	var b []byte
	for a := range names {
		b = AppendJSONString(b[:0], side.Name(a))
		names[a] = string(b)
	}
	return names
}

// A TextStyle is a variant of the numeric text format.
type TextStyle struct {
	BothSizes      bool // write "n m" even if they are equal
	WithCapacities bool
}

// WriteText writes an instance in the numeric text format, with ids from 1.
func WriteText(w io.Writer, in stablefp.Instance, style TextStyle) error {
	out := bufio.NewWriter(w)
	b := strconv.AppendInt(nil, int64(len(in.Proposers)), 10)
	if style.BothSizes || len(in.Proposers) != len(in.Receivers) {
		b = strconv.AppendInt(append(b, ' '), int64(len(in.Receivers)), 10)
	}
	_, _ = out.Write(append(b, '\n')) // Flush reports the error
	for a, list := range slices.Concat(in.Proposers, in.Receivers) {
		r := a - len(in.Proposers)
		if r >= 0 {
			a = r
		}
		b = append(strconv.AppendInt(b[:0], int64(a+1), 10), ':')
		if r >= 0 && style.WithCapacities {
			b = strconv.AppendInt(append(b, ' '), int64(in.Capacity(r)), 10)
		}
		_, _ = out.Write(AppendRow(b, list))
	}
	return out.Flush()
}

// AppendRow appends a list with ids from 1, each after a space, and ends the line.
func AppendRow(b []byte, list []int) []byte {
	for _, choice := range list {
		b = strconv.AppendInt(append(b, ' '), int64(choice+1), 10)
	}
	return append(b, '\n')
}

// WriteMatchingCSV writes one row for each proposer, blank after his name if he is unmatched.
func WriteMatchingCSV(w io.Writer, m *named.Market, matching stablefp.Matching) error {
	byProposer, byReceiver := m.MatchRanks(matching)
	parts := cores.Share(len(matching), len(matching), func(lo, hi int) *bytes.Buffer {
		const usualRow = 20 // bytes
		text := bytes.NewBuffer(make([]byte, 0, usualRow*(hi-lo)))
		out, row := csv.NewWriter(text), make([]string, len(pairs.CSVHeadings))
		if lo == 0 {
			_ = out.Write(pairs.CSVHeadingsOf(m)) // a buffer cannot fail
		}
		for p := lo; p < hi; p++ {
			clear(row)
			row[0] = pairs.Guard(m.Proposers.Name(p))
			if r := matching[p]; r != stablefp.Unmatched {
				row[1], row[2], row[3] = pairs.Guard(m.Receivers.Name(r)), rankCell(byProposer[p]),
					rankCell(byReceiver[p])
			}
			_ = out.Write(row)
		}
		out.Flush()
		return text
	})
	for _, text := range parts {
		if _, err := text.WriteTo(w); err != nil {
			return err
		}
	}
	return nil
}

// rankCell is blank for an assigned partner who is not in the list.
func rankCell(rank int) string {
	if rank == 0 {
		return ""
	}
	return strconv.Itoa(rank)
}
