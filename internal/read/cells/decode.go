package cells

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// A File is text or a workbook, however it was saved.
type File struct {
	Path    string
	Text    string   // UTF-8, with lines that end in LF
	Sheets  []*Table // of a workbook
	NotUTF8 Place    // set if the encoding was guessed

	tables map[Separator]*Table
}

// Place returns the whole file as a place.
func (f *File) Place() Place { return Place{File: f.Path} }

// ErrEncoding marks an error that naming the encoding could get round.
var ErrEncoding = errors.New("encoding")

var notText = []struct{ magic, advice string }{
	{"\xd0\xcf\x11\xe0", "this workbook is in the old format, or has a password; save it as .xlsx or as CSV"},
	{"\x1f\x8b", "this file is compressed; unpack it first"},
	{"%PDF-", "this is a PDF; export the data as CSV"},
}

// Decode is the one place that deals with how a file was saved. An empty encoding is detected.
func Decode(path, raw, encodingName string) (*File, error) {
	f := &File{Path: path, tables: map[Separator]*Table{}}
	if strings.HasPrefix(raw, "PK\x03\x04") {
		return f, f.readWorkbook(raw)
	}
	for _, kind := range notText {
		if strings.HasPrefix(raw, kind.magic) {
			return nil, f.Place().Errorf("%s", kind.advice)
		}
	}
	text, err := f.decode(raw, encodingName)
	if err != nil {
		return nil, err
	}
	if i := strings.IndexByte(text, 0); i >= 0 {
		return nil, f.placeOf(text, i).Errorf("a NUL byte: this is not a text file, or it has another %v", ErrEncoding)
	}
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a")
	for _, lineEnd := range []string{"\r\r\n", "\r\n", "\r"} {
		if strings.IndexByte(text, '\r') >= 0 {
			text = strings.ReplaceAll(text, lineEnd, "\n")
		}
	}
	if phrase.Trim(text) == "" {
		return nil, f.Place().Errorf("the file is empty")
	}
	f.Text = text
	return f, nil
}

func (f *File) placeOf(text string, offset int) Place {
	return Place{File: f.Path, Line: LineAt(text, offset)}
}

func (f *File) decode(raw, name string) (string, error) {
	enc, marked := markedEncoding(raw)
	switch {
	case enc != nil:
		name = marked
	case name != "" && !strings.HasPrefix(raw, "\ufeff"):
		var err error
		if enc, err = htmlindex.Get(name); err != nil {
			return "", fmt.Errorf("--encoding: %s is not known; try windows-1250, iso-8859-2, macintosh or shift_jis",
				phrase.Quote(name))
		}
	case utf8.ValidString(raw):
		return raw, nil
	default:
		bad, hasUTF8 := firstInvalid(raw)
		at := f.placeOf(raw, bad)
		if hasUTF8 {
			return "", at.Errorf("the file is partly UTF-8 and partly not; save it again with one %v", ErrEncoding)
		}
		f.NotUTF8 = at
		enc, name = charmap.Windows1252, "Windows-1252"
	}
	text, err := enc.NewDecoder().String(raw)
	if err != nil {
		return "", f.Place().Errorf("not valid %s: %v", name, err)
	}
	if i := strings.IndexRune(text, utf8.RuneError); i >= 0 {
		return "", f.placeOf(text, i).Errorf("not valid %s; the file may be cut short, or have another %v", name,
			ErrEncoding)
	}
	return text, nil
}

// markedEncoding recognises the wide encodings, by a byte-order mark or by the zero
// bytes that they give to ASCII.
func markedEncoding(raw string) (encoding.Encoding, string) {
	var zeros [2]int
	for i := range min(len(raw), 1024) {
		if raw[i] == 0 {
			zeros[i%2]++
		}
	}
	quarter := min(len(raw), 1024) / 4
	switch {
	case strings.HasPrefix(raw, "\xff\xfe\x00\x00"), strings.HasPrefix(raw, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case strings.HasPrefix(raw, "\xff\xfe"), strings.HasPrefix(raw, "\xfe\xff"),
		zeros[1] > quarter && zeros[0] < zeros[1]/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case zeros[0] > quarter && zeros[1] < zeros[0]/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16"
	}
	return nil, ""
}

// firstInvalid also reports whether anything beyond ASCII is valid UTF-8.
func firstInvalid(raw string) (offset int, hasUTF8 bool) {
	offset = -1
	for i := 0; i < len(raw); {
		c, size := utf8.DecodeRuneInString(raw[i:])
		if c == utf8.RuneError && size == 1 && offset < 0 {
			offset = i
		}
		hasUTF8 = hasUTF8 || size > 1
		i += size
	}
	return offset, hasUTF8
}

// LineAt returns the number of the line that holds an offset.
func LineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// LongLine finds the longest line of text, if that has more than limit bytes. Otherwise length is 0.
func LongLine(text string, limit int) (start, length int) {
	for middle := limit; middle < len(text); middle += limit { // such a line crosses a multiple of limit
		from := strings.LastIndexByte(text[:middle], '\n') + 1
		middle = lineEnd(text, middle)
		if middle-from > max(limit, length) {
			start, length = from, middle-from
		}
	}
	return start, length
}
