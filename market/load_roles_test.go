package market_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/market"
)

// scoreMatrices returns a year's files, in which both matrices have the students as rows.
func scoreMatrices(students, projects int) market.Source {
	matrix := func(score func(s, p int) float64) *fstest.MapFile {
		var b strings.Builder
		b.WriteString(`Student \ Project`)
		for p := range projects {
			fmt.Fprintf(&b, ",%d", p+1)
		}
		for s := range students {
			fmt.Fprintf(&b, "\n%d", s+1)
			for p := range projects {
				fmt.Fprintf(&b, ",%.3f", score(s, p))
			}
		}
		return &fstest.MapFile{Data: []byte(b.String())}
	}
	seats := "Project,Capacity\n"
	for p := range projects {
		seats += fmt.Sprintf("%d,%d\n", p+1, 1+students/projects)
	}
	return market.Source{
		Files: []string{"seats.csv", "projects.csv", "students.csv"},
		FS: fstest.MapFS{
			"students.csv": matrix(func(s, p int) float64 { return float64((s+p*p)%3) / 2 }),
			"projects.csv": matrix(func(s, p int) float64 { return float64(1+(37*s+101*p)%997) / 1000 }),
			"seats.csv":    {Data: []byte(seats)},
		},
	}
}

func TestTheirNamesTellApartTwoMatricesWithOneHeading(t *testing.T) {
	readings := testkit.Must(market.Readings(scoreMatrices(900, 40)))
	var meanings []string
	for _, r := range readings {
		meanings = append(meanings, r.Tables[0].Matrix)
		const want = "--proposers students.csv --receivers projects.csv --capacities seats.csv"
		testkit.Equal(t, "the roles", want, strings.Join(r.Flags[:6], " "))
	}
	testkit.Equal(t, "the readings", []string{"scores", "ranks"}, meanings)
}

func BenchmarkReadingsOfMatricesInUnknownRoles(b *testing.B) {
	source := scoreMatrices(900, 40)
	for b.Loop() {
		testkit.Must(market.Readings(source))
	}
}
