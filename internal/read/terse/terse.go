package terse

// Small helpers that the standard library lacks.

func Count[T any](all []T, wanted func(T) bool) int {
	count := 0
	for _, value := range all {
		if wanted(value) {
			count++
		}
	}
	return count
}

func If[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

func NonZero[T comparable](all ...T) (kept []T) {
	var zero T
	for _, value := range all {
		if value != zero {
			kept = append(kept, value)
		}
	}
	return kept
}
