package layout

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/named"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Flag is one of the command's flags for reading a market.
type Flag struct {
	Name, Usage string // the usage has the name of the value in back quotes
	Switch      bool   // it takes no value
	set         func(s *Source, value string) error
}

func textFlag(name, usage string, field func(*Source) *string) Flag {
	return Flag{Name: name, Usage: usage, set: func(s *Source, value string) error {
		*field(s) = value
		return nil
	}}
}

func listFlag(name, usage string, field func(*Source) *[]string) Flag {
	return Flag{Name: name, Usage: usage, set: func(s *Source, value string) error {
		*field(s) = append(*field(s), value)
		return nil
	}}
}

func switchFlag(name, usage string, field func(*Source) *bool) Flag {
	return Flag{Name: name, Usage: usage, Switch: true, set: func(s *Source, value string) (err error) {
		*field(s), err = strconv.ParseBool(value)
		return err
	}}
}

// Flags returns every flag that [Source.Set] takes, in the order for a help page.
func Flags() []Flag { return slices.Concat(pairFlags(), fileFlags(), rankFlags(), layoutFlags()) }

func pairFlags() []Flag {
	return []Flag{
		listFlag("force", "the matching must hold the pair `A:B`; repeatable",
			func(s *Source) *[]string { return &s.Force.Pairs }),
		listFlag("forbid", "it must not hold `A:B`, but the pair can still block; repeatable",
			func(s *Source) *[]string { return &s.Forbid.Pairs }),
		listFlag("assign", "seat `A:B` before the match, whatever the lists say; repeatable",
			func(s *Source) *[]string { return &s.Assign.Pairs }),
		listFlag("exclude", "strike `A:B` from both lists, so that it cannot block; repeatable",
			func(s *Source) *[]string { return &s.Exclude.Pairs }),
		listFlag("force-file", "`FILE` of forced pairs, one a row",
			func(s *Source) *[]string { return &s.Force.Files }),
		listFlag("forbid-file", "`FILE` of forbidden pairs", func(s *Source) *[]string { return &s.Forbid.Files }),
		listFlag("assign-file", "`FILE` of assigned pairs", func(s *Source) *[]string { return &s.Assign.Files }),
		listFlag("exclude-file", "`FILE` of excluded pairs", func(s *Source) *[]string { return &s.Exclude.Files }),
		listFlag("force-column", "`HEADING` of a column of the proposers' table that names a forced partner",
			func(s *Source) *[]string { return &s.Force.Columns }),
		listFlag("forbid-column", "`HEADING` of one that names forbidden partners",
			func(s *Source) *[]string { return &s.Forbid.Columns }),
		listFlag("assign-column", "`HEADING` of one that names a fixed place",
			func(s *Source) *[]string { return &s.Assign.Columns }),
		listFlag("exclude-column", "`HEADING` of one that names vetoes",
			func(s *Source) *[]string { return &s.Exclude.Columns }),
		textFlag("weights", "`FILE` of rows of a proposer, a receiver and the pair's cost",
			func(s *Source) *string { return &s.Weights }),
	}
}

func fileFlags() []Flag {
	return []Flag{
		switchFlag("roommates", "the file has one side, whose people list each other and are to be paired",
			func(s *Source) *bool { return &s.Roommates }),
		textFlag("proposers", "`FILE` of the proposers' preferences, in place of an instance file",
			func(s *Source) *string { return &s.Proposers }),
		textFlag("receivers", "`FILE` of the receivers' preferences or seats",
			func(s *Source) *string { return &s.Receivers }),
		textFlag("capacities", "`FILE` of receivers and their seats", func(s *Source) *string { return &s.Capacities }),
		{Name: "reading", Usage: "use the `N`-th of the readings that are offered for the same command line",
			set: setPick},
		switchFlag("strict", "give no answer if there is a doubt about how the files are read",
			func(s *Source) *bool { return &s.Strict }),
		{Name: "hidden-rows", Usage: "`WHAT` to do with the rows that a sheet hides: keep or skip", set: setHiddenRows},
		textFlag("encoding", "`NAME` of the files' encoding, if it is not UTF-8, UTF-16 or Windows-1252",
			func(s *Source) *string { return &s.Encoding }),
		switchFlag("keep-last", "of several rows with one name, as from a form sent twice, keep the last",
			func(s *Source) *bool { return &s.KeepLast }),
		switchFlag("drop-unknown", "leave out the choices that name nobody, with a warning",
			func(s *Source) *bool { return &s.DropUnknown }),
	}
}

func rankFlags() []Flag {
	return []Flag{
		listFlag("priority-column",
			"receivers rank applicants by the proposers' column `HEADING`, high first, or HEADING:low; repeatable",
			func(s *Source) *[]string { return &s.Priority }),
		switchFlag("accept-unlisted", "receivers also accept the applicants whom they do not rank, tied last",
			func(s *Source) *bool { return &s.Unlisted }),
		{Name: "ties", Usage: "`RULE` for ties: keep (to place as many as possible), lottery (with --seed), or " +
			"order (of the file)",
			set: setTies},
		{Name: "seed", Usage: "the seed `S` of the lottery, or of the search with --ties keep", set: setSeed},
	}
}

func setTies(s *Source, value string) error {
	s.Ties = Ties(value)
	return oneOf(string(TiesOrder), string(TiesLottery), string(TiesKeep))(value)
}

func setPick(s *Source, value string) (err error) {
	if s.Pick, err = strconv.Atoi(value); err != nil || s.Pick < 1 {
		return errors.New("expected the number of a reading, 1 or more")
	}
	return nil
}

func setHiddenRows(s *Source, value string) error {
	s.HiddenRows = value
	return oneOf(KeepHidden, SkipHidden)(value)
}

func setSeed(s *Source, value string) (err error) {
	s.HasSeed = true
	if s.Seed, err = strconv.ParseUint(value, 0, 64); err != nil {
		return errors.New("expected a whole number, 0 or more")
	}
	return nil
}

func oneOf(allowed ...string) func(string) error {
	return func(value string) error {
		if !slices.Contains(allowed, value) {
			return fmt.Errorf("choose from %s", strings.Join(allowed, ", "))
		}
		return nil
	}
}

// Apply gives the flag a value.
func (f Flag) Apply(s *Source, value string) error { return f.set(s, value) }

// Set applies flags, given as the words of a command line.
func (s *Source) Set(words ...string) error {
	flags := Flags()
	for len(words) > 0 {
		word := words[0]
		words = words[1:]
		name, value, hasValue := strings.Cut(strings.TrimPrefix(word, "--"), "=")
		i := slices.IndexFunc(flags, func(f Flag) bool { return f.Name == name })
		switch {
		case i < 0 || !strings.HasPrefix(word, "--"):
			return unknownFlag(word, flags)
		case hasValue:
		case flags[i].Switch:
			value = "true"
		case len(words) == 0:
			return fmt.Errorf("--%s needs a value", name)
		default:
			value, words = words[0], words[1:]
		}
		if err := flags[i].set(s, value); err != nil {
			return fmt.Errorf("--%s %s: %w", name, phrase.Quote(value), err)
		}
	}
	return nil
}

func unknownFlag(word string, flags []Flag) error {
	names := make([]string, len(flags))
	for i, f := range flags {
		names[i] = "--" + f.Name
	}
	return fmt.Errorf("%s is no flag for reading%s", phrase.Quote(word), named.Suggest(word, names))
}
