//go:build !linux

package format

func withHugePages[T byte | int](buffer []T) []T { return buffer }
