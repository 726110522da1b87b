package market_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/market"
	"github.com/stablefp/stablefp/oracle/proved"
)

const (
	// crossed has two stable matchings: a-x with b-y, which is the proposers' best, and a-y with b-x.
	crossed = `{"proposers": {"a": ["x", "y"], "b": ["y", "x"]}, "receivers": {"x": ["b", "a"], "y": ["a", "b"]}}`
	// level has only ties, so its two full matchings are strongly stable and neither is super-stable.
	level = `{"proposers": {"a": [["x", "y"]], "b": [["x", "y"]]}, "receivers": {"x": [["a", "b"]], "y": [["a", "b"]]}}`
)

func read(text string, flags ...string) *market.Market {
	return testkit.Must(market.Read(strings.NewReader(text), flags...))
}

func match(m *market.Market, rows string) *market.Matching {
	return testkit.Must(m.ReadMatching(strings.NewReader(rows)))
}

func TestVerifyConfirmsWhatItCan(t *testing.T) {
	forced, impossible := read(crossed, "--force", "a:y"), read(crossed, "--force", "a:y", "--force", "b:y")
	tied := read(level, "--ties", "keep")
	for _, c := range []struct {
		market *market.Market
		goal   market.Goal
		want   []proved.Claim
	}{
		{forced, market.ProposersBest, proved.ClaimsOf(stablefp.Answer{})},
		{forced, market.Egalitarian, []proved.Claim{proved.Stable, proved.Constraints}},
		{impossible, market.ProposersBest, []proved.Claim{proved.Infeasible}},
		{tied, market.ProposersBest, []proved.Claim{proved.Stable, proved.Constraints}},
		{testkit.Must(tied.WithStability(stablefp.Super)), market.ProposersBest, []proved.Claim{}},
	} {
		solution, _ := c.market.Solve(t.Context(), market.Options{Goal: c.goal})
		testkit.Equal(t, "the claims", c.want, testkit.Must(c.market.Verify(c.goal, solution)).Confirmed)
	}
}

func TestVerifyRefutesEachKindOfDamage(t *testing.T) {
	plain, forced := read(crossed), read(crossed, "--force", "a:y")
	super := testkit.Must(read(level, "--ties", "keep").WithStability(stablefp.Super))
	// Its rotation runs the other way, so the closed set that it gives for the right matching is wrong.
	mirror := read(`{"proposers": {"a": ["y", "x"], "b": ["x", "y"]}, "receivers": {"x": ["a", "b"], "y": ["b", "a"]}}`)
	for _, c := range []struct {
		market  *market.Market
		answer  *market.Matching
		refuted proved.Claim
	}{
		{plain, match(plain, "a,x\n"), proved.Stable},
		{plain, match(plain, "a,x\nb,x\n"), proved.Stable},
		{super, match(super, "a,x\nb,y\n"), proved.Stable},
		{forced, match(forced, "a,x\nb,y\n"), proved.Constraints},
		{plain, match(plain, "a,y\nb,x\n"), proved.Best},
		{plain, match(mirror, "a,x\nb,y\n"), proved.ClosedSet},
		{forced, nil, proved.Infeasible},
	} {
		_, err := c.market.Verify(market.ProposersBest, c.answer)
		disagreement, ok := errors.AsType[*market.Disagreement](err)
		if !ok || disagreement.Claim != c.refuted {
			t.Fatalf("got %v, want %q refuted", err, c.refuted)
		}
		var saved bytes.Buffer
		if err := disagreement.WriteCase(&saved); err != nil {
			t.Fatal(err)
		}
		testkit.Equal(t, "the saved case", c.market.TiedCase(), read(saved.String(), "--ties", "keep").TiedCase())
	}
}

func TestVerifyCheckMustAgreeWithANoAsWithAYes(t *testing.T) {
	m := read(crossed)
	best, unstable := match(m, "a,x\nb,y\n"), match(m, "a,x\n")
	yes, no := testkit.Must(best.Check()), testkit.Must(unstable.Check())
	confirmed := testkit.Must(unstable.VerifyCheck(no, false)).Confirmed
	testkit.Equal(t, "the claims", []proved.Claim{proved.Constraints}, confirmed)
	for name, c := range map[string]struct {
		matching *market.Matching
		findings market.Findings
		isBest   bool
	}{
		"a stable matching called unstable":  {best, no, true},
		"an unstable matching called stable": {unstable, yes, false},
		"the best called otherwise":          {best, yes, false},
	} {
		if _, err := c.matching.VerifyCheck(c.findings, c.isBest); !errors.As(err, new(*market.Disagreement)) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
