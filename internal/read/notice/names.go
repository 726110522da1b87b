package notice

import (
	"strings"

	"github.com/stablefp/stablefp/internal/show/phrase"
)

// QuoteAll lists the first few of some names for a message.
func QuoteAll(names []string) string {
	const shown = 12
	quoted := make([]string, min(len(names), shown))
	for i := range quoted {
		quoted[i] = phrase.Quote(names[i])
	}
	if len(names) > shown {
		quoted = append(quoted, "and more")
	}
	return strings.Join(quoted, ", ")
}
