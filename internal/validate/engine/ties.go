package engine

import (
	"errors"

	"github.com/stablefp/stablefp"
)

func (e Engine) solveTied(stablefp.Task, stablefp.TiedCase) (stablefp.Answer, error) {
	return stablefp.Answer{}, errors.ErrUnsupported
}
