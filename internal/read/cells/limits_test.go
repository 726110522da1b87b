package cells

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func TestAFilePastTheLimitIsNotRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sparse")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, MaxFileBytes+1)); err != nil {
		t.Skip("needs room for a large file: ", err)
	}
	if _, err := Reader(nil, nil)(path); !errors.Is(err, errFileTooLarge) {
		t.Errorf("got the error %v", err)
	}
}

func TestLongLineFindsALineWhereverItStarts(t *testing.T) {
	const limit = 8
	for before := range 3 * limit {
		for length, want := range map[int]int{limit: 0, limit + 1: limit + 1, 3 * limit: 3 * limit} {
			text := strings.Repeat("\n", before) + strings.Repeat("x", length) + "\nab\n"
			if start, got := LongLine(text, limit); got != want || got > 0 && start != before {
				t.Errorf("%d bytes at %d are found as %d at %d", length, before, got, start)
			}
		}
	}
}

func TestAFewBytesOfPrefLibCannotAskForGigabytes(t *testing.T) {
	const text = "# DATA TYPE: soc\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n16000000: 1,2\n"
	_, err := testkit.Must(Decode("p.soc", text, "")).Split(PrefLib)
	if err == nil || !strings.Contains(err.Error(), "p.soc:4: more than the limit") {
		t.Errorf("got the error %v", err)
	}
}

func TestAPaddedLineStillDeclaresTheSeparator(t *testing.T) {
	for first, want := range map[string]Separator{
		"sep=;": Semicolon, "SEP=;;;;;;;;;;;;": Semicolon, `"sep=,",,`: Comma, "sep=;,,": Semicolon, "sep=\t\t": Tab,
		"sep=": "", "sep=;x": "", "september,a": "",
	} {
		testkit.Equal(t, first, want, testkit.Must(Decode("a.csv", first+"\na;b\n", "")).Declared())
	}
}
