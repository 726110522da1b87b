package audit

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// withoutComments drops Coq's comments, which nest.
func withoutComments(source string) string {
	var code strings.Builder
	depth := 0
	for i := 0; i < len(source); i++ {
		switch {
		case strings.HasPrefix(source[i:], "(*"):
			depth++
			i++
		case depth > 0 && strings.HasPrefix(source[i:], "*)"):
			depth--
			i++
		case depth == 0:
			code.WriteByte(source[i])
		}
	}
	return code.String()
}

// A theorem counts only if its proof ends in Qed: Coq also compiles one that is aborted.
var theorem = regexp.MustCompile(`(?ms)^Theorem (\w+).*?\b(Qed|Abort|Admitted)\.`)

func theoremsIn(source string) map[string]bool {
	proved := map[string]bool{}
	for _, match := range theorem.FindAllStringSubmatch(withoutComments(source), -1) {
		if match[2] == "Qed" {
			proved[match[1]] = true
		}
	}
	return proved
}

func TestOnlyProvedTheoremsCount(t *testing.T) {
	const source = `Theorem a : True. Proof. Abort.
(* (* nested *)
Theorem b : True. Proof. easy. Qed. *)
Theorem c : True. Admitted.
Theorem d : True.
Proof. easy. Qed.`
	testkit.Equal(t, "theorems", map[string]bool{"d": true}, theoremsIn(source))
}

func TestEveryProofExists(t *testing.T) {
	proved := theoremsIn(string(testkit.Must(os.ReadFile("../proof/Theorems.v"))))
	for id, name := range proofs {
		if !proved[name] {
			t.Errorf("the claim %s names %s, which Theorems.v does not prove", id, name)
		}
		if _, err := selected([]string{id}); err != nil {
			t.Error(err)
		}
	}
}
