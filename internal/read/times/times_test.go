package times

import (
	"errors"
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

func TestTheEarlierComesFirst(t *testing.T) {
	for _, pair := range [][2]string{
		{"2026-09-13 9:15:00 a.m.", "2026-09-13 1:15:00 p.m."},
		{"13/9/2026 12:15 a.\u00a0m.", "13/9/2026 1:15 a.\u00a0m."},
		{"9/13/26 11:59\u202fAM", "9/13/26 12:00\u202fPM"},
		{"2026/09/13 3:00:00 PM GMT+5:30", "2026/09/13 11:00:00 AM GMT+1"},
		{"2026/11/01 1:45:00 AM EDT", "2026/11/01 1:15:00 AM EST"},
		{"2026/11/01 1:45:00 AM CDT", "2026/11/01 1:15:00 AM CST"},
		{"2026/11/01 1:15:00 AM IST", "2026/11/01 1:45:00 AM IST"},
		{"2026-09-13T10:00:00+02:00", "2026-09-13T09:00:00Z"},
		{"2026-09-13 12:00:00 +0000 UTC", "2026-09-13 09:00:00 -0400 EDT"},
		{"2026-09-13 10:00:00.000000001", "2026-09-13 10:00:00.00000001"},
		{"2026-09-13 10:00", "2026-09-13 10:00:01"},
		{"30.1.2026", "2.3.2026"},
		{"30.01.2026, 09:00 Uhr", "02.03.2026, 08:00 Uhr"},
		{"13-03-2026", "10-04-2026"},
		{"03-13-2026", "04-10-2026"},
		{"1/1/2026", "2/2/2026"},
		{"12/31/99", "1/13/00"},
		{"Sept 30th, 2026 at 9am", "October 2, 2026 at 8:30 am"},
		{"30-Sep-26", "2-Oct-26"},
		{"Wed, 30 Sep 2026 23:00:00 GMT", "Wed, 30 Sep 2026 20:00:00 -0400"},
		{"Wed Sep 30 2026 10:00:00 GMT+0200 (Central European Summer Time)", "Wed Sep 30 2026 09:00:00 GMT+0000"},
		{"9:05", "10:00"},
	} {
		got, err := Read([]string{pair[1], "", pair[0], pair[1]})
		if err != nil || got[2] >= got[0] || got[0] != got[3] {
			t.Errorf("%q: got %v, %v", pair, got, err)
		}
	}
}

func TestWhatCouldChangeTheOrderIsRefused(t *testing.T) {
	for _, c := range []struct {
		first, second, cause string
		row                  int
	}{
		{"09-03-2026", "10-02-2026", "day or the month first", -1},
		{"09/03/26", "10/02/26", "day or the month first", -1},
		{"26-03-14", "25-03-15", "day or the month first", -1},
		{"13/1/2026", "1/13/2026", "is no date", 1},
		{"2026-02-28", "2026-02-30", "is no date", 1},
		{"2026-09-13", "13/09/2026", "not a time like", 1},
		{"2026-09-13 9:00 PM", "2026-09-13 9:30", "not a time like", 1},
		{"2026-09-13 9:00 CET", "2026-09-13 9:30", "not a time like", 1},
		{"2026-09-13 9:00 CET", "2026-09-13 9:30 IST", "time zone IST", 1},
		{"2026-09-13 9:00 CST", "2026-09-13 9:30 JST", "time zone CST", 0},
		{"2026-09-13 9:00 vm", "2026-09-13 1:30 nm", "ends in VM", 0},
		{"2026-09-13 9:00", "2026-09-13 9:00 or so", "not a time that can be read", 1},
		{"2026-09-13 9:00", "2026-09-13 25:00", "not a time that can be read", 1},
	} {
		_, err := Read([]string{c.first, c.second})
		refusal, ok := errors.AsType[*Error](err)
		if !ok || !strings.Contains(refusal.Problem, c.cause) {
			t.Errorf("%s, %s: got %v, want %s", c.first, c.second, err, c.cause)
			continue
		}
		testkit.Equal(t, c.second+": the row", c.row, refusal.Row)
	}
}

func TestNumbersAndNamesAreNoTimes(t *testing.T) {
	for _, cell := range []string{"", "7", "3.5", "1.234.567", "1.2.3", "2026", "12 a", "9:00-10:00", "May", "yes"} {
		if Is(cell) {
			t.Errorf("%q is taken for a time", cell)
		}
	}
}
