package validatecmd

import (
	"fmt"
	"slices"
	"time"

	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/campaign"
)

// The commands that a report prints. Each must work as it stands.

// commandLine adds the limits on time, and the program, to some flags.
func (v *validation) commandLine(flags []string, timeout time.Duration) string {
	if timeout != campaign.DefaultTimeout {
		flags = append(flags, "--timeout", timeout.String())
	}
	if v.given("startup") {
		flags = append(flags, "--startup", v.command.StartUp.String())
	}
	return "stablefp validate " + phrase.Shell(slices.Concat(flags, []string{"--"}, v.command.Args)...)
}

// replayFlags replay a file. One that we saved says how to talk to the program, but a bare request does not.
func (v *validation) replayFlags(path string) []string {
	flags := []string{"--replay", path}
	if v.replay != "" && v.given("io") {
		flags = append(flags, "--io", string(v.io))
	}
	if v.replay != "" && v.given("supports") {
		flags = append(flags, "--supports", v.Supports.String())
	}
	return flags
}

// runFlags repeat the whole run, within a scope.
func (v *validation) runFlags(scope campaign.Scope) (flags []string) {
	for _, flag := range []struct {
		name   string
		needed bool
		value  any
	}{
		{"task", v.given("task"), v.Task},
		{"supports", v.Supports != 0, v.Supports},
		{"io", v.given("io"), v.io},
		{"seed", v.given("seed"), v.Seed},
		{"cases", v.given("cases"), v.Cases},
		{"duration", v.given("duration"), v.Duration},
		{"shard", v.given("shard"), v.shard},
		{"min-size", v.given("min-size"), v.MinSize},
		{"max-size", scope.MaxSize != campaign.DefaultMaxSize, scope.MaxSize},
		{"skip", scope.Skip != 0, scope.Skip},
	} {
		if flag.needed {
			flags = append(flags, "--"+flag.name, fmt.Sprint(flag.value))
		}
	}
	if v.KeepGoing {
		flags = append(flags, "--keep-going")
	}
	return flags
}

// commandWithin returns the run that stays within the solver's limits, or nothing if it has faults beside those.
func (v *validation) commandWithin(report campaign.Report) string {
	if report.Within == nil {
		return ""
	}
	timeout := v.Timeout
	if report.Stalled() {
		timeout *= 3
	}
	return v.commandLine(v.runFlags(*report.Within), timeout)
}
