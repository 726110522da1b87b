// Package scripts runs the command's test scripts.
package scripts

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// Run runs every script in a directory. Root is the way to the top of the module.
func Run(t *testing.T, dir, root string) {
	root = testkit.Must(filepath.Abs(root))
	testscript.Run(t, testscript.Params{
		Dir:           dir,
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "",
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("I8", filepath.Join(root, "corpus", "i8.txt"))
			env.Setenv("DATA", os.Getenv("STABLEFP_DATA"))
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "data" {
				return false, errors.New("unknown condition")
			}
			return os.Getenv("STABLEFP_DATA") != "", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status},
	})
}

// status runs a program, and wants the exit status that comes first. "! exec" would not tell 1 from 2.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := "0"
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		got = strings.TrimPrefix(err.Error(), "exit status ")
	}
	if got != args[0] {
		ts.Fatalf("exit status %s, want %s", got, args[0])
	}
}
