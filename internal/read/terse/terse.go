// Package terse holds small helpers that the standard library lacks.
package terse

// Count returns how many values are wanted.
func Count[T any](all []T, wanted func(T) bool) int {
	count := 0
	for _, value := range all {
		if wanted(value) {
			count++
		}
	}
	return count
}

// If picks one of two values, which have both been worked out.
func If[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// NonZero leaves out the zero values.
func NonZero[T comparable](all ...T) (kept []T) {
	var zero T
	for _, value := range all {
		if value != zero {
			kept = append(kept, value)
		}
	}
	return kept
}
