package pairs

import (
	"strconv"
	"strings"

	"github.com/stablefp/stablefp/internal/read/cells"
	"github.com/stablefp/stablefp/internal/show/phrase"
)

var CSVHeadings = []string{"proposer", "receiver", "proposer_rank", "receiver_rank"}

// Guard keeps a name from becoming a formula, by the apostrophe that spreadsheets use.
// One that could drive a terminal, or would lose its spaces, becomes a string literal.
func Guard(name string) string {
	if cells.IsDigits(name) {
		return name
	}
	flat := strings.ReplaceAll(name, "\n", " ")
	if phrase.Escape(flat) != flat || name != phrase.Trim(name) || name[0] == '"' {
		return strconv.QuoteToGraphic(name)
	}
	if needsGuard(name) {
		return "'" + name
	}
	return name
}

func needsGuard(cell string) bool { return cell != "" && strings.IndexByte("=+-@'", cell[0]) >= 0 }

func unguard(cell string) string {
	if rest, marked := strings.CutPrefix(cell, "'"); marked && needsGuard(rest) {
		return rest
	}
	if name, err := strconv.Unquote(cell); err == nil && cell[0] == '"' {
		return name
	}
	return cell
}
