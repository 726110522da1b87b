// Package sample has mutants of every fate.
package sample

func larger(a, b int) int {
	if a > b {
		return a
	}
	return b
}

func halvings(n int) (steps int) {
	for n > 1 {
		n >>= 1
		steps++
	}
	return steps
}

func firstEven(numbers []int) (found int) {
	for _, n := range numbers {
		if n&1 == 0 {
			found = n
			break
		}
	}
	return found
}

func untested(a, b int) int32 { return int32(min(a, b)) }
