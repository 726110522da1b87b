package read_test

import (
	"testing"

	"github.com/stablefp/stablefp/internal/dev/testkit"
)

// Each case is decided by one piece of evidence that no other test needs.
func TestEvidence(t *testing.T) {
	const bare = "x,ann\ny,bo,ann\n"
	const fromZero = "name,x,y\na,0,1\nb,0,1\nc,0,1\nd,0,1\ne,0,1\nf,0,1\n"
	check(t, []reading{
		{name: "blank names", want: seated, warning: "Email",
			files: ofStudents("Email,Who,Choice 1,Choice 2\n,ann,x,y\nb@b.c,bo,y\n")},
		{name: "a list of numbers has no gaps", want: "a[3|1] b[2|3] c[3|2] / 1[a] 2[b|c] 3[a|b|c]",
			files: files{"p": ",1,2,3\na,2,,1\nb,,1,2\nc,,2,1\n",
				"r": "id,Rank [a],Rank [b],Rank [c]\n1,1,,\n2,,1,2\n3,1,2,3\n"}},
		{name: "a whole name beats a part", source: byOrder, want: "Ann Lee[x] Bo Kim[y] / x[Ann Lee] y*2[Bo Kim]",
			files: files{"p": "First name,Last name,Choice 1\nAnn,Lee,x\nBo,Kim,y\n", "r": seats}},
		{name: "a whole name needs no more", source: byOrder, want: "ann[x] bo[y] / x[ann] y*2[bo]", warning: "Teacher",
			files: files{"p": "Name,Teacher name,Choice 1\nann,Lee,x\nbo,Kim,y\n", "r": seats}},
		{name: "names that do not come again", source: byOrder, want: "7[x] 9[y] 4[y] / x[7] y*2[9|4]", warning: "Name",
			files: files{"p": "Name,Student ID,Choice 1\nann,7,x\nbo,9,y\nann,4,y\n", "r": seats}},
		{name: "a rarer mark", source: byOrder, want: "a[x|y] b[y] c[x] / x[a|c] y*2[a|b]",
			files: files{"p": "a;x,y\nb;y\nc;x\n", "r": seats}},
		{name: "a rank beats a score", want: seated, warning: "score",
			files: ofStudents("student,school,rank,score\nann,x,1,10\nann,y,2,20\nbo,y,1,30\n")},
		{name: "plain seats beat vague ones", err: "1. 2 proposers, 2 receivers and 3 seats",
			files: files{"p": students,
				"r": "school,parking spots,seats,choice 1,choice 2\nx,7,1,ann\ny,9,2,bo,ann\n"}},
		{name: "the first sheet proposes", want: byName, warning: "taken for the proposers",
			files: one(workbook(map[string][][]string{"A": rows("ann,x,y\nbo,y\n"), "B": rows(bare)}))},
		{name: "a matrix with no corner", files: ofStudents("x,y\nann,1,2\nbo,,1\n"), source: flags("--matrix=ranks"),
			want: seated},
		{name: "everybody gives a 0", files: files{"p": fromZero, "r": seats},
			source: flags("--matrix=ranks", "--ties=order"),
			err:    "--matrix proposers=ranks-from-0"},
		{name: "both ranks in a cell", files: one(",x,y\nann,\"1,1\",\"2,2\"\nbo,,\"1,1\"\n"),
			err: "and then the receiver's"},
		{name: "seats in two columns", source: byOrder, err: "added up",
			files: files{"p": students, "c": "school,quota 1,quota 2\nx,1,0\ny,1,1\n"}},
		{name: "seats at the end", files: files{"p": students, "r": "x,ann,1\ny,bo,ann,2\n"}, err: "receivers=@last"},
		{name: "seats with no names", files: files{"p": students, "r": bare, "c": "1\n2\n"}, err: "in the order of"},
		{name: "brackets are ties if there are ties", source: flags("--ties=lottery", "--seed=1"), warning: "one tie",
			files: files{"p": students, "r": "x,(ann)\ny,\"(bo, ann)\"\n"}, want: "ann[x|y] bo[y] / x[ann] y[bo|ann]"},
	})
}

func TestRules(t *testing.T) {
	const tiers = "name,Favorite,Fine\nann,x;y,\nbo,,y\n"
	const vetoes = "name,choice 1,choice 2,Not this one\nann,x,y,x\nbo,y,,none\n"
	const grid = "name,x,y\nann,Dream,Fine\nbo,Never,Fine\n"
	check(t, []reading{
		{name: "vetoes are no choices", files: ofStudents(vetoes), want: seated, warning: "--exclude-column"},
		{name: "vetoes", files: ofStudents(vetoes), source: flags("--exclude-column=Not this one"),
			want: seated + " xann:x"},
		{name: "forced", files: ofStudents(vetoes), source: flags("--force-column=@4"), want: seated + " +ann:x"},
		{name: "tiers", files: ofStudents(tiers), source: flags("--tier-columns=Favorite,Fine"),
			err: `"x" and "y" are tied`},
		{name: "words", files: ofStudents(grid), err: "--word-order"},
		{name: "words in order", files: ofStudents(grid),
			source: flags("--word-order=Dream,Fine", "--unacceptable=Never"),
			want:   seated},
		{name: "a word with no place", files: ofStudents(grid), source: flags("--word-order=Dream,Fine"),
			err: `"Never", in the column "x", is not among the words`},
		{name: "a scale is a doubt", files: ofStudents("name,Rank [x],Rank [y]\nann,1,2\nbo,,1\n"),
			source: flags("--strict"), err: "low is taken to be good"},
		{name: "a whole column at fault",
			files: ofStudents("name,choice 1,choice 2,choice 3\nann,x,y,red\nbo,y,,blue\n"),
			err:   `nothing in "choice 3" names a receiver`},
		{name: "a supervisor's cap", source: byOrder, want: "ann[x|y] bo[y] / x[ann] y*2[ann|bo]",
			warning: "supervisor has",
			files:   files{"p": students, "r": "project,seats,Supervisor max load\nx,1,2\ny,2,2\n"}},
		{name: "several places", want: seated, warning: "several places for one person",
			files: ofStudents("name,Number of courses wanted,choice 1,choice 2\nann,2,x,y\nbo,1,y\n")},
		{name: "a mark for fixed places",
			files:  ofStudents("name,Prearranged,choice 1,choice 2\nann,yes,x,y\nbo,no,y\n"),
			source: flags("--strict"), err: "suggests fixed places"},
		{name: "words under times", source: flags("--seats=1", "--word-order=Good,Fine", "--ties=order"),
			files:   files{"p": "name,Mon 9:00 - 10:00,Tue 9:00 - 10:00,Wed 9-10\nann,Fine,Good,\nbo,,Fine,Good\n"},
			warning: "the 3 named",
			want: "ann[Tue 9:00 - 10:00|Mon 9:00 - 10:00] bo[Wed 9-10|Tue 9:00 - 10:00] / Mon 9:00 - 10:00[ann] " +
				"Tue 9:00 - 10:00[ann|bo] Wed 9-10[bo]"},
		{name: "a header of names", err: "--header-rows proposers=1",
			files: files{"p": "Rider,P1,P2,P3\nann,P2,P1,P3\n", "r": "P1,ann\nP2,ann\nP3,ann\n"}},
		{name: "a choice or its rank", err: "can be read in", files: files{"p": "id,choice 1\n1,x\n2,x\n3,x\n",
			"r": "id,choice,Sija\nx,1,2\nx,2,3\nx,3,1\n"}},
		{name: "no choices", files: files{"p": "name,town\nann,Leek\nbo,Upton\n", "r": seats},
			err: "cannot tell which columns hold the choices"},
		{name: "a grid with no names", files: one("Major,x,y,z\nA,1,,2\nA,,1,2\nB,2,,1\nA,,,1\n"),
			source: flags("--seats=2", "--ties=order"), err: "--name-column proposers=none"},
		{name: "the unlisted are accepted", files: files{"p": students, "r": "x,ann\ny,bo\n"},
			source: flags("--accept-unlisted"), want: byName},
		{name: "lists in brackets", files: one("ann: [x, y]\nbo: [y]\n\nx: [ann]\ny: [bo, ann]\n"), want: byName,
			warning: "--brackets tie"},
		{name: "too many voters", source: flags("--seats=1", "--ties=order"), err: "more than the limit",
			files: files{"p": "# DATA TYPE: soi\n# ALTERNATIVE NAME 1: x\n# ALTERNATIVE NAME 2: y\n16000000: 1,2\n"}},
	})
}

func TestRoommates(t *testing.T) {
	const want = "1[2|3] 2[3|1] 3[1|2] / 1[2|3] 2[3|1] 3[1|2]"
	var cases []reading
	for _, text := range []string{
		"3\n1: 2 3\n2: 3 1\n3: 1 2\n", "3\n1 2 3\n2 3 1\n3 1 2\n", "1: 2, 3\n2: 3, 1\n3: 1, 2\n",
		"id,choice 1,choice 2\n1,2,3\n2,3,1\n3,1,2\n",
		"person,partner,rank\n1,2,1\n1,3,2\n2,3,1\n2,1,2\n3,1,1\n3,2,2\n",
	} {
		cases = append(cases, reading{name: text, files: one(text), source: flags("--roommates"), want: want})
	}
	check(t, append(cases,
		reading{name: "no ids", files: one("3\n2 3\n3 1\n1 2\n"), source: flags("--roommates", "--layout=text-bare"),
			want: want},
		reading{name: "cut short", files: one("4\n1: 2 3\n2: 3 1\n3: 1 2\n"), source: flags("--roommates"),
			err: "promises 4"},
	))
	l := one("name,email,choice 1\nann,a@b.c,bo\nbo,b@b.c,ann\n").loader(flags("--roommates"))
	testkit.Must(l.Market())
	testkit.Equal(t, "the notices", "in:1: ignored 1 column: \"email\"\n", told(l, "all"))
}
