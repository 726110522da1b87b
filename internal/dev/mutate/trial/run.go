//go:build linux

package trial

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"time"

	"github.com/stablefp/stablefp/internal/dev/mutate/trigger"
)

// A Baseline is what a test does with no mutant on.
type Baseline struct {
	Test
	Cost     time.Duration // of CPU
	Subtests []Test
	memory   int64 // in bytes
	reached  []byte
}

// Reaches reports whether the mutant could make any difference to the test.
func (b *Baseline) Reaches(mutant int) bool { return mutant < len(b.reached) && b.reached[mutant] != 0 }

// Baseline runs a test with no mutant on. It is an error if the test fails.
func (b *Build) Baseline(t Test) (*Baseline, error) {
	record := filepath.Join(b.dir, "reached-"+rand.Text())
	if err := os.WriteFile(record, nil, 0o666); err != nil {
		return nil, err
	}
	defer os.Remove(record) //nolint:errcheck // a small file in a cache
	process := b.command(t, trigger.RecordVariable+"="+record)
	process.Args = append(process.Args, "-test.v")
	output, err := process.CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("%v fails with no mutant on: %w\n%s", t, err, output)
	}
	reached, err := os.ReadFile(record)
	state := process.ProcessState
	return &Baseline{
		Test:     t,
		Cost:     state.UserTime() + state.SystemTime(),
		Subtests: t.subtests(output),
		memory:   int64(state.SysUsage().(*syscall.Rusage).Maxrss) << 10, //nolint:unconvert // 32 bits on some machines
		reached:  reached,
	}, err
}

// An Outcome is how a test ended with a mutant on.
type Outcome string

// All but the first kill the mutant.
const (
	Passed    Outcome = ""
	Failed    Outcome = "failed"
	OverLimit Outcome = "over a limit"
)

// A mutant may take this many times the CPU time and memory of the baseline, and the slack besides. Limits are not
// on the clock, so that a busy machine kills no more mutants than an idle one.
const (
	allowance   = 4
	timeSlack   = 250 * time.Millisecond
	memorySlack = 256 << 20
)

// Try runs a test with one mutant on.
func (b *Build) Try(base *Baseline, mutant int) (Outcome, error) {
	process := b.command(base.Test, trigger.MutantVariable+"="+strconv.Itoa(mutant))
	if err := process.Start(); err != nil {
		return Passed, err
	}
	ended := make(chan error)
	go func() { ended <- process.Wait() }()
	overLimit := false
	poll := time.Tick(50 * time.Millisecond)
	for {
		select {
		case err := <-ended:
			if _, failed := errors.AsType[*exec.ExitError](err); !failed {
				return Passed, err
			}
			if overLimit {
				return OverLimit, nil
			}
			return Failed, nil
		case <-poll:
			cpu, memory := usage(process.Process.Pid)
			if cpu > allowance*base.Cost+timeSlack || memory > allowance*base.memory+memorySlack {
				overLimit = true
				_ = process.Process.Kill() // it fails only if the process has just ended
			}
		}
	}
}

func (b *Build) command(t Test, setting string) *exec.Cmd {
	process := exec.Command(filepath.Join(b.dir, filepath.Base(t.Package)+".test"),
		"-test.run="+t.pattern(), "-test.failfast",
		"-test.timeout=30m") // for a mutant that waits for ever, and so uses no CPU
	if t.Long {
		process.Args = append(process.Args, "-long")
	}
	process.Dir = t.Package
	process.Env = append(os.Environ(), setting, "GOMAXPROCS=2", "GOTRACEBACK=none")
	process.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	return process
}

// usage returns the CPU time and resident bytes of a process, or zeros if it is gone. The fields are those of
// proc_pid_stat(5), counted from the one after the program's name.
func usage(pid int) (cpu time.Duration, memory int64) {
	const userTicks, systemTicks, residentPages, tick = 11, 12, 21, 10 * time.Millisecond
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
	if err != nil || len(fields) <= residentPages {
		return 0, 0
	}
	number := func(field int) int64 {
		n, _ := strconv.ParseInt(string(fields[field]), 10, 64)
		return n
	}
	return time.Duration(number(userTicks)+number(systemTicks)) * tick, number(residentPages) * int64(os.Getpagesize())
}
