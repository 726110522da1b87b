package read_test

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/read"
)

var (
	firstSeed = flag.Uint64("first-seed", 0, "the first seed of TestRoundTrip")
	seeds     = flag.Uint64("seeds", 60, "how many seeds TestRoundTrip tries")
)

// A market written in any layout comes back the same, or is refused with a reading whose flags bring it back. It never
// comes back as another market. Small tables of numbers can fit more than the three readings that are offered, so a
// wide sweep may miss the right one for 1 seed in 200.
func TestRoundTrip(t *testing.T) {
	atOnce, missed := 0, uint64(0)
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		w := newWriter(seed)
		w.write()
		isRead, problem := w.readBack()
		if strings.HasPrefix(problem, notOffered) && missed < *seeds/200 {
			missed++
		} else if problem != "" {
			t.Errorf("%s\nreplay with -run TestRoundTrip -first-seed %d -seeds 1\n%v", problem, seed, w)
		}
		if isRead {
			atOnce++
		} else if problem == "" && testing.Verbose() {
			t.Logf("offered only\nreplay with -first-seed %d -seeds 1\n%v", seed, w)
		}
	}
	// To refuse everything would meet the law too.
	if t.Logf("%d of %d read at once, %d not offered", atOnce, *seeds, missed); *seeds >= 50 &&
		uint64(atOnce) < *seeds*4/10 {
		t.Error("too few")
	}
}

const notOffered = "no flags give it back: "

func (w *writer) readBack() (atOnce bool, problem string) {
	m, err := w.files.loader(flags(w.flags...)).Market()
	var offers []read.Reading
	if refusal, ok := errors.AsType[*read.RefusalError](err); ok {
		offers = refusal.Readings
	}
	if ambiguity, ok := errors.AsType[*read.AmbiguousError](err); ok {
		offers = ambiguity.Readings
	}
	if err == nil {
		if !w.is(m.Given) {
			return false, "read as another market: " + summary(m)
		}
		offers, _ = w.files.loader(flags(w.flags...)).Readings()
	}
	for _, offer := range offers {
		pinned, pinErr := w.files.loader(flags(slices.Concat(w.flags, offer.Flags)...)).Market()
		if _, isAmbiguous := errors.AsType[*read.AmbiguousError](pinErr); isAmbiguous {
			return false, fmt.Sprintf("the flags %q leave a guess", offer.Flags)
		}
		if pinErr == nil && w.is(pinned.Given) {
			return err == nil, ""
		}
	}
	return false, fmt.Sprint(notOffered, err)
}

// A writer saves one random market in one random way.
type writer struct {
	*rand.Rand
	sides [2]side
	seats []int // nil if each receiver has one

	files files
	flags []string
	kinds []string // of the layouts
}

type side struct {
	noun    string
	names   []string
	lists   [][]int
	counted bool // the names are 1, 2, 3
}

func (w *writer) String() string {
	text := fmt.Sprintf("layouts %v, flags %q\n", w.kinds, w.flags)
	for _, name := range slices.Sorted(maps.Keys(w.files)) {
		text += "-- " + name + " --\n" + strings.ToValidUTF8(w.files[name], "?")
	}
	return text
}

func (w *writer) is(in stablefp.Instance) bool {
	same := slices.EqualFunc(in.Proposers, w.sides[0].lists, slices.Equal) &&
		slices.EqualFunc(in.Receivers, w.sides[1].lists, slices.Equal)
	for r := 0; same && r < len(in.Receivers); r++ {
		same = in.Capacity(r) == w.seatsOf(r)
	}
	return same
}

func (w *writer) seatsOf(r int) int {
	if w.seats == nil {
		return 1
	}
	return w.seats[r]
}

func (w *writer) oneIn(n int) bool { return w.IntN(n) == 0 }

func anyOf[T any](w *writer, all ...T) T { return all[w.IntN(len(all))] }

// newWriter draws a market in which everybody lists somebody and is listed.
func newWriter(seed uint64) *writer {
	w := &writer{Rand: rand.New(rand.NewPCG(seed, 11)), files: files{}}
	receivers := 3 + w.IntN(5)
	proposers := receivers
	if !w.oneIn(3) {
		proposers += 1 + w.IntN(anyOf(w, 4, 30))
		for range receivers {
			w.seats = append(w.seats, 1+w.IntN(2*proposers/receivers))
		}
		w.seats[w.IntN(receivers)]++
	}
	nouns := anyOf(w, [2]string{"Student", "School"}, [2]string{"resident", "hospital"}, [2]string{"Name", "Project"},
		[2]string{"Mentee", "Mentor"}, [2]string{"Schüler", "Kurs"}, [2]string{"Rider", "Horse"}, [2]string{"id", "id"})
	w.sides = [2]side{w.newSide(nouns[0], proposers, 0), w.newSide(nouns[1], receivers, 1)}
	isComplete, ranksAll := w.oneIn(2), w.oneIn(3)
	for p := range proposers {
		list := w.Perm(receivers)
		if !isComplete && p > 0 {
			list = list[:2+w.IntN(receivers-1)]
		}
		w.sides[0].lists = append(w.sides[0].lists, list)
	}
	for r := range receivers {
		w.sides[1].lists = append(w.sides[1].lists, slices.DeleteFunc(w.Perm(proposers), func(p int) bool {
			return !ranksAll && !slices.Contains(w.sides[0].lists[p], r)
		}))
	}
	return w
}

func (w *writer) newSide(noun string, size, index int) side {
	given := strings.Fields([]string{"Ivy Joel Kira Lars Zoë Omar", "Alder Birch Cedar Élan Fir Grove Holly"}[index])
	family := strings.Fields("Lee Díaz O'Neil Park Novak Sato Berg")
	full := func(a int) (string, string) {
		return given[a%len(given)], family[(a%len(given)+a/len(given))%len(family)]
	}
	style := w.IntN(8)
	s := side{noun: noun, counted: style < 2}
	for a := range size {
		first, last := full(a)
		name := fmt.Sprint(a + 1)
		switch style {
		case 2:
			name = fmt.Sprint(1000*(index+1) + 7*a)
		case 3:
			name = fmt.Sprintf("%c%d", "SP"[index], a+1)
		case 4:
			name = last + ", " + first
		case 5:
			name = first + last[:1]
		case 6, 7:
			name = first + " " + last
		}
		s.names = append(s.names, name)
	}
	return s
}

func (w *writer) write() {
	switch w.IntN(10) {
	case 0:
		w.writeText()
	case 1:
		w.writeJSON()
	default:
		w.writeTables()
	}
}
