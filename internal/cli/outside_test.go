package cli

import (
	"os"
	"path/filepath"
	"testing"
)

// The folder "files" beside the outside data has more cases like those in testdata.
func TestOutsideFiles(t *testing.T) {
	data := os.Getenv("STABLEFP_DATA")
	dir := filepath.Join(data, "..", "files")
	if _, err := os.Stat(dir); data == "" || err != nil {
		t.Skip("there is no outside data")
	}
	checkFolders(t, dir, false)
}
