package engine

import (
	"errors"

	"github.com/stablefp/stablefp"
)

func (e Engine) solveRoommates(stablefp.Roommates) (stablefp.Answer, error) {
	return stablefp.Answer{}, errors.ErrUnsupported
}
