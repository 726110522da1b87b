package samples

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func natOf(number int) *typeNat {
	if number == 0 {
		return newO()
	}
	return newS(natOf(number - 1))
}

func intOf(n *typeNat) (number int) {
	for ; n != newO(); n = n.f0 {
		number++
	}
	return number
}

func TestSamplesGiveWhatOCamlGives(t *testing.T) {
	var got strings.Builder
	for index, rest := 1, coqSamples(); rest != nil; index, rest = index+1, rest.f1 {
		for n := range 6 {
			var results []int
			for list := rest.f0(natOf(n)); list != nil; list = list.f1 {
				results = append(results, intOf(list.f0))
			}
			fmt.Fprintf(&got, "sample %d of %d: %v\n", index, n, results)
		}
	}
	testkit.Equal(t, "the results", string(testkit.Must(os.ReadFile("../testdata/ocaml.txt"))), got.String())
}

// .ci/proofs runs this under WebAssembly too.
func TestDeepRecursion(t *testing.T) {
	testkit.Equal(t, "the length", 1<<17, intOf(coqDeep(natOf(17))))
}
