package cli

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// byteSize is a flag that takes a size such as 512M.
type byteSize struct{ value *int64 }

const sizeUnits = "KMGT"

func (b byteSize) Type() string { return "SIZE" }

func (b byteSize) String() string {
	size, unit := *b.value, "B"
	for i := 0; i < len(sizeUnits) && size > 0 && size%1024 == 0; i++ {
		size, unit = size/1024, sizeUnits[i:i+1]
	}
	return strconv.FormatInt(size, 10) + unit
}

func (b byteSize) Set(text string) error {
	digits, shift := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I"), 0
	for i := range len(sizeUnits) {
		if rest, found := strings.CutSuffix(digits, sizeUnits[i:i+1]); found && shift == 0 {
			digits, shift = rest, 10*(i+1)
		}
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || n < 1 || n > math.MaxInt64>>shift {
		return errors.New("expected a size such as 512M or 4G")
	}
	*b.value = n << shift
	return nil
}
