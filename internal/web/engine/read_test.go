package engine

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/read"
	"github.com/stablefp/stablefp/market"
)

const (
	graded = "Student,Grade,Age,First choice,Second choice\n" +
		"ann,70,19,north,south\nbo,90,21,north,south\ncy,90,20,north,south\n"
	seatsOnly = "School,Seats\nnorth,1\nsouth,1\n"
	ranking   = "School,Seats,First choice,Second choice,Third choice\nnorth,1,ann,bo,cy\nsouth,1,cy,bo,ann\n"
)

func (p *page) read(want status) readout {
	p.Helper()
	r := ask[readout](p, request{Op: "read"})
	if r.Status != want {
		p.Fatalf("got the status %q and the message %q, want %q", r.Status, r.Message, want)
	}
	return r
}

// partners returns who got what, once the command has agreed.
func (p *page) partners() string {
	p.Helper()
	p.agreesWithCommand()
	var pairs []string
	for _, row := range ask[excerpt[proposerRow]](p, request{Op: "proposers"}).Rows {
		pairs = append(pairs, row.Name+":"+row.Receiver)
	}
	return strings.Join(pairs, " ")
}

func (p *page) setRole(name, role string) {
	files := p.query.Input.Files
	files[slices.IndexFunc(files, func(f file) bool { return f.Name == name })].Role = role
}

func TestQuestionsLeadFromTheChoicesAloneToAMatching(t *testing.T) {
	p := openFiles(t, map[string]string{"students.csv": graded})
	in := &p.query.Input
	testkit.Equal(t, "proposers so far", 3, p.read(needsSeats).Readings[0].Proposers)
	in.Seats = "1"
	testkit.Equal(t, "columns", []string{"Grade", "Age"}, p.read(needsPriority).Columns)
	in.Priority = []priorityKey{{Column: "Grade"}}
	tied := p.read(needsTieBreak)
	testkit.Equal(t, "the tie", tie{"receivers", "north", [2]string{"bo", "cy"}}, *tied.Tie)
	testkit.Equal(t, "further columns", []string{"Age"}, tied.Columns)

	in.Ties = "order"
	testkit.Equal(t, "by order", "ann: bo:north cy:south", p.partners())
	in.Ties, in.Seed = "lottery", "7"
	testkit.Equal(t, "the tie-break", "lottery with seed 7", p.agreesWithCommand().TieBreak)
	in.Ties, in.Seed = "", ""
	in.Priority = append(in.Priority, priorityKey{Column: "Age", Low: true})
	testkit.Equal(t, "youngest first", "ann: bo:south cy:north", p.partners())
}

func TestRolesAreWorkedOutOrSaid(t *testing.T) {
	p := openFiles(t, map[string]string{"a.csv": ranking, "-": graded})
	const want = "stablefp solve --proposers ./- --receivers a.csv"
	testkit.Equal(t, "worked out", want, p.agreesWithCommand().Command)
	p.setRole("a.csv", roleReceivers)
	testkit.Equal(t, "one is said", want, p.agreesWithCommand().Command)

	for message, roles := range map[string][2]string{
		"the same as another file": {roleReceivers, roleReceivers},
		"those who apply":          {roleCapacities, roleReceivers},
		`say what "-" holds`:       {roleUnknown, roleMarket},
	} {
		p.setRole("-", roles[0])
		p.setRole("a.csv", roles[1])
		if got := p.read(refused).Message; !strings.Contains(got, message) {
			t.Errorf("%q: got %q", roles, got)
		}
	}
}

func TestLargeFilesGetALineThatLeavesNoGuess(t *testing.T) {
	remark := strings.Repeat("A remark. ", 1<<16)
	students := "Student,Remark,First choice,Second choice\n" +
		"ann," + remark + ",north,south\nbo," + remark + ",north,south\ncy,,south,north\n"
	p := openFiles(t, map[string]string{"students.csv": students, "schools.csv": ranking})
	if line := p.agreesWithCommand().Command; !strings.Contains(line, "--layout") {
		t.Error(line)
	}
}

func TestFilesOfCostsAndPairs(t *testing.T) {
	files := generated(t, "irving-leather -n 2")
	names := openFiles(t, files).solve().Lists.Proposers[0].Entries
	first, second := names[0].Proposer+","+names[0].Receiver, names[1].Proposer+","+names[1].Receiver
	maps.Copy(files, map[string]string{"costs.csv": first + ",5\n", "pairs.csv": second + "\n"})
	p := openFiles(t, files)
	p.setRole("costs.csv", "weights")
	p.setRole("pairs.csv", "forbid-file")
	p.query.Goal = market.ProposersBest
	p.agreesWithCommand()
	p.query.Goal = p.read(wasRead).Goal
	a := p.agreesWithCommand()
	testkit.Equal(t, "the goal", market.LeastWeight, p.query.Goal)
	testkit.Equal(t, "the cost", "5", a.Figures.Weight)
	testkit.Equal(t, "from a file", true, a.Rules[0].FromFile)

	p.query.Input.Files = p.query.Input.Files[1:]
	testkit.Equal(t, "the goal without costs", market.ProposersBest, p.read(wasRead).Goal)
}

func TestConstraintsOutlastACorrectionIfTheyFit(t *testing.T) {
	p := openFiles(t, map[string]string{"students.csv": graded, "schools.csv": ranking})
	p.query.Rules = rules("assign:bo:north force:gone:north assign:cy:north exclude:cy:south")
	r := p.read(wasRead)
	testkit.Equal(t, "kept", rules("assign:bo:north exclude:cy:south"), r.Rules)
	if told := strings.Join(r.Warnings, "\n"); strings.Count(told, "was dropped") != 2 {
		t.Error(told)
	}
}

func TestAFaultIsNamedAndCanBeWaived(t *testing.T) {
	p := openFiles(t, map[string]string{"students.csv": graded + "di,1,1,nroth,south\n", "schools.csv": seatsOnly})
	p.query.Input.Ties = "order"
	if got := p.read(refused).Message; !strings.Contains(got, "nroth") {
		t.Error(got)
	}
	p.query.Input.Switches = []string{"--drop-unknown"}
	if got := fmt.Sprint(p.read(wasRead).Notices); !strings.Contains(got, "nroth") {
		t.Errorf("the warnings are %q", got)
	}
	p.agreesWithCommand()
	p.query.Input.Extra = "--encoding 'open"
	p.read(refused)
}

// Each of the command's sample folders is dropped whole, and each reading that is offered is picked.
func TestTheCommandAgreesOnEveryKindOfFile(t *testing.T) {
	seen := map[status]int{}
	for _, dir := range testkit.Must(filepath.Glob("../../cli/testdata/files/*")) {
		files := map[string]string{}
		for _, path := range testkit.Must(filepath.Glob(filepath.Join(dir, "*"))) {
			files[filepath.Base(path)] = string(testkit.Must(os.ReadFile(path)))
		}
		if len(files) == 0 {
			continue
		}
		t.Run(filepath.Base(dir), func(t *testing.T) {
			p := openFiles(t, files)
			p.query.Input.Ties = "order"
			r := ask[readout](p, request{Op: "read"})
			seen[r.Status]++
			for _, reading := range r.Readings {
				if r.Status != wasRead {
					p.query.Input.Reading = reading.Flags
				}
				if reading.Needs == "" {
					p.read(wasRead)
					p.agreesWithCommand()
				}
			}
		})
	}
	if seen[wasRead] < 10 || seen[needsChoice] < 3 {
		t.Errorf("too few of one kind: %v", seen)
	}
}

func TestRolesBecomeFlags(t *testing.T) {
	p := openFiles(t, map[string]string{
		"students.csv": "Student,Grade,Choice 1,Choice 2,Not this\nann,1,north,south,north\nbo,2,north,south,\n",
		"schools.csv":  "School,Seats\nnorth,2\nsouth,1\n",
	})
	tops := p.read(needsPriority).Tops
	columns := tops[0].Plan.Columns
	columns[1].Role, columns[1].Low, columns[4].Role = read.RolePriority, true, read.RoleExclude
	c := ask[correction](p, request{Op: "correct", Plans: []*read.Plan{tops[0].Plan, tops[1].Plan}})
	testkit.Equal(t, "the priority", []priorityKey{{"Grade", true}}, c.Priority)
	p.query.Input.Reading, p.query.Input.Priority = c.Reading, c.Priority
	testkit.Equal(t, "the role", read.RoleExclude, p.read(wasRead).Tops[0].Plan.Columns[4].Role)
	testkit.Equal(t, "the partners", stablefp.Matching{1, 0}, p.agreesWithCommand().Partners)
}

func TestKeptTiesAreSearchedAndVerified(t *testing.T) {
	p := openFiles(t, map[string]string{"market.txt": "ann: x, y\nbo: x\n\nx: (ann, bo)\ny: ann\n"})
	p.query.Input.Ties = "keep"
	a := p.agreesWithCommand()
	testkit.Equal(t, "the search", &placing{MostPossible: 2, Settled: true}, a.Placing)
	testkit.Equal(t, "verified", true, ask[mark](p, request{Op: "verify", Partners: a.Partners}).Verified)
	unstable := stablefp.Matching{1, stablefp.Unmatched}
	testkit.Equal(t, "refuted", true, ask[mark](p, request{Op: "verify", Partners: unstable}).Refuted)
	p.query.Rules = rules("force:ann:y forbid:bo:x")
	if a = p.agreesWithCommand(); a.Feasible || a.Open || a.Reason == nil {
		t.Errorf("expected a no with its reason, got %+v", a)
	}
}
