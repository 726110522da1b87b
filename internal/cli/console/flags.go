package console

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/stablefp/stablefp/fuzz/gen"
)

type choice[T ~string] struct {
	value   *T
	allowed []T
}

// OneOf returns a flag that takes one of a few words.
func OneOf[T ~string](value *T, allowed ...T) pflag.Value { return choice[T]{value, allowed} }

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "WORD" }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.allowed, T(word)) {
		return fmt.Errorf("choose from %s", Joined(c.allowed, ", "))
	}
	*c.value = T(word)
	return nil
}

// Joined is [strings.Join] for any kind of string.
func Joined[T ~string](words []T, separator string) string {
	plain := make([]string, len(words))
	for i, word := range words {
		plain[i] = string(word)
	}
	return strings.Join(plain, separator)
}

// FeatureList returns a flag that adds to a set of features.
func FeatureList(value *gen.Features) pflag.Value { return featureList{value} }

type featureList struct{ value *gen.Features }

func (f featureList) String() string { return f.value.String() }
func (f featureList) Type() string   { return "LIST" }

func (f featureList) Set(list string) error {
	features, err := gen.ParseFeatures(list)
	*f.value |= features
	return err
}

// Positive returns a flag that takes a whole number from 1 up.
func Positive(value *int) pflag.Value { return positive{value} }

type positive struct{ value *int }

func (p positive) String() string { return strconv.Itoa(*p.value) }
func (p positive) Type() string   { return "N" }

func (p positive) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("expected a whole number, 1 or more")
	}
	*p.value = n
	return nil
}
