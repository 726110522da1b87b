package read_test

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/internal/read/notice"
)

// files maps a name to its content. The names "in", "p", "r" and "c" stand for the instance
// file and the three tables.
type files map[string]string

func (f files) loader(source read.Source) *read.Loader {
	for name, field := range map[string]*string{"in": &source.File, "p": &source.Proposers, "r": &source.Receivers,
		"c": &source.Capacities} {
		if _, given := f[name]; given {
			*field = name
		}
	}
	return &read.Loader{Source: source, Read: func(path string) (string, error) {
		if content, found := f[path]; found {
			return content, nil
		}
		return "", fs.ErrNotExist
	}}
}

// summary writes a market on one line: each side's lists, with seats after a star.
func summary(m *named.Market) string {
	var b strings.Builder
	side := func(lists [][]int, own, others *named.Roster) {
		for a, list := range lists {
			b.WriteString(own.Name(a))
			if own == m.Receivers && m.Given.Capacity(a) != 1 {
				fmt.Fprintf(&b, "*%d", m.Given.Capacity(a))
			}
			var names []string
			for _, choice := range list {
				names = append(names, others.Name(choice))
			}
			fmt.Fprintf(&b, "[%s] ", strings.Join(names, "|"))
		}
	}
	side(m.Given.Proposers, m.Proposers, m.Receivers)
	b.WriteString("/ ")
	side(m.Given.Receivers, m.Receivers, m.Proposers)
	for i, pairs := range [][]stablefp.Pair{m.Forced, m.Forbidden, m.Excluded} {
		for _, pair := range pairs {
			fmt.Fprintf(&b, "%c%s:%s ", "+-x"[i], m.Proposers.Name(pair.Proposer), m.Receivers.Name(pair.Receiver))
		}
	}
	return strings.TrimSpace(b.String())
}

// A reading is a set of files and what should come of them: a market, or else an error.
type reading struct {
	name    string
	files   files
	source  read.Source
	want    string
	warning string // part of one; if empty, there must be none
	err     string // part of it
}

// offeredFlags returns the flags of each reading that an error offers, a line for each.
func offeredFlags(err error) (lines string) {
	var offered []read.Reading
	if e, ok := errors.AsType[*read.AmbiguousError](err); ok {
		offered = e.Readings
	} else if e, ok := errors.AsType[*read.RefusalError](err); ok {
		offered = e.Readings
	}
	for _, r := range offered {
		lines += "\n" + strings.Join(r.Flags, " ")
	}
	return lines
}

// told returns the notices, a line for each. Doubts count only in a case that expects some notice.
func told(l *read.Loader, wanted string) (lines string) {
	for _, n := range l.Notices {
		if wanted != "" || n.Level != notice.Doubt {
			lines += n.String() + "\n"
		}
	}
	return lines
}

func check(t *testing.T, readings []reading) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			l := r.files.loader(r.source)
			m, err := l.Market()
			if r.err != "" || err != nil {
				if r.err == "" || err == nil || !strings.Contains(err.Error()+offeredFlags(err), r.err) {
					t.Fatalf("got the error: %v\nwant: %s", strings.SplitN(fmt.Sprint(err), "\n", 2)[0], r.err)
				}
				return
			}
			if got := summary(m); got != r.want {
				t.Errorf("\n got %s\nwant %s", got, r.want)
			}
			if got := told(l, r.warning); !strings.Contains(got, r.warning) ||
				r.warning == "" && got != "" {
				t.Errorf("got the warnings: %s\nwant: %s", got, r.warning)
			}
		})
	}
}

const (
	numeric = "1[1|2] 2[2|1] / 1[2|1] 2[1|2]"
	byName  = "ann[x|y] bo[y] / x[ann] y[bo|ann]"
	seated  = "ann[x|y] bo[y] / x[ann] y*2[bo|ann]"
)

var (
	withCapacities = flags("--with-capacities")
	byOrder        = read.Source{Ties: read.TiesOrder}
)

func flags(words ...string) read.Source {
	var source read.Source
	if err := source.Set(words...); err != nil {
		panic(err)
	}
	return source
}
