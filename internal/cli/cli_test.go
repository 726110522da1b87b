package cli

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"

	"github.com/stablefp/stablefp/internal/dev/testkit/scripts"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"stablefp": func() { os.Exit(Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

func TestScripts(t *testing.T) { scripts.Run(t, "testdata/script", "../..") }

func TestEveryHelpHasAnExample(t *testing.T) {
	for pending := []*cobra.Command{new(app).rootCommand()}; len(pending) > 0; pending = pending[1:] {
		pending = append(pending, pending[0].Commands()...)
		var out bytes.Buffer
		path := strings.Fields(pending[0].CommandPath())
		status := Main(append(path[1:], "--help"), nil, &out, &out)
		if status != exitYes || !strings.Contains(out.String(), "Examples:\n  stablefp ") {
			t.Errorf("%s --help has no example:\n%s", path, &out)
		}
	}
}

func TestEveryFlagUnderAHeadingExists(t *testing.T) {
	var all bytes.Buffer
	for _, command := range []string{"solve", "enumerate", "sample", "draw"} {
		Main([]string{command, "--help"}, nil, &all, &all)
	}
	for _, section := range sections {
		for _, name := range section.names {
			if !strings.Contains(all.String(), " --"+name+" ") {
				t.Errorf("no command's help lists --%s", name)
			}
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestAFailedWriteEndsEvenAnEndlessList(t *testing.T) {
	var instance, stderr bytes.Buffer
	Main([]string{"gen", "irving-leather", "-n", "64"}, nil, &instance, &stderr)
	got := Main([]string{"enumerate", "-"}, &instance, fullDisk{}, &stderr)
	if got != exitOpen || !strings.Contains(stderr.String(), "no space left") {
		t.Errorf("exit status %d: %s", got, &stderr)
	}
}
