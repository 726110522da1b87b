package times

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A stamp is a cell taken apart. Which of its date's numbers is the month is up to the whole column.
type stamp struct {
	row    int
	text   string
	format format
	date   [3]int        // as written, but year, month and day if the month has a name
	clock  time.Duration // since midnight
	zone   string        // a name such as CET, whose offset is not known yet
	offset time.Duration
}

// A format is what all the cells of a column must have in common.
type format struct {
	mark                           string // between the numbers of a date, or monthName, or "" for no date
	yearFirst, shortYear           bool
	hasClock, hasMeridiem, hasZone bool
}

const monthName = "name"

// A way is the places of the year, the month and the day in a date.
type way [3]int

var yearFirst, dayFirst, monthFirst = way{0, 1, 2}, way{2, 1, 0}, way{2, 0, 1}

func (f format) ways() []way {
	switch {
	case f.yearFirst || f.mark == "" || f.mark == monthName:
		return []way{yearFirst}
	case f.mark == ".": // nobody puts the month first with dots
		return []way{dayFirst}
	case f.mark == "-" && f.shortYear:
		return []way{dayFirst, monthFirst, yearFirst}
	}
	return []way{dayFirst, monthFirst}
}

func (s stamp) moment(w way) (moment time.Time, exists bool) {
	year, month, day := s.date[w[0]], time.Month(s.date[w[1]]), s.date[w[2]]
	if s.format.shortYear { // from 1969 to 2068, as in POSIX
		year = 1969 + (year+31)%100
	}
	midnight := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	return midnight.Add(s.clock - s.offset), midnight.Month() == month && midnight.Day() == day
}

// The patterns are for text in lower case. They are compiled on first use, to keep the command's start quick.
var patterns = sync.OnceValue(func() (p struct{ numeric, named, clock *regexp.Regexp }) {
	const (
		weekday = `^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?`
		day     = `(\d\d?)(?:st|nd|rd|th|\.)?`
		month   = `([a-z]{3,9})\.?`
		end     = `(?:$|,? (?:at )?|t)`
	)
	p.numeric = regexp.MustCompile(weekday + `(\d{4}|\d\d?)([-/.]) ?(\d\d?)([-/.]) ?(\d{4}|\d\d?)\.?` + end)
	p.named = regexp.MustCompile(weekday + `(?:` + day + `[- /]` + month + `|` + month + ` ` + day +
		`),?[- /](\d{4}|\d\d)` + end)
	p.clock = regexp.MustCompile(`^(\d\d?)(?:[:h](\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?` +
		`(?: ?([ap])\.? ?m\b\.?)? ?([a-z]{1,5})? ?(?:([-+])(\d\d?)(?::?(\d\d))?(?: [a-z]{3,5}| \([a-z ]+\))?)?$`)
	return p
})

func takeApart(cell string) (s stamp, ok bool) {
	const longest = 100
	if len(cell) > longest {
		return s, false
	}
	text := strings.Join(strings.Fields(strings.ToLower(cell)), " ")
	rest := s.cutDate(text)
	if rest == "" {
		return s, text != ""
	}
	return s, s.readClock(rest)
}

// number reads digits that a pattern has matched. None are 0.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func (s *stamp) cutDate(text string) (rest string) {
	if m := patterns().numeric.FindStringSubmatch(text); m != nil && m[2] == m[4] && (len(m[1]) == 4 || len(m[5]) > 1) {
		s.date = [3]int{number(m[1]), number(m[3]), number(m[5])}
		s.format = format{mark: m[2], yearFirst: len(m[1]) == 4, shortYear: len(m[1]) < 4 && len(m[5]) < 4}
		return text[len(m[0]):]
	}
	if m := patterns().named.FindStringSubmatch(text); m != nil {
		for month := time.January; month <= time.December; month++ {
			if strings.HasPrefix(strings.ToLower(month.String()), m[2]+m[3]) {
				s.date = [3]int{number(m[5]), int(month), number(m[1] + m[4])}
				s.format = format{mark: monthName, shortYear: len(m[5]) < 4}
				return text[len(m[0]):]
			}
		}
	}
	s.date = [3]int{2000, 1, 1}
	return text
}

func (s *stamp) readClock(text string) bool {
	m := patterns().clock.FindStringSubmatch(text)
	if m == nil {
		return false
	}
	hour, minute, second := number(m[1]), number(m[2]), number(m[3])
	fraction, meridiem, zone, sign := m[4], m[5], strings.ToUpper(m[6]), m[7]
	isBareNumber := m[2] == "" && meridiem == ""
	// "9:00-10:00" is a span of time, and "EST+1" is no zone.
	isOddOffset := sign != "" && (zone == "" && s.format.mark == "" || zone != "" && !isUniversal(zone))
	if isBareNumber || isOddOffset || hour > 23 || minute > 59 || second > 59 || meridiem != "" && hour > 12 {
		return false
	}
	if meridiem != "" {
		hour %= 12
	}
	if meridiem == "p" {
		hour += 12
	}
	s.clock = span(hour, minute) + time.Duration(second)*time.Second +
		time.Duration(number((fraction + "000000000")[:9]))
	s.format.hasClock, s.format.hasMeridiem, s.format.hasZone = true, meridiem != "", zone != "" || sign != ""
	switch offset := span(number(m[8]), number(m[9])); sign {
	case "+":
		s.offset = offset
	case "-":
		s.offset = -offset
	default:
		s.zone = zone
	}
	return true
}

func span(hours, minutes int) time.Duration {
	return time.Duration(hours)*time.Hour + time.Duration(minutes)*time.Minute
}
