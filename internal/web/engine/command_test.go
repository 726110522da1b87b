package engine

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// A user changes one thing at a time, so this also shows that nothing stale is remembered.
func TestTheCommandGivesWhatThePageShows(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(12) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			p := openFiles(t, generated(t, fmt.Sprintf("opposed -n 7 --with all --seed %d", seed)))
			random := rand.New(rand.NewPCG(seed, 0))
			for range 15 {
				a := p.agreesWithCommand()
				verdicts[a.Feasible]++
				_, count := command(t, countLine(a.Command))
				testkit.Equal(t, "count", string(a.Counts.Solutions), strings.Fields(count)[0])
				before := p.query
				p.query = changed(p.query, a, random)
				if _, refusal := try[answer](p, request{Op: "solve"}); refusal != "" {
					p.query = before
				}
			}
		})
	}
	if verdicts[true] < 20 || verdicts[false] < 20 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}

func countLine(solve string) string {
	line, _, _ := strings.Cut(strings.TrimSuffix(solve, " --relax"), " --optimal")
	return strings.Replace(line, "solve", "count", 1)
}

func changed(q query, a answer, random *rand.Rand) query {
	q.Relax = random.IntN(2) == 0
	q.Goal = a.Goals[random.IntN(len(a.Goals))]
	if !a.Feasible && len(q.Rules) > 0 {
		q.Rules = q.Rules[:len(q.Rules)-1]
		return q
	}
	proposers, receivers := a.Lists.Proposers, a.Lists.Receivers
	if len(proposers) > 0 && len(receivers) > 0 {
		q.Rules = append(q.Rules, rule{
			[]kind{force, forbid, assign, exclude}[random.IntN(4)],
			proposers[random.IntN(len(proposers))].Name, receivers[random.IntN(len(receivers))].Name,
		})
	}
	return q
}

func TestTheCommandSpellsAwkwardNames(t *testing.T) {
	names := []string{
		"a", "a:b", "b:a", "b", `"a"`, `a":"b`, "it's",
		"-x", "#1", "$HOME `id`", "two\nlines", "é ☃", "*",
	}
	side := map[string][]string{}
	for _, name := range names {
		side[name] = names
	}
	content := testkit.Must(json.Marshal(map[string]any{"proposers": side, "receivers": side}))
	p := openFiles(t, map[string]string{"-my market's.json": string(content)})
	for _, proposer := range names {
		for _, receiver := range names {
			p.query.Rules = []rule{{assign, proposer, receiver}}
			p.agreesWithCommand()
		}
	}
}
