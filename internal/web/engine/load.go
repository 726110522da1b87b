package engine

import (
	"slices"
	"strings"

	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/market"
)

// A loaded market comes with the arguments that make the command read it in the same way.
type loaded struct {
	asRead  *market.Market
	notices []market.Notice
	seed    uint64
	args    []string
	weights string // the file of costs, which the command takes only for the goal that needs it
}

func (e *Engine) load(in input) (*loaded, error) {
	if in.Example {
		return loadExample()
	}
	return e.loaded.get(in, func() (*loaded, error) {
		source, err := in.source(e.files)
		if err != nil {
			return nil, err
		}
		e.report("Reading the files")
		l := &loaded{}
		heeded := source
		heeded.Notify = func(n market.Notice) { l.notices = append(l.notices, n) }
		if l.asRead, err = market.Load(heeded); err != nil {
			return nil, err
		}
		var set read.Source
		_ = set.Set(source.Flags...) // loading has checked them
		l.seed = set.Seed
		l.args, l.weights = cutWeights(e.arguments(source, l.asRead.Reading()))
		return l, nil
	})
}

// arguments returns the words for a source. The command does not work out the roles of several files,
// so they are taken from the reading.
func (e *Engine) arguments(s market.Source, reading market.Reading) []string {
	if s.File != "" {
		return append([]string{s.File}, s.Flags...)
	}
	roles, layouts := splitRoleFlags(reading.Flags)
	if len(roles) == 0 {
		return s.Flags
	}
	// The line is far shorter without the layouts. To see that they go without saying takes a second
	// reading, which is not worth the wait for large files.
	const mostBytesToReread = 1 << 20
	brief := slices.Concat(roles, s.Flags)
	if e.files.size() <= mostBytesToReread {
		again, err := market.Readings(market.Source{FS: s.FS, Flags: brief})
		if err == nil && len(again) == 1 && again[0].Doubt == "" && slices.Equal(again[0].Flags, layouts) {
			return brief
		}
	}
	return slices.Concat(brief, layouts)
}

var roleFlags = []string{"--" + roleProposers, "--" + roleReceivers, "--" + roleCapacities}

// splitRoleFlags parts a reading's first flags, which name the files, from the rest.
func splitRoleFlags(flags []string) (roles, rest []string) {
	n := 0
	for n+1 < len(flags) && slices.Contains(roleFlags, flags[n]) {
		n += 2
	}
	return flags[:n], flags[n:]
}

func cutWeights(args []string) (rest []string, weights string) {
	for i := 0; i < len(args); i++ {
		switch flag, value, joined := strings.Cut(args[i], "="); {
		case flag == "--weights" && joined:
			weights = value
		case flag == "--weights" && i+1 < len(args):
			i++
			weights = args[i]
		default:
			rest = append(rest, args[i])
		}
	}
	return rest, weights
}

// goals leaves out the least weight, unless there is a file of costs. Ties that are kept allow no choice.
func (l *loaded) goals() []market.Goal {
	if l.asRead.HasTies() {
		return []market.Goal{market.ProposersBest}
	}
	lacksCosts := func(goal market.Goal) bool { return goal == market.LeastWeight && l.weights == "" }
	return slices.DeleteFunc(market.Goals(), lacksCosts)
}
