package cells

import (
	"strings"
	"unicode/utf8"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A Separator says how a line of text comes apart into cells.
type Separator string

// The separators of delimited files.
const (
	Comma     Separator = ","
	Semicolon Separator = ";"
	Tab       Separator = "tab"
	Bar       Separator = "|"
	Space     Separator = "space" // any run of spaces and tabs
)

// Delimiters are the separators that are looked for. A comma comes late, since it also turns up
// in names and decimals.
var Delimiters = []Separator{Tab, Semicolon, Comma, Bar}

// Mark returns the character between two cells.
func (s Separator) Mark() byte {
	switch s {
	case Tab:
		return '\t'
	case Space:
		return ' '
	}
	return s[0]
}

// maxRows is twice the limit on a side, and room for titles. Rows of one entry each, which a long
// table has, reach the limit on a file's size at about this point.
const maxRows = 1<<25 + 1<<10

// Declared returns the separator that a first line such as "sep=;" names for spreadsheets, or "".
// A program that took the line for a row has padded it with blank cells.
func (f *File) Declared() Separator {
	const key = "sep="
	start := strings.TrimPrefix(f.Text, `"`)
	if len(start) <= len(key) || !strings.EqualFold(start[:len(key)], key) {
		return ""
	}
	marks := start[len(key):lineEnd(start, 0)]
	for _, s := range Delimiters {
		if marks != "" && marks[0] == s.Mark() && strings.Trim(marks, "\",;|\t ") == "" {
			return s
		}
	}
	return ""
}

// Split finds the rows of a text file.
func (f *File) Split(separator Separator) (*Table, error) {
	found := separator
	if separator.isText() {
		found = Text // they all have the same rows
	}
	if f.tables[found] == nil {
		t, err := f.findRows(found)
		if err != nil {
			return nil, err
		}
		f.tables[found] = t
	}
	t := *f.tables[found]
	t.separator = separator
	return &t, nil
}

func (f *File) findRows(separator Separator) (*Table, error) {
	if separator == PrefLib || separator == PrefLibNumbers {
		return f.readPrefLib(separator == PrefLib)
	}
	text := f.Text
	t := &Table{File: f.Path, text: text, Unfinished: !strings.HasSuffix(text, "\n"), hasFaults: mentionsFault(text)}
	t.rows = make([]row, 0, min(strings.Count(text, "\n")+1, maxRows))
	hasQuotes := separator != Text && strings.Contains(text, `"`)
	skipFirst := f.Declared() != ""
	afterBlank := false
	for start, line := 0, 1; start < len(text); line++ {
		end := lineEnd(text, start)
		firstLine := line
		if hasQuotes && strings.Contains(text[start:end], `"`) {
			var problem string
			if end, problem = recordEnd(text, start, separator.Mark()); problem != "" {
				return nil, Place{File: f.Path, Line: line}.Errorf("%s", problem)
			}
			line += strings.Count(text[start:end], "\n")
		}
		switch content := text[start:end]; {
		case isBlankRow(content, separator):
			afterBlank = true
		case start == 0 && skipFirst, isFence(content), separator == Text && isComment(content):
		case len(t.rows) == maxRows:
			return nil, Place{File: f.Path, Line: line}.Errorf("more than the limit of %d rows", maxRows)
		default:
			t.rows = append(t.rows, row{uint32(start), uint32(end), uint32(firstLine), afterBlank, false})
			afterBlank = false
		}
		start = end + 1
	}
	return t, nil
}

// isFence reports whether a line opens or closes a block of Markdown, from which the file was pasted.
func isFence(line string) bool {
	language, found := strings.CutPrefix(line, "```")
	return found && !strings.ContainsAny(language, ",;:|\t ")
}

func lineEnd(text string, start int) int {
	if i := strings.IndexByte(text[start:], '\n'); i >= 0 {
		return start + i
	}
	return len(text)
}

func isBlankRow(content string, separator Separator) bool {
	filler := ListSeparators
	if separator != Text {
		filler = string(separator.Mark())
		content = strings.TrimPrefix(content, `""`)
	}
	for content != "" {
		c, size := utf8.DecodeRuneInString(content)
		if !phrase.IsBlank(c) && !strings.ContainsRune(filler, c) {
			return false
		}
		content = content[size:]
		if separator != Text {
			content = strings.TrimPrefix(content, `""`)
		}
	}
	return true
}

// recordEnd finds the end of a row whose quoted cells may hold line ends. A quote opens a cell
// only at its start, and elsewhere is a character like any other.
func recordEnd(text string, i int, mark byte) (end int, problem string) {
	for {
		i = skipPadding(text, i, mark)
		if i < len(text) && text[i] == '"' {
			length := quotedLength(text[i:])
			if length < 0 {
				return 0, "a quote is not closed; the file may be cut short"
			}
			i += length
			if mark != ' ' {
				i = skipPadding(text, i, mark)
			}
			if i < len(text) && !isMark(text[i], mark) && text[i] != '\n' {
				return 0, "text follows a closing quote; a quote inside a name is written twice"
			}
		}
		for i < len(text) && !isMark(text[i], mark) && text[i] != '\n' {
			i++
		}
		if i == len(text) || text[i] == '\n' {
			return i, ""
		}
		i++
	}
}

func isMark(c, mark byte) bool { return c == mark || mark == ' ' && c == '\t' }

// skipPadding steps over the spaces around a cell.
func skipPadding(text string, i int, mark byte) int {
	for i < len(text) {
		switch {
		case text[i] == ' ', text[i] == '\t' && mark != '\t':
			i++
		case text[i] == noBreakSpace[0] && strings.HasPrefix(text[i:], noBreakSpace):
			i += len(noBreakSpace)
		default:
			return i
		}
	}
	return i
}

const noBreakSpace = "\u00a0"

// split appends up to count cells of a row that findRows has passed.
func (s Separator) split(text string, count int, cells []string) []string {
	if s.isText() {
		return s.splitText(text, cells)
	}
	mark := s.Mark()
	for i := 0; i <= len(text) && count > 0; i, count = i+1, count-1 {
		if i < len(text) && !isInk(text[i]) {
			i = skipPadding(text, i, mark)
		}
		start := i
		quoted := i < len(text) && text[i] == '"'
		if quoted {
			i += quotedLength(text[i:])
		}
		closed := i
		for i < len(text) && !isMark(text[i], mark) {
			i++
		}
		if quoted {
			cells = append(cells, trim(unquote(text[start:closed])))
		} else {
			cells = append(cells, trim(text[start:i]))
		}
	}
	return cells
}

// isInk reports whether a byte is plainly no blank.
func isInk(c byte) bool { return c > ' ' && c < utf8.RuneSelf }

// trim is [phrase.Trim], but quick on the cells that need none.
func trim(cell string) string {
	if cell == "" || isInk(cell[0]) && isInk(cell[len(cell)-1]) {
		return cell
	}
	return phrase.Trim(cell)
}
