package read_test

import "testing"

func TestChoiceTables(t *testing.T) {
	const students, schools = "ann,x,y\nbo,y\n", "x,ann\ny,bo,ann\n"
	proposers := func(content string) files { return files{"p": content, "r": schools} }
	receivers := func(content string) files { return files{"p": students, "r": content} }
	const numbers = "1,2,1\n2,1,2\n"
	check(t, []reading{
		{name: "bare", files: proposers(students), want: byName},
		{name: "header and padding", files: proposers("Student,Choice 1,Choice 2,Choice 3\nann,x,y,NA\n,,,\nbo,,y,\n"),
			want: byName},
		{name: "semicolons and spaces", files: proposers("sep=;\nname; 1st choice; 2nd choice\n\"ann\" ; x ;Y\nbo;y\n"),
			want: byName},
		{name: "tabs, one heading", files: proposers("name\tpreferences\nann\tx\ty\nbo\ty\n"), want: byName},
		{name: "lists in one cell", files: proposers("name,choices\nann,\"x, y\"\nbo,y\n"), want: byName},
		{name: "columns out of order", files: proposers("name,second choice,first choice\nann,y,x\nbo,,y\n"),
			want: byName},
		{name: "names last", files: files{"p": "choice 2,choice 1,name\ny,x,ann\n,y,bo\n",
			"r": "seats,choice 2,choice 1,school\n1,,ann,x\n2,ann,bo,y\n"}, want: seated},
		{name: "wordy first column", files: files{"p": "sent,name,choice 1,choice 2\nMon 5 Jan at 9,ann,x,y\nMon 5 " +
			"Jan at 10,bo,y\n", "r": "sent,name,choice 1,choice 2\n1,x,ann\n2,y,bo,ann\n"},
			want: byName, warning: `"sent"`},
		{name: "capacities first", files: files{"p": students, "r": schools, "c": "capacity,school\n1,x\n2,y\n"},
			want: seated},
		{name: "capacities in words", files: files{"p": students, "r": schools, "c": "school,seats\nex,one\nwhy,two\n"},
			err: "c:2: unknown receiver"},
		{name: "another language", files: proposers("Schüler,Wahl 1,Wahl 2\nann,x,y\nbo,y\n"), want: byName},
		{name: "title and notes", files: proposers("Intake 2026,,\n,,\nname,choice 1,choice 2\nann,x,y\nbo,y\n\n" +
			"Source: the office\n"), want: byName, warning: "p:7: ignored 1 row as notes"},
		{name: "form export", files: proposers("Timestamp,Name,Current school,Choice 1,Choice 2\n9:00,ann,y,x,y\n" +
			"9:05,bo,x,y\n"), want: byName,
			warning: `ignored "Current school", though the cells`},
		{name: "a year is no choice", files: files{"p": "id,year,choice 1,choice 2\n1.0,2,1,2\n2.0,1,2.0,1\n",
			"r": numbers}, want: numeric, warning: `ignored 1 column: "year"`},
		{name: "numbers under plain headings", files: files{"p": "id,year,a,b\n1,2,1,2\n2,1,2,1\n", "r": numbers},
			err: "the headings do not say which columns"},
		{name: "columns by flag", files: files{"p": "id,year,a,b\n1,2,1,2\n2,1,2,1\n", "r": numbers},
			source: flags("--choice-columns", "a,b"),
			want:   numeric, warning: `"year"`},
		{name: "numbered header", files: files{"p": "id,1,2\n1,1,2\n2,2,1\n", "r": numbers},
			err: "--matrix proposers="},
		{name: "numbered headers on both sides", want: numeric, warning: "for a matrix, use --matrix",
			files: files{"p": "id,1,2\n1,1,2\n2,2,1\n", "r": "id,1,2\n" + numbers}},
		{name: "numbered headers over gaps", err: "--matrix proposers=ranks", files: files{
			"p": "id,P1,P2,P3\n1,2,,1\n2,1,2,3\n3,3,1,2\n", "r": "id,S1,S2,S3\n1,3,1,2\n2,2,3,1\n3,1,3,2\n"}},
		{name: "perhaps a matrix", files: files{"p": "student,project 1,project 2\n1,1,2\n2,2,1\n", "r": numbers},
			want:    numeric,
			warning: "for a matrix, use --matrix"},
		{name: "numbered header over names", files: proposers("id,1,2\nann,x,y\nbo,y\n"), want: byName},
		{name: "two series", files: proposers("name,choice 1,reason for choice 1\nann,x,near\nbo,y,far\n"),
			want: "ann[x] bo[y] / x[ann] y[bo|ann]", warning: `"reason for choice 1"`},
		{name: "no header for an extra column", files: proposers("ann,a@b.c,x,y\nbo,b@b.c,y\n"), want: byName,
			warning: `ignored 1 column: "@2"`},
		{name: "someone who lists nobody", files: proposers("cy\n" + students + "Dee Ray\n"),
			want: "cy[] ann[x|y] bo[y] Dee Ray[] / x[ann] y[bo|ann]", warning: "if it is a heading"},
		{name: "a misspelt first row is no header", files: proposers("cy,yy\n" + students),
			err: `p:1: in the list of "cy": unknown receiver "yy"`},
		{name: "tie in a cell", files: proposers("ann,(x y)\nbo,y\n"), err: "are tied"},
		{name: "cut inside quotes", files: proposers("ann,x,y\nbo,\"y"), err: "p:2:"},
		{name: "capacity column", files: receivers("school,seats,choice 1,choice 2\nx,1,ann\ny,2.0,bo,ann\n"),
			want: seated},
		{name: "upper quota", files: receivers("school,Upper quota,choice 1,choice 2\nx,1,ann\ny,2,bo,ann\n"),
			want: seated},
		{name: "lower quota", files: receivers("school,Lower quota,Max,choice 1\nx,0,1,ann\ny,1,2,bo\n"),
			err: `r:3: "y" has the lower quota "1"`},
		{name: "lower quota passed over", files: receivers("school,Lower quota,Max,choice 1,choice 2\nx,0,1,ann\n" +
			"y,1,2,bo,ann\n"), source: flags("--capacity-column", "Max"),
			want: seated, warning: `"Lower quota": lower quotas are not modelled`},
		{name: "seats of some kind", files: receivers("school,parking spots,choice 1,choice 2\nx,1,ann\ny,2,bo,ann\n"),
			want: seated, warning: `"parking spots" is taken for the capacity`},
		{name: "capacity by position", files: receivers("x,1,ann\ny,2,bo,ann\n"), source: withCapacities, want: seated},
		{name: "blank capacity", files: receivers("school,capacity,choice 1\nx,,ann\n y,1,bo,ann\n"),
			err: `r:2: the capacity of "x" must be`},
		{name: "sides swapped", files: proposers("name,capacity,choice 1\nann,1,x\nbo,1,y\n"),
			err: "the wrong way round"},
		{name: "capacity file", files: files{"p": students, "r": schools, "c": "school,places\nY,2\n"}, want: seated,
			warning: `no capacity for 1 receiver, starting with "x"`},
		{name: "a thousand or one", files: files{"p": students, "r": schools, "c": "x;1\ny;1.000\n"},
			err: "c:2: the capacity of \"y\" must be"},
		{name: "capacity twice", files: files{"p": students, "r": schools, "c": "y,2\ny,3\n"},
			err: "c:2: the capacity of \"y\" is given twice"},
	})
}

func TestMatrices(t *testing.T) {
	const (
		byStudent, bySchool                     = ",x,y\nann,1,2\nbo,,1\n", ",ann,bo\nx,1,0\ny,2,1\n"
		byStudentTransposed, bySchoolTransposed = ",ann,bo\nx,1,\ny,2,1\n", ",x,y\nann,1,2\nbo,NA,1\n"
		seats                                   = "x,1\ny,2\n"
		square                                  = "id,1,2\n1,1,2\n2,2,1\n"
	)
	ranks, scores := flags("--matrix", "ranks"), flags("--matrix", "scores")
	check(t, []reading{
		{name: "choosers in rows", files: files{"p": byStudent, "r": bySchool}, source: ranks, want: byName},
		{name: "proposers in rows", files: files{"p": byStudent, "r": bySchoolTransposed}, source: ranks, want: byName,
			warning: "taken to be the proposers"},
		{name: "receivers in rows", files: files{"p": byStudentTransposed, "r": bySchool, "c": seats}, source: ranks,
			want: seated},
		{name: "chosen in rows", files: files{"p": byStudentTransposed, "r": bySchoolTransposed, "c": seats},
			source: ranks, want: seated},
		{name: "labels settle nothing", files: files{"p": square, "r": "id,1,2\n1,2,1\n2,0,1\n"}, source: ranks,
			err: "--people-in receivers=columns"},
		{name: "by flag", files: files{"p": square, "r": "id,1,2\n1,2,1\n2,1,2\n"},
			source: flags("--matrix", "ranks", "--rows", "choosers"), want: numeric},
		{name: "decimal commas", files: files{"p": "Scores\n;x;y\nann;0,9;0,25\nbo;0;10\n",
			"r": "ann\tbo\nx\t1\t0\ny\t9\t10\n"}, source: scores, want: byName, warning: "a title"},
		{name: "tie", files: files{"p": ",x,y\nann,0.5,.50\nbo,0,1\n", "r": bySchool}, source: scores,
			err: `p:2: in the list of "ann": "x" and "y" are tied`},
		{name: "thousands", files: files{"p": ";x;y\nann;1.250;900\nbo;0;1\n", "r": bySchool}, source: scores,
			err: "could have decimals or thousands"},
		{name: "negative", files: files{"p": ",x,y\nann,1,-2\nbo,,1\n", "r": bySchool}, source: scores,
			err: `p:2: "-2", in the column "y", is negative`},
		{name: "numbered labels", source: ranks, want: "1[2] 2[2] 3[1] / 1[] 2[3|2]", warning: "one-sided",
			files: files{"p": ",1,2\n1,,1\n2,,1\n3,1,\n", "r": ",1,2,3\n1,,,\n2,,2,1\n"}},
		{name: "perhaps scores", files: files{"p": ",x,y\nann,40,90\nbo,,70\n", "r": bySchool}, source: ranks,
			want: byName, warning: "--matrix proposers=scores"},
		{name: "row missing", files: files{"p": ",x,y\nann,1,2\n", "r": bySchool}, source: ranks, err: "cut short"},
		{name: "row cut", files: files{"p": ",x,y\nann,1,2\nbo,1", "r": bySchool}, source: ranks,
			err: "p:3: the file is cut short"},
		{name: "never by a guess", files: files{"p": byStudent, "r": bySchool}, err: "--matrix proposers=scores"},
	})
}
