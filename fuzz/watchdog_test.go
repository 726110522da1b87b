package fuzz_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit/long"
)

// Go kills a fuzzing worker after 10 s on one input, so only the real thing can show that we finish first.
func TestFuzzingEndsInOurReport(t *testing.T) {
	long.Only(t)
	t.Parallel()
	binary := filepath.Join(t.TempDir(), "late.exe")
	build := exec.CommandContext(t.Context(), "go", "test", "-c", "-o", binary, "./testdata/late")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for target, report := range map[string]string{"FuzzWrong": "FAIL (wrong)", "FuzzHang": "FAIL (timeout)"} {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			fails := func(args ...string) string {
				cmd := exec.CommandContext(t.Context(), binary, args...)
				cmd.Dir = dir
				output, err := cmd.CombinedOutput()
				if err == nil || !strings.Contains(string(output), report) {
					t.Fatalf("%s: want %s, got %v and\n%s", args, report, err, output)
				}
				return string(output)
			}
			output := fails("-test.run=^$", "-test.fuzz="+target, "-test.fuzzcachedir=cache", "-test.parallel=1",
				"-test.fuzztime=5000x", "-spare=1000")
			saved := regexp.MustCompile(`go test -run=(\S+)`).FindStringSubmatch(output)
			if saved == nil {
				t.Fatalf("no input was saved:\n%s", output)
			}
			fails("-test.run=" + saved[1])
		})
	}
}
