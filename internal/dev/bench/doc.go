// Package bench holds the benchmarks behind docs/performance.md. Each times two things in
// turn and reports the ratio of their medians, which travels between machines better than
// either time.
package bench
