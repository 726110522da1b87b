package cli

import (
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

func displayWidth(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

// printTable aligns columns by their width on a terminal, which text/tabwriter gets wrong
// for East Asian names. It asks for each row twice, so as to hold none.
func (a *app) printTable(headings []string, count int, row func(i int) []string) {
	widths := make([]int, len(headings))
	each := func(visit func([]string)) {
		visit(headings)
		for i := range count {
			visit(row(i))
		}
	}
	each(func(cells []string) {
		for column, cell := range cells {
			widths[column] = max(widths[column], displayWidth(cell))
		}
	})
	each(func(cells []string) { a.printRow(widths, cells) })
}

func (a *app) printRow(widths []int, cells []string) {
	line := a.Out.AvailableBuffer()
	for column, cell := range cells {
		if line = append(line, cell...); column+1 < len(cells) {
			for range widths[column] - displayWidth(cell) + 2 {
				line = append(line, ' ')
			}
		}
	}
	_, _ = a.Out.Write(append(line, '\n')) // Flush reports the error
}
