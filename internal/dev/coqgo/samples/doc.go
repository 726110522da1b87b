// Package samples is the translation of ../testdata/Samples.v, which its tests run.
package samples
