package campaign

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/trait"
)

// Needs is what a failure cannot do without: the traits of every failing case that was found, in a search that did
// its best to find one without them.
type Needs struct {
	traits          []trait.Trait
	without         int // passing cases that lacked one of the traits
	tried, failed   int
	smallest        int  // size that failed, if that is large and no threshold accounts for it
	undecided       bool // some suspect had too few challenges
	failsOnOrdinary bool // some failing case was not degenerate
}

// Phrases returns each need as words that can follow "only with".
func (n Needs) Phrases() (phrases []string) {
	for _, t := range n.traits {
		phrases = append(phrases, t.String())
	}
	return phrases
}

func (n Needs) String() string {
	if len(n.traits) == 0 {
		return ""
	}
	text := "only with " + strings.Join(n.Phrases(), " and ")
	if n.without > 0 {
		text += fmt.Sprintf(" (it passed all %s without that)", phrase.Plural(n.without, "case"))
	}
	return text
}

// seen says what was observed, where nothing can be claimed.
func (n Needs) seen(task stablefp.Task) string {
	switch {
	case n.smallest > 0:
		return fmt.Sprintf("no case below %s was seen to fail, though one may", SizeInWords(task, n.smallest))
	case len(n.traits) == 0 && n.undecided:
		return fmt.Sprintf("%d of %d cases like this failed, which is too few to tell what it takes", n.failed, n.tried)
	case len(n.traits) == 0 && n.tried > 1:
		return fmt.Sprintf("%d of %d cases like this failed, and no one thing accounts for which", n.failed, n.tried)
	}
	return ""
}

// MetBy reports whether a case has all that is needed.
func (n Needs) MetBy(c problem.Problem) bool {
	return len(n.traits) == 0 || holdsAll(n.traits, trait.Measure(c))
}

func holdsAll(traits []trait.Trait, p trait.Profile) bool {
	return !slices.ContainsFunc(traits, func(t trait.Trait) bool { return !t.Holds(p) })
}

// Name reports whether a trait is among the needs, or goes without saying beside them.
func (n Needs) Name(wanted trait.Trait) bool {
	return slices.ContainsFunc(n.traits, func(t trait.Trait) bool { return t.Covers(wanted) })
}

// sameAs compares the chief needs, whatever their thresholds.
func (n Needs) sameAs(other Needs) bool {
	return len(n.traits) > 0 && len(other.traits) > 0 && n.traits[0].Resembles(other.traits[0])
}

// includeChiefOf reports whether the chief need of another failure is among these, whatever its threshold.
func (n Needs) includeChiefOf(other Needs) bool {
	return len(other.traits) > 0 && slices.ContainsFunc(n.traits, other.traits[0].Resembles)
}
