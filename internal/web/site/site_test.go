package site

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// .ci/browser tests the compiled site. These tests need no browser.

func TestEveryReferenceIsRelativeAndLeadsToAFile(t *testing.T) {
	s := testkit.Must(staticFiles())
	s["js/wasm_exec.js"], s["solver.wasm"] = nil, nil
	reference := regexp.MustCompile(`(?:href=|src=|\} from |import |new URL\()"([^"#]+)"`)
	found := 0
	for name, content := range s {
		for _, match := range reference.FindAllSubmatch(content, -1) {
			found++
			target := string(match[1])
			if _, exists := s[path.Join(path.Dir(name), target)]; !exists || path.IsAbs(target) {
				t.Errorf("%s refers to %s", name, target)
			}
		}
	}
	if found == 0 {
		t.Error("found no reference")
	}
}

func TestNoScriptCanTurnTextIntoMarkup(t *testing.T) {
	sink := regexp.MustCompile(`innerHTML|outerHTML|insertAdjacentHTML|document\.write|DOMParser|\beval\(`)
	for name, content := range testkit.Must(staticFiles()) {
		if path.Ext(name) == ".js" && sink.Match(content) {
			t.Errorf("%s uses %s", name, sink.Find(content))
		}
	}
}

func TestServing(t *testing.T) {
	s := testkit.Must(staticFiles())
	get := func(target string) *http.Response {
		recorder := httptest.NewRecorder()
		s.ServeHTTP(recorder, httptest.NewRequest(http.MethodGet, target, nil))
		return recorder.Result()
	}
	for name := range s {
		if response := get("/" + name); response.StatusCode != http.StatusOK || mediaTypes[path.Ext(name)] == "" {
			t.Errorf("%s: %s, as %q", name, response.Status, response.Header.Get("Content-Type"))
		}
	}
	index := get("/")
	testkit.Equal(t, "the header's policy", policy, index.Header.Get("Content-Security-Policy"))
	words := strings.Fields(string(testkit.Must(io.ReadAll(index.Body))))
	if !strings.Contains(strings.Join(words, " "), `content="`+policy+`"`) {
		t.Error("index.html has another policy than the header")
	}
	testkit.Equal(t, "outside the site", http.StatusNotFound, get("/../site.go").StatusCode)
}

func TestWriteLeavesOtherFilesAlone(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	for _, s := range []Site{{"js/a.js": []byte("old"), "mine": []byte("kept")}, {"js/a.js": []byte("new")}} {
		if err := s.Write(dir); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{"js/a.js": "new", "mine": "kept"} {
		testkit.Equal(t, name, want, string(testkit.Must(os.ReadFile(filepath.Join(dir, name)))))
	}
}
