package program

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/show/phrase"
	"github.com/stablefp/stablefp/internal/validate/problem"
)

// parseAnswer reads what a [Batch] printed. A pair of roommates may be given once, or both ways round.
func parseAnswer(output string, c problem.Problem) (stablefp.Answer, error) {
	if c.Model != problem.Strict && strings.EqualFold(strings.TrimSpace(output), "infeasible") {
		return stablefp.Answer{Infeasible: true}, nil
	}
	if c.Model != problem.Roommates {
		m, _, err := parsePairs(output, len(c.Proposers), "proposer", "a receiver")
		return stablefp.Answer{Matching: m}, err
	}
	m, given, err := parsePairs(output, len(c.Proposers), "person", "a partner")
	for a, b := range m {
		if b != stablefp.Unmatched && b < len(m) && !given[b] {
			m[b], given[b] = a, true
		}
	}
	return stablefp.Answer{Matching: m}, err
}

// parsePairs takes an agent who is given no line, or the partner 0, -1 or -, as unmatched.
func parsePairs(output string, agents int, noun, partner string) (m stablefp.Matching, given []bool, err error) {
	m, given = slices.Repeat(stablefp.Matching{stablefp.Unmatched}, agents), make([]bool, agents)
	for line := range strings.Lines(output) {
		fields := strings.Fields(line)
		if len(fields) == 0 {
			continue
		}
		ids := make([]int, 0, 2)
		for _, field := range fields {
			if field == phrase.Nobody {
				field = "-1"
			}
			if id, err := strconv.Atoi(field); err == nil && id >= -1 {
				ids = append(ids, id)
			}
		}
		switch {
		case len(ids) != 2 || len(fields) != 2:
			found := phrase.Quote(strings.TrimSpace(line))
			return nil, nil, fmt.Errorf("expected a %s and %s, found the line %s", noun, partner, found)
		case ids[0] == 0:
			return nil, nil, fmt.Errorf("there is no %s 0: it seems to count from 0, but ids here count from 1", noun)
		case ids[0] < 0 || ids[0] > agents:
			return nil, nil, fmt.Errorf("there is no %s %s", noun, fields[0])
		case given[ids[0]-1]:
			return nil, nil, fmt.Errorf("%s %d has two lines", noun, ids[0])
		}
		m[ids[0]-1], given[ids[0]-1] = max(ids[1]-1, stablefp.Unmatched), true
	}
	return m, given, nil
}
