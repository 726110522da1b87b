package campaign

import "time"

// A pace is how long the solver has taken over right answers.
type pace struct {
	slowest map[int]time.Duration // by size, less the start-up
	startUp time.Duration         // the slowest first answer of a process to a tiny case
}

// Up to tinySize even a search of all matchings is quick, so a timeout is a hang.
const tinySize = 5

// note returns the part of the time that went on the case itself.
func (p *pace) note(size int, took time.Duration, started bool) time.Duration {
	if started && (size <= tinySize || p.startUp == 0) {
		p.startUp = max(p.startUp, took)
	}
	if started {
		took = max(took-p.startUp, 0)
	}
	p.slowest[size] = max(p.slowest[size], took)
	return took
}

// largest returns the largest size up to a limit whose answers all came within some time.
func (p *pace) largest(limit int, within time.Duration) (largest int) {
	for size, took := range p.slowest {
		if size <= limit && took <= within {
			largest = max(largest, size)
		}
	}
	return largest
}

const anySize, anyTime = 1 << 30, 1 << 62

// longest returns the most time that a case of up to some size has taken.
func (p *pace) longest(limit int) (longest time.Duration) {
	for size, took := range p.slowest {
		if size <= limit {
			longest = max(longest, took)
		}
	}
	return longest
}

// patience is how long to wait for a case no larger than a failing one before taking it to hang. It is 0
// if nothing is known, or if answers have come too near the limit to tell a hang from them.
func (t *trial) patience(f *Failure) time.Duration {
	const margin = 5
	usual, shortest := t.pace.longest(f.Size()), min(250*time.Millisecond, t.Timeout/2)
	if f.Kind != Timeout {
		usual, shortest = max(usual, f.took), time.Second
	}
	wait := max(margin*usual, shortest)
	canBeStopped := t.Restart != nil || t.Stateless
	if !canBeStopped || wait >= t.Timeout || t.pace.largest(f.Size(), anyTime) == 0 && f.Kind == Timeout {
		return 0
	}
	return wait + 2*t.pace.startUp
}
