package market_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/market"
)

func TestADoubtIsATypedError(t *testing.T) {
	const tied = "ann: (x y)\n\nx: ann\ny: ann\n"
	_, err := market.Read(strings.NewReader(tied))
	if ties, ok := errors.AsType[*market.TiesError](err); !ok || ties.Owner != "ann" ||
		ties.Tied != [2]string{"x", "y"} {
		t.Errorf("a tie gives %#v", err)
	}
	kept := testkit.Must(market.Load(market.Source{File: "-", Stdin: strings.NewReader(tied), KeepTies: true}))
	findings := testkit.Must(testkit.Must(kept.ReadMatching(strings.NewReader("ann,y\n"))).Check())
	testkit.Equal(t, "stable with the tie kept", true, findings.Stable())

	const withoutIDs = "3\n2 3 1\n2 1 3\n2 1 3\n3 1 2\n1 3 2\n2 1 3\n"
	_, err = market.Read(strings.NewReader(withoutIDs))
	ambiguity, ok := errors.AsType[*market.AmbiguousError](err)
	if !ok || ambiguity.Cause == nil {
		t.Fatalf("rows without ids give %#v", err)
	}
	m := testkit.Must(market.Read(strings.NewReader(withoutIDs), ambiguity.Readings[0].Flags...))
	testkit.Equal(t, "the first list", []int{1, 2, 0}, m.Lists().Proposers[0])
}
