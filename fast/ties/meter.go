package ties

import "context"

// A meter counts steps, each about one look at an edge. Searches end by this count and not by the clock, so that they
// give the same answer on any machine.
type meter struct {
	ctx    context.Context
	steps  int64
	report func() // of progress, or nil

	stepsPerLook int64 // at the context
	nextLook     int64
	err          error // the context's, once it has been seen to end
}

const stepsPerLook = 1 << 18

func (m *meter) spend(steps int) { m.steps += int64(steps) }

// halted reports whether the context has ended.
func (m *meter) halted() bool {
	if m.steps >= m.nextLook && m.err == nil {
		m.nextLook = m.steps + m.stepsPerLook
		if m.report != nil {
			m.report()
		}
		m.err = m.ctx.Err()
	}
	return m.err != nil
}

// before reports whether a search that is to end at the given count may go on.
func (m *meter) before(end int64) bool { return m.steps < end && !m.halted() }

// reprieve allows so many more steps before the context counts again.
func (m *meter) reprieve(steps int64) {
	if m.err != nil {
		m.err, m.nextLook = nil, m.steps+steps
	}
}
