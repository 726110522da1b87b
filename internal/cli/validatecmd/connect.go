package validatecmd

import (
	"github.com/stablefp/stablefp/internal/validate/campaign"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/program"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// An ioMode is how validate talks to a program.
type ioMode string

const (
	ioJSON  ioMode = "json"
	ioPlain ioMode = "plain"
	ioText  ioMode = "text"
	ioJudge ioMode = "judge"
)

var ioModes = []ioMode{ioJSON, ioPlain, ioText, ioJudge}

// form returns the form of the protocol, or nil if the program is started once a case.
func (m ioMode) form() wire.Form {
	switch m {
	case ioJSON:
		return wire.JSON
	case ioPlain:
		return wire.Plain
	}
	return nil
}

// connect returns the program as a solver, and tells the options what kind it is.
func (v *validation) connect() (solve campaign.SolverOf[problem.Problem], disconnect func()) {
	if form := v.io.form(); form != nil {
		session := &program.Session{Command: v.command, Form: form}
		v.startAllowance = session.StartAllowance
		v.Options.Stderr, v.Restart = session.Stderr, session.Close
		return session.Solve, session.Close
	}
	batch := v.batch()
	v.startAllowance = batch.StartAllowance
	v.Options.Stderr, v.Stateless = batch.Stderr, true
	return batch.Solve, func() {}
}

func (v *validation) batch() *program.Batch {
	return &program.Batch{Command: v.command, Judge: v.io == ioJudge, Supports: v.Supports}
}
