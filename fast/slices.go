package fast

import "slices"

func filled(size int, value int32) []int32 { return slices.Repeat([]int32{value}, size) }

// zeroed returns so many zeros, in the memory of s if they fit.
func zeroed[T any](s []T, size int) []T { return append(s[:0], make([]T, size)...) }

// A slab is memory from which short slices are cut, so that they do not each cost an allocation.
type slab[T any] []T

func (s *slab[T]) clone(items []T) []T {
	const short, size = 16, 64
	if len(items) > short {
		return slices.Clone(items)
	}
	if len(items) > cap(*s)-len(*s) {
		*s = make([]T, 0, min(8*len(items), size))
	}
	start := len(*s)
	*s = append(*s, items...)
	return slices.Clip((*s)[start:])
}

// pop removes the last element of a stack, and returns it.
func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

// roomy returns s with room for more elements. If it has to grow, it grows fourfold, up to the most that it can ever
// need. Under append a large slice grows by only a quarter, and all those copies cost more than filling it does.
func roomy[T any](s []T, more, most int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]T, 0, min(4*(len(s)+more), most)), s...)
}

// accumulate replaces counts by their running totals.
func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// offsets returns where each list would start if they were laid end to end, followed by their total length.
func offsets(lists [][]int) []int32 {
	start := make([]int32, len(lists)+1)
	for a, list := range lists {
		start[a+1] = start[a] + int32(len(list))
	}
	return start
}
