package bench

import (
	"context"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/stablefp/stablefp/fast/ties"
	"github.com/stablefp/stablefp/market"
)

func outsideData(b *testing.B, path string) string {
	if os.Getenv("STABLEFP_DATA") == "" {
		b.Skip("needs STABLEFP_DATA")
	}
	return filepath.Join(os.Getenv("STABLEFP_DATA"), path)
}

// wpi returns the flags for one year of Worcester Polytechnic Institute's market of students and project centres.
func wpi(b *testing.B, folder string) []string {
	file := func(name string) string { return outsideData(b, filepath.Join("wpi", folder, name+".csv")) }
	return []string{
		"--proposers", file("student_preference"), "--receivers", file("project_preference"),
		"--capacities", file("project_capacity"), "--matrix", "scores",
	}
}

// againstALottery races whole processes, and reports what the search placed.
func againstALottery(b *testing.B, binary string, input ...string) {
	solve := slices.Clip(append([]string{binary, "solve", "--json"}, input...))
	kept := newProcess(b, `"placed"`, append(solve, "--ties", "keep")...)
	lottery := newProcess(b, `"matching"`, append(solve, "--ties", "lottery", "--seed", "1")...)
	t := race(b, kept.run, lottery.run)
	var answer struct {
		Placed       int
		MostPossible int `json:"most_possible"`
		Settled      bool
	}
	if err := json.Unmarshal(kept.output, &answer); err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[0]/t[1], "×lottery")
	b.ReportMetric(kept.peakMB, "MB")
	b.ReportMetric(float64(answer.Placed), "placed")
	b.ReportMetric(float64(answer.MostPossible), "most")
	if answer.Settled {
		b.ReportMetric(1, "settled")
	}
}

func BenchmarkTiesKept(b *testing.B) {
	binary := command(b)
	for _, year := range [][2]string{{"wpi2017", ""}, {"wpi2018", "2018"}, {"wpi2019", "2019"}} {
		b.Run(year[0], func(b *testing.B) { againstALottery(b, binary, wpi(b, year[1])...) })
	}
	b.Run("hrt", func(b *testing.B) {
		againstALottery(b, binary, outsideData(b, "pyhrtc/hrt.instance"), "--with-capacities")
	})
	b.Run("unranked", func(b *testing.B) {
		in := national(100_000)
		schools := asTable(b, make([][]int, len(in.Receivers)), "program", "student", in.Capacities)
		students := asTable(b, in.Proposers, "student", "program", nil)
		againstALottery(b, binary, "--proposers", students, "--receivers", schools)
	})
}

// Each iteration draws a set of constraints that one lottery's result meets and another's breaks, so it has a solution.
// The search stops at the first that it finds, within the default effort. Use -benchtime 100x.
func BenchmarkConstraintsMet(b *testing.B) {
	load := func(b *testing.B, flags ...string) *market.Market {
		return must(market.Load(market.Source{Flags: append(wpi(b, ""), flags...)}))
	}
	for _, kind := range []string{"forced", "forbidden"} {
		for _, size := range []int{1, 10} {
			b.Run(kind+strconv.Itoa(size), func(b *testing.B) {
				kept, rng, met := load(b, "--ties", "keep"), rand.New(rand.NewPCG(1, 1)), 0
				lottery := func() []market.Placement {
					m := load(b, "--ties", "lottery", "--seed", strconv.Itoa(rng.IntN(1<<30)))
					return must(m.Solve(b.Context(), market.Options{})).Placements()
				}
				for b.Loop() {
					one, other := lottery(), lottery()
					c := market.Constraints{Forced: onlyIn(one, other, size, rng)}
					if kind == "forbidden" {
						c = market.Constraints{Forbidden: c.Forced} // the other lottery meets these
					}
					if findsASolution(b, must(kept.With(c))) {
						met++
					}
				}
				b.ReportMetric(100*float64(met)/float64(b.N), "%met")
			})
		}
	}
}

// onlyIn draws pairs that are in one matching and not in the other.
func onlyIn(one, other []market.Placement, size int, rng *rand.Rand) (pairs []market.Pair) {
	for _, p := range rng.Perm(len(one)) {
		if len(pairs) < size && one[p].Receiver != "" && one[p].Receiver != other[p].Receiver {
			pairs = append(pairs, market.Pair{Proposer: one[p].Proposer, Receiver: one[p].Receiver})
		}
	}
	return pairs
}

func findsASolution(b *testing.B, m *market.Market) bool {
	ctx, stop := context.WithCancel(b.Context())
	defer stop()
	result := must(ties.Weak(ctx, m.TiedCase(), ties.Options{Progress: func(p ties.Progress) {
		if p.Placed >= 0 {
			stop()
		}
	}}))
	if result.Outcome == ties.Impossible {
		b.Fatal("a lottery meets the constraints, and yet they are called impossible")
	}
	return result.Outcome == ties.Found
}
