package market_test

import (
	"context"
	"testing"
	"testing/fstest"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/market"
)

func TestNounsComeFromHeadingsOrElseFileNames(t *testing.T) {
	for _, c := range []struct{ first, second, file, want string }{
		{"Student ID", "Project title", "r.csv", "2 students, 1 project"},
		{"Children", "Name", "activities.csv", "2 children, 1 activity"},
		{"Name", "Name", "r.csv", "2 proposers, 1 receiver"},
		{"Student", "Student name", "r.csv", "2 proposers, 1 receiver"},
		{"Name at school", "Class", "r.csv", "2 proposers, 1 class"},
	} {
		files := fstest.MapFS{
			"p.csv": {Data: []byte(c.first + ",Choice 1\nann,x\nbo,x\n")},
			c.file:  {Data: []byte(c.second + ",Seats\nx,2\n")},
		}
		source := market.Source{FS: files, Proposers: "p.csv", Receivers: c.file, Ties: market.TiesOrder}
		n := testkit.Must(market.Load(source)).Nouns()
		testkit.Equal(t, c.first, c.want, n.Proposers(2)+", "+n.Receivers(1))
	}
}

func TestTypedFieldsAreTheirFlags(t *testing.T) {
	const table = "Student,Choice 1,Grade\nann,x,1\nbo,x,1\ncy,x,1\ndi,x,2\ned,x,1\n"
	solve := func(s market.Source) []int {
		s.FS, s.File = fstest.MapFS{"p.csv": {Data: []byte(table)}}, "p.csv"
		return testkit.Must(testkit.Must(market.Load(s)).Solve(context.Background(), market.Options{})).Numbers()
	}
	highFirst := market.Source{Seats: 2, Ties: market.TiesOrder, Priorities: []market.Priority{{Column: "Grade"}}}
	testkit.Equal(t, "high first", []int{0, -1, -1, 0, -1}, solve(highFirst))
	for seed, word := range []string{"0", "1", "2"} {
		typed := market.Source{Seats: 2, Ties: market.TiesLottery, Seed: uint64(seed)}
		typed.Priorities = []market.Priority{{Column: "Grade", LowFirst: true}}
		flags := []string{"--seats=2", "--ties=lottery", "--seed", word, "--priority-column=Grade:low"}
		testkit.Equal(t, "seed "+word, solve(market.Source{Flags: flags}), solve(typed))
	}
}
