package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)(?: file=(\\S+))?\n(.*?)^```$")
	prompt      = regexp.MustCompile(`(?m)^\$ `)
	localLink   = regexp.MustCompile(`(?:\]\(|src=")([\w./-]+)[#)"]`)
)

// A block marked file=NAME is written to that file. In a console block, each command must
// print what follows it, where a line of three dots stands for any number of lines.
func TestTheManualIsTrue(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || runtime.GOOS == "windows" {
		t.Skip("the examples are for a POSIX shell")
	}
	root, ran := testkit.Must(filepath.Abs("../..")), 0
	pages := testkit.Must(filepath.Glob(filepath.Join(root, "docs", "*.md")))
	for _, path := range append(pages, filepath.Join(root, "README.md")) {
		page, dir := string(testkit.Must(os.ReadFile(path))), t.TempDir()
		for _, link := range localLink.FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s has a dead link: %v", filepath.Base(path), err)
			}
		}
		if err := os.Symlink(filepath.Join(root, "corpus"), filepath.Join(dir, "corpus")); err != nil {
			t.Fatal(err)
		}
		for _, block := range fencedBlock.FindAllStringSubmatch(page, -1) {
			switch language, file, content := block[1], block[2], block[3]; {
			case file != "":
				if err := os.WriteFile(filepath.Join(dir, file), []byte(content), 0o600); err != nil {
					t.Fatal(err)
				}
			case language == "console":
				for _, example := range prompt.Split(content, -1)[1:] {
					runExample(t, dir, filepath.Base(path), example)
					ran++
				}
			}
		}
	}
	if ran == 0 {
		t.Error("found no example")
	}
}

func runExample(t *testing.T, dir, page, example string) {
	line, want, _ := strings.Cut(example, "\n")
	if _, err := exec.LookPath("python3"); err != nil && strings.Contains(line, "python3") {
		t.Logf("%s: skipped, for want of python3: %s", page, line)
		return
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	got, _ := cmd.CombinedOutput() // some examples are there to fail
	pattern := strings.ReplaceAll(regexp.QuoteMeta("\n"+want), "\n"+regexp.QuoteMeta("..."), `(\n.*)*`)
	if !regexp.MustCompile(`^` + pattern + `$`).MatchString("\n" + string(got)) {
		t.Errorf("%s: %s\nprints\n%s\nbut the page says\n%s", page, line, got, want)
	}
}
