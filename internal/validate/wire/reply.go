package wire

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// A Reply is the fields of one answer, by their exact names, so that a missing field
// is not taken for null.
type Reply map[string]json.RawMessage

// NewReply returns the fields that answer a task.
func NewReply(task stablefp.Task, a stablefp.Answer) Reply {
	r := Reply{}
	switch {
	case task == stablefp.TaskCount:
		r.Set("count", a.Count.String())
	case task == stablefp.TaskEnumerate:
		matchings := make([][]*int, len(a.Matchings))
		for i, m := range a.Matchings {
			matchings[i] = nullable(m)
		}
		r.Set("matchings", matchings)
	case task == stablefp.TaskPoset:
		r.Set("rotations", rotationLists(a.Rotations))
		if a.Precedes != nil {
			r.Set("precedes", a.Precedes)
		}
	case a.Infeasible:
		r.Set("matching", nil)
	default:
		r.Set("matching", nullable(a.Matching))
		if a.Rotations != nil {
			r.Set("rotations", rotationLists(a.Rotations))
		}
	}
	return r
}

// Set adds a field, whose value must be made of numbers, strings and slices.
func (r Reply) Set(field string, value any) {
	r[field], _ = json.Marshal(value) // those cannot fail
}

func nullable(m stablefp.Matching) []*int {
	out := make([]*int, len(m))
	for p := range m {
		if m[p] != stablefp.Unmatched {
			out[p] = &m[p]
		}
	}
	return out
}

func rotationLists(rotations []stablefp.Rotation) []lists {
	out := make([]lists, len(rotations))
	for i, rotation := range rotations {
		out[i] = pairLists(rotation)
	}
	return out
}

// Has reports whether a field is there and not null.
func (r Reply) Has(field string) bool { return r[field] != nil && string(r[field]) != "null" }

// Get decodes a field, which must be there. Shape says what it should look like.
func (r Reply) Get(field, shape string, into any) error {
	if r[field] == nil {
		return fmt.Errorf("the reply has no %q", field)
	}
	if err := json.Unmarshal(r[field], into); err != nil {
		return fmt.Errorf("%q must be %s", field, shape)
	}
	return nil
}

// Answer reads the reply to a task.
func (r Reply) Answer(task stablefp.Task) (a stablefp.Answer, err error) {
	switch task {
	case stablefp.TaskCount:
		a.Count, err = r.count()
		return a, err
	case stablefp.TaskEnumerate:
		a.Matchings, err = r.matchings()
		return a, err
	case stablefp.TaskPoset:
		if a.Rotations, err = r.rotations(); err == nil && r.Has("precedes") {
			a.Precedes, err = r.precedes()
		}
		return a, err
	}
	shape := "a list with a receiver id or null for each proposer, or null"
	if task == stablefp.TaskRoommates {
		shape = "a list with a partner or null for each person, or null"
	}
	if err := r.Get("matching", shape, &a.Matching); err != nil {
		return a, err
	}
	a.Infeasible = a.Matching == nil
	if r.Has("rotations") && problem.ModelOf(task) == problem.Strict {
		a.Rotations, err = r.rotations()
	}
	return a, err
}

func (r Reply) matchings() (matchings []stablefp.Matching, err error) {
	err = r.Get("matchings", "a list of lists of receiver ids", &matchings)
	for _, m := range matchings {
		if m == nil && err == nil {
			return nil, errors.New(`"matchings" holds null; with no solution it is []`)
		}
	}
	return matchings, err
}

func (r Reply) rotations() ([]stablefp.Rotation, error) {
	var raw []lists
	if err := r.Get("rotations", "a list of lists of [proposer, receiver] pairs", &raw); err != nil {
		return nil, err
	}
	rotations := make([]stablefp.Rotation, len(raw))
	for i := range raw {
		var err error
		if rotations[i], err = raw[i].pairs(); err != nil {
			return nil, fmt.Errorf(`in "rotations": %w`, err)
		}
	}
	return rotations, nil
}

func (r Reply) precedes() ([][2]int, error) {
	const shape = `a list of [earlier, later] pairs of indexes into "rotations"`
	var raw lists
	if err := r.Get("precedes", shape, &raw); err != nil {
		return nil, err
	}
	pairs := make([][2]int, len(raw))
	for i, pair := range raw {
		if len(pair) != 2 {
			return nil, errors.New(`"precedes" must be ` + shape)
		}
		pairs[i] = [2]int(pair)
	}
	return pairs, nil
}

func (r Reply) count() (*big.Int, error) {
	const shape = "a whole number, or one in a decimal string"
	const maxDigits = 1 << 16 // parsing is quadratic
	var number json.Number
	if err := r.Get("count", shape, &number); err != nil {
		return nil, err
	}
	if digits := strings.TrimSuffix(number.String(), ".0"); len(digits) <= maxDigits {
		if count, ok := new(big.Int).SetString(digits, 10); ok {
			return count, nil
		}
	}
	return nil, errors.New(`"count" must be ` + shape)
}
