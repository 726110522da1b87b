package validatecmd_test

import (
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/stablefp/stablefp/internal/cli"
	"github.com/stablefp/stablefp/internal/dev/testkit/long"
	"github.com/stablefp/stablefp/internal/dev/testkit/scripts"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"stablefp":  func() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
		"misbehave": misbehave,
	})
}

func TestScripts(t *testing.T) { scripts.Run(t, "testdata", "../../..") }

// These start some thousands of processes, and wait for timeouts.
func TestLongScripts(t *testing.T) {
	long.Only(t)
	scripts.Run(t, "testdata/long", "../../..")
}
