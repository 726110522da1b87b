package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/market"
	"github.com/stablefp/stablefp/oracle/proved"
)

// A verifier is the --verify flag, and then what was verified.
type verifier struct {
	app    *app
	wanted bool
	result market.Verification
}

func (a *app) verifyFlag(cmd *cobra.Command) *verifier {
	v := &verifier{app: a}
	cmd.Flags().BoolVar(&v.wanted, "verify", false, "have the code that is proved right in Coq judge the answer")
	return v
}

// run must come before any of the answer is printed.
func (v *verifier) run(verify func() (market.Verification, error)) (err error) {
	if !v.wanted {
		return nil
	}
	waiting := v.app.startWaiting("verifying")
	v.result, err = verify()
	waiting.stop()
	disagreement, disagrees := errors.AsType[*market.Disagreement](err)
	if !disagrees {
		return err
	}
	path, saveErr := saveCase(disagreement)
	if saveErr != nil {
		return fmt.Errorf("%w, so there is no answer. This is a bug in stablefp. "+
			"The case could not be saved: %w", err, saveErr)
	}
	return fmt.Errorf("%w, so there is no answer.\nThis is a bug in stablefp. "+
		"Please report it with %s, which holds the case with numbers for names", err, path)
}

// saveCase writes to a new file, in the working directory if it can.
func saveCase(d *market.Disagreement) (path string, err error) {
	const pattern = "stablefp-disagreement-*.json"
	file, err := os.CreateTemp(".", pattern)
	if err != nil {
		if file, err = os.CreateTemp("", pattern); err != nil {
			return "", err
		}
	}
	if err := errors.Join(d.WriteCase(file), file.Close()); err != nil {
		return "", errors.Join(err, os.Remove(file.Name()))
	}
	return file.Name(), nil
}

// jsonVerified is left out unless it was asked for, and may then be empty.
type jsonVerified struct {
	Verified []proved.Claim `json:"verified,omitzero"`
}

func (v *verifier) json() jsonVerified { return jsonVerified{v.result.Confirmed} }

func (v *verifier) sentences() string { return v.result.Covers + "\n" + v.result.Omits }

func (v *verifier) print() {
	if v.wanted {
		v.app.Printf("\n%s\n", v.sentences())
	}
}

// sayAside is for output that has no room for it.
func (v *verifier) sayAside() {
	if v.wanted {
		v.app.Say("%s", v.sentences())
	}
}
