package pairs

import (
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

// CSVHeadings head a matching that is written as CSV.
var CSVHeadings = []string{"proposer", "receiver", "proposer_rank", "receiver_rank"}

// Guard keeps a name from becoming a formula, by the apostrophe that spreadsheets use.
// One that could drive a terminal, or would lose its spaces, becomes a string literal.
func Guard(name string) string {
	if cells.IsDigits(name) {
		return name
	}
	flat := strings.ReplaceAll(name, "\n", " ")
	if phrase.Escape(flat) != flat || name != phrase.Trim(name) || name[0] == '"' {
		name = strconv.QuoteToGraphic(name)
	}
	return eachPart(name, func(part string) string {
		if needsGuard(part) {
			return "'" + part
		}
		return part
	})
}

// eachPart rewrites every stretch of a name that could start a cell. Where the decimal mark is a comma, a
// spreadsheet splits a row at its semicolons, and then does not see the quotes around a later name either.
func eachPart(name string, rewrite func(part string) string) string {
	end := strings.IndexAny(name, ";\n") + 1
	if end == 0 {
		return rewrite(name)
	}
	var b strings.Builder
	for ; end > 0; end = strings.IndexAny(name, ";\n") + 1 {
		b.WriteString(rewrite(name[:end]))
		name = name[end:]
	}
	return b.String() + rewrite(name)
}

// needsGuard looks past the spaces and quotes that a spreadsheet may strip.
func needsGuard(part string) bool {
	part = strings.TrimLeft(part, ` "`)
	return part != "" && strings.IndexByte("=+-@'", part[0]) >= 0
}

func unguard(cell string) string {
	cell = eachPart(cell, func(part string) string {
		if rest, marked := strings.CutPrefix(part, "'"); marked && needsGuard(rest) {
			return rest
		}
		return part
	})
	if name, err := strconv.Unquote(cell); err == nil && cell[0] == '"' {
		return name
	}
	return cell
}
