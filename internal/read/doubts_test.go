package read_test

import (
	"strings"
	"testing"

	"github.com/stablefp/stablefp/internal/read"
)

func TestSeatsApartFromTheLists(t *testing.T) {
	const first, second, section = "ann: x, y\nbo: y\n\n", "x: ann\ny: bo, ann\n\n", "Capacities:\nx: 1\ny: 2\n\n"
	const men, women, want = "1 1 2\n2 2\n3 2 1\n", "1 3 1\n2 2 1 3\n", "1[1|2] 2[2] 3[2|1] / 1[3|1] 2*2[2|1|3]"
	check(t, []reading{
		{name: "a section last", files: one(first + second + section), want: seated, warning: "Capacities"},
		{name: "a section between", files: one(first + section + second), want: seated, warning: "Capacities"},
		{name: "a section first", files: one(section + first + second), want: seated, warning: "Capacities"},
		{name: "a section by flags", files: one(first + second + section), want: seated, warning: "Capacities",
			source: flags("--layout=text", "--lines=proposers=1-2", "--lines=receivers=4-5",
				"--layout=capacities=text-seats", "--lines=capacities=8-9")},
		{name: "a misspelt section", files: one(first + second + "Seats:\nx: 1\nyy: 2\n"),
			err: `unknown receiver "yy"`},
		{name: "a line", files: one(first + second + "seats: 1 2\n"), want: seated},
		{name: "a line is no free text", files: one("3 2\n" + men + women + "Capacities: 1 2\n"), want: want},
		{name: "a line under its heading", files: one("3 2\n" + men + women + "Capacities\n1 2\n"), want: want},
		{name: "too long under its heading", files: one("3 2\n" + men + women + "Capacities\n1 2 2\n"),
			err: "found 3 cells"},
		{name: "a line too long", files: one("1\n1: 1\n1: 1\nSeats: 2 2\n"), want: "1[1] / 1[1]", warning: "no seats"},
		{name: "a bare line first", files: one("3 2\n1 2\n" + men + women), err: "--capacity-line receivers=2"},
		{name: "a bare line last", files: one("3 2\n" + men + women + "1 2\n"), err: "--capacity-line receivers=7"},
		{name: "a bare line by flag", files: one("3 2\n" + men + "1 2\n" + women), source: flags("--capacity-line=5"),
			want: want},
		{name: "a row of a grid", source: flags("--matrix=ranks"), want: seated,
			files: files{"p": "name,x,y\nSeats,1,2\nann,1,2\nbo,,1\n", "r": "school,ann,bo\nx,1,\ny,2,1\n"}},
		{name: "a row that disagrees", source: flags("--matrix=ranks"), err: `"y" is 3 here, but 2 elsewhere`,
			files: ofStudents("name,x,y\nSeats,1,3\nann,1,2\nbo,,1\n")},
	})
}

func TestSeatsUnderAnUnknownHeading(t *testing.T) {
	with := func(proposers, x, y string) files {
		return files{"p": proposers, "r": "school,Bus,choice 1,choice 2\nx," + x + ",ann\ny," + y + ",bo,ann\n"}
	}
	check(t, []reading{
		{name: "too large for seats", files: with(students+"cy\n", "12", "7"),
			want: "ann[x|y] bo[y] cy[] / x[ann] y[bo|ann]", warning: "each receiver has 1 seat"},
		{name: "could be seats", files: with(students+"cy\n", "2", "3"), err: "--capacity-column receivers=Bus"},
		{name: "one each is enough", files: with(students, "1", "2"), want: byName, warning: "has 1 seat"},
		{name: "adds up to the proposers", files: with(students, "0", "2"), err: "--capacity-column receivers=Bus"},
		{name: "seats, and no choices", source: byOrder, want: "1[1] 2[2] 3[2] / 1[1] 2*2[2|3]", warning: "Teilnehmer",
			files: files{"p": "id,choice 1\n1,1\n2,2\n3,2\n", "r": "Kurs,Teilnehmer\n1,1\n2,2\n"}},
	})
}

func TestCouplesCountedBetweenTheSizes(t *testing.T) {
	// The rows also add up to two sides of four, with the header's last two lines among them.
	const rows = "1 1 2\n2 2\n3 1\n4 2\n1 2 3 1\n2 2 4 2 1\n"
	check(t, []reading{
		{name: "one", files: one("4\n1\n2\n" + rows), source: withCapacities, err: "couples are not supported"},
		{name: "none", files: one("4\n0\n2\n" + rows), source: withCapacities,
			want: "1[1|2] 2[2] 3[1] 4[2] / 1*2[3|1] 2*2[4|2|1]"},
	})
}

func TestRowsWithoutIDs(t *testing.T) {
	bare, lengths := flags("--layout=text-bare"), flags("--layout=text-lengths")
	const counted = "2\n2 1 2\n2 2 1\n2 2 1\n2 1 2\n"
	check(t, []reading{
		{name: "ids out of order", files: one("2\n1 2\n2 1\n2 1\n1 2\n"), err: "--layout text-bare"},
		{name: "no header", files: one(strings.Repeat("1 2 3\n2 3 1\n3 1 2\n\n", 2)), err: "--layout text-bare"},
		{name: "0 is somebody", files: one("2\n1 0\n1 0\n1 0\n1 0\n"), source: bare,
			want: "0[1|0] 1[1|0] / 0[1|0] 1[1|0]"},
		{name: "0 comes late", files: one("10 2\n" + strings.Repeat("1\n", 9) + "1 0\n9\n9 8 7 6 5 4 3 2 1 0\n"),
			source: bare, want: "0[1] 1[1] 2[1] 3[1] 4[1] 5[1] 6[1] 7[1] 8[1] 9[1|0] / 0[9] 1[9|8|7|6|5|4|3|2|1|0]"},
		{name: "0 is padding", files: one("2\n1 2\n2 0\n1 0\n2 1\n"), source: bare, want: "1[1|2] 2[2] / 1[1] 2[2|1]"},
		{name: "lengths offered", files: one(counted), err: "--layout text-lengths"},
		{name: "lengths", files: one(counted), source: lengths, want: numeric},
		{name: "a wrong length", files: one(strings.TrimSuffix(counted, " 2\n")), source: lengths,
			err: `in:5: the row gives its length as "2", but lists 1`},
	})
}

func TestLastNameFirst(t *testing.T) {
	tables := files{"p": "First,Last,Choice 1\nAnn,Lee,x\nBo,Kim,x\n",
		"r": "School,Choice 1,Choice 2\nx,\"Kim, Bo\",\"Lee, Ann\"\n"}
	const want = "Lee, Ann[x] Kim, Bo[x] / x[Kim, Bo|Lee, Ann]"
	check(t, []reading{
		{name: "found", files: tables, want: want},
		{name: "by flag", files: tables, source: flags("--name-column=proposers=Last+,+First"), want: want},
	})
}

func TestProposersWhoListNobody(t *testing.T) {
	const want = "ann[] bo[] / x[ann] y*2[bo|ann]"
	check(t, []reading{
		{name: "blank choices", files: ofStudents("name,choice 1\nann,\nbo,NA\n"), want: want, warning: "one-sided"},
		{name: "names alone", files: ofStudents("ann\nbo\n"), want: want, warning: "one-sided"},
		{name: "choices left out", files: ofStudents("name,choice 1,remark\nann,,ex\nbo,,why\n"),
			err: "no pair is acceptable"},
	})
}

func TestNumberedPairsTheWrongWayRound(t *testing.T) {
	const cycle, lists = "3\n1: 2\n2: 3\n3: 1\n1: 3\n2: 1\n3: 2\n", "1[2] 2[3] 3[1] / 1[3] 2[1] 3[2]"
	with := func(pairs string) files { return files{"in": cycle, "pairs": pairs} }
	forbid := read.Source{Forbid: read.PairSource{Files: []string{"pairs"}}}
	check(t, []reading{
		{name: "several", files: with("2,1\n3,2\n"), source: forbid, err: "only if the receiver comes first"},
		{name: "headed so", files: with("school,student\n2,1\n"), source: forbid, err: "only if the receiver comes"},
		{name: "one may be meant", files: with("2,1\n"), source: forbid, want: lists + " -2:1"},
		{name: "settled", files: with("proposer,receiver\n2,1\n3,2\n"), source: forbid, want: lists + " -2:1 -3:2"},
	})
}

func TestHeadingsThatSpeakAgainstTheReading(t *testing.T) {
	const seats, want = "school,seats\nx,1\ny,2\n", "ann[x|y] bo[y|x] / x[ann|bo] y*2[ann|bo]"
	const inCells, inColumns = "\nann,\"x, y\"\nbo,\"y, x\"\n", "\nann,x,y\nbo,y,x\n"
	var readings []reading
	for table, doubt := range map[string]string{
		`"Where would you like to go, if you can not stay?"` + inCells: "",
		`"If you can not stay, where would you like to go?"` + inCells: "",
		"Which schools can you NOT go to?" + inCells:                   "suggests vetoes",
		"Veto" + inCells:                                               "suggests vetoes",
		"Choice 1,Choice 2 (veto)" + inColumns:                         "--exclude-column 'Choice 2 (veto)'",
		"Choice 1,Choice 2 (won't do)" + inColumns:                     "suggests vetoes",
		"Choice 1 (not blank),Choice 2 (not blank)" + inColumns:        "",
		"Schools (select all that apply)" + inCells:                    "--tier-columns proposers=@2",
		"Rank them from worst to best" + inCells:                       "suggests the reverse",
		"Rank them from best to worst" + inCells:                       "",
		"Term 1 choice 1,Term 1 choice 2,Term 2 choice 1" + inColumns:  "several places for one person",
		"Choice 1,Choice 2,Dislike 1,Dislike 2\nann,x,y,x,y\nbo,y,x\n": "'Dislike 1' --exclude-column 'Dislike 2'",
		"Choice 1,Choice 2,Done\nann,x,y,x\nbo,y,x\n":                  "--choice-columns proposers=@2-4",
	} {
		r := reading{name: table, files: files{"p": "Student," + table, "r": seats}, err: doubt, want: want}
		r.source = flags("--ties=order", "--strict")
		readings = append(readings, r)
	}
	readings = append(readings, reading{name: "vetoes are no choices, even without --strict", err: "suggests vetoes",
		source: flags("--ties=order"),
		files:  files{"p": "Student,Which schools can you NOT go to?" + inCells, "r": seats}})
	check(t, append(readings, reading{name: "a teacher's cap", err: "the cap that a supervisor has",
		source: flags("--ties=order", "--strict", "--capacity-column=seats"),
		files:  files{"p": students, "r": "school,seats,Teacher,Teacher max\nx,1,K,1\ny,2,K,1\n"}}))
}

func TestAWordAmongRanks(t *testing.T) {
	const seats = "Project,Seats\nx,1\ny,2\nz,1\n"
	check(t, []reading{
		{name: "a grid", source: flags("--ties=keep", "--word-order=Love it,OK"), err: `"No way", in the column "z"`,
			files: files{"p": "Student,x,y,z\nann,Love it,OK,No way\nbo,Love it,No way,OK\ncy,OK,OK,Love it\n",
				"r": seats}},
		{name: "a long table", source: byOrder, err: `p:5: in the list of "bo": "veto"`,
			files: files{"p": "Student,Project,Rank\nann,x,1\nann,y,1\nbo,x,1\nbo,z,veto\ncy,z,2\ncy,y,1\n",
				"r": seats}},
		{name: "the diagonal", source: flags("--roommates"), err: "--layout grid",
			files: one(",ann,bo,cy,di\nann,X,1,2,3\nbo,3,X,1,2\ncy,2,3,X,1\ndi,1,2,3,X\n")},
	})
}

func TestAdviceForRoommates(t *testing.T) {
	const rows = "\nann,bo,cy\nbo,cy,ann\ncy,ann,bo\n"
	check(t, []reading{
		{name: "one reading", files: one("Name,Choice 1,Choice 2" + rows), err: "given. The choices name"},
		{name: "several", files: one("Name,First,Second" + rows), err: "given. The choices name"},
		{name: "ties", files: one("Name,Choice 1\nann,(bo cy)\nbo,ann\ncy,ann\n"), source: flags("--roommates"),
			err: "are tied; break ties with --ties lottery"},
		{name: "no sides", files: one("Name,Choice 1,Choice 2,Avoid\nann,bo,cy,cy\nbo,cy,ann\ncy,ann,bo\n"),
			source: flags("--roommates", "--strict"),
			err: "name people; if they are vetoes, use --exclude-column Avoid; " +
				"if that is right, use --ignore-column Avoid"},
	})
}
