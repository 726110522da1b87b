// Package times puts a column of dates and times in order. Each cell is understood whole, with its zone,
// and the column has one format. Anything else is refused, since a part cut off could change the order.
package times

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// An Error says why a column cannot be put in order.
type Error struct {
	Row     int // the index of the cell at fault, or -1 for the whole column
	Problem string
}

func (e *Error) Error() string { return e.Problem }

// Is reports whether a cell is spelled as a date or a time is.
func Is(cell string) bool {
	_, ok := takeApart(cell)
	return ok
}

// Read returns a number for each cell, which is higher for a later time and equal for the same. It passes
// over blank cells. The error is an [*Error].
func Read(texts []string) ([]float64, error) {
	var column []stamp
	for row, text := range texts {
		if text == "" {
			continue
		}
		s, ok := takeApart(text)
		s.row, s.text = row, text
		if !ok {
			return nil, s.errorf("is not a time that can be read; write it as 2027-09-30 14:05")
		}
		if len(column) > 0 && s.format != column[0].format {
			return nil, s.errorf("is not a time like %s above it", phrase.Quote(column[0].text))
		}
		column = append(column, s)
	}
	if len(column) == 0 {
		return make([]float64, len(texts)), nil
	}
	if err := settleZones(column); err != nil {
		return nil, err
	}
	return order(column, len(texts))
}

func (s stamp) errorf(format string, args ...any) *Error {
	return &Error{s.row, "the priority " + phrase.Quote(s.text) + " " + fmt.Sprintf(format, args...)}
}

// order tries each way round that the format allows. All those that fit every cell must agree.
func order(column []stamp, rows int) ([]float64, error) {
	var found []float64
	var furthest *Error
	for _, way := range column[0].format.ways() {
		places, err := placesOf(column, way, rows)
		misfit, failed := errors.AsType[*Error](err)
		switch {
		case failed && (furthest == nil || misfit.Row > furthest.Row):
			furthest = misfit
		case failed:
		case found != nil && !slices.Equal(found, places):
			return nil, &Error{-1, "the dates could have the day or the month first; write them as 2027-09-30"}
		default:
			found = places
		}
	}
	if found == nil {
		return nil, furthest
	}
	return found, nil
}

func placesOf(column []stamp, way way, rows int) ([]float64, error) {
	moments := make([]time.Time, len(column))
	for i, s := range column {
		var exists bool
		if moments[i], exists = s.moment(way); !exists {
			return nil, s.errorf("is no date, if it has the day and the month as the others do")
		}
	}
	sorted := slices.SortedFunc(slices.Values(moments), time.Time.Compare)
	places := make([]float64, rows)
	for i, s := range column {
		place, _ := slices.BinarySearchFunc(sorted, moments[i], time.Time.Compare)
		places[s.row] = float64(place)
	}
	return places, nil
}
