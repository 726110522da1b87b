package corpus_test

import (
	"encoding/json"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/corpus"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/mutant"
	"github.com/stablefp/stablefp/oracle"
)

func file(name string) string { return string(testkit.Must(fs.ReadFile(corpus.Files(), name))) }

func TestTheOracleAgreesWithEveryVector(t *testing.T) {
	var stored struct {
		Vectors []struct{ Want struct{ Cost int } }
	}
	if err := json.Unmarshal([]byte(file("vectors.json")), &stored); err != nil {
		t.Fatal(err)
	}
	ids := map[string]bool{}
	for i, v := range corpus.Vectors() {
		if err := testkit.Must(oracle.New(v.Instance)).Judge(v.Task, v.Constraints, v.Answer); err != nil || ids[v.ID] {
			t.Errorf("%s: error %v, repeated id %v", v.ID, err, ids[v.ID])
		}
		ids[v.ID] = true
		if v.Answer.Matching != nil {
			sum, largest := named.Costs(named.Numbered(v.Case, 0).MatchRanks(v.Answer.Matching))
			costs := map[stablefp.Task]int{stablefp.TaskEgalitarian: sum, stablefp.TaskRegret: largest}
			testkit.Equal(t, v.ID, costs[v.Task], stored.Vectors[i].Want.Cost)
		}
	}
	if len(ids) < 300 {
		t.Errorf("only %d vectors", len(ids))
	}
}

func TestEveryVectorExposesItsFault(t *testing.T) {
	exposed := map[string]bool{}
	for _, v := range corpus.Vectors() {
		i := slices.IndexFunc(mutant.Faults(), func(f *mutant.Fault) bool { return f.Name == v.Fault })
		if i < 0 {
			t.Fatalf("%s is there for the unknown fault %q", v.ID, v.Fault)
		}
		solve := campaign.InProcess(mutant.Solver(v.Task, mutant.Faults()[i]), campaign.DefaultTimeout)
		opts := campaign.Options{Task: v.Task, SkipShrinking: true}
		if testkit.Must(campaign.One(t.Context(), solve, opts, v.Case)).Failure == nil {
			t.Errorf("%s does not expose %s", v.ID, v.Fault)
		}
		exposed[v.Fault] = true
	}
	for _, f := range mutant.Faults() {
		if f.InCorpus() && !exposed[f.Name] {
			t.Errorf("no vector for %s; run go generate ./corpus", f.Name)
		}
	}
}

func TestTheVectorsFitTheSchema(t *testing.T) {
	parse := func(text string) any { return testkit.Must(jsonschema.UnmarshalJSON(strings.NewReader(text))) }
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("schema.json", parse(file("schema.json"))); err != nil {
		t.Fatal(err)
	}
	schema := testkit.Must(compiler.Compile("schema.json"))
	if err := schema.Validate(parse(file("vectors.json"))); err != nil {
		t.Error(err)
	}
	broken := strings.Replace(file("vectors.json"), `"forced":[[0,4]`, `"forced":[[0]`, 1)
	if _, refused := errors.AsType[*jsonschema.ValidationError](schema.Validate(parse(broken))); !refused {
		t.Error("the schema accepts a pair of one")
	}
}

func TestCallersGetTheirOwnCopy(t *testing.T) {
	corpus.I8().Proposers[0][0] = 7
	corpus.Vectors()[0].Proposers[0][1] = 7
	testkit.Equal(t, "the first man's list", []int{2, 0, 4, 6, 3, 1, 7, 5}, corpus.I8().Proposers[0])
}
