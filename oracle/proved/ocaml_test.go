//go:build coq

// These tests hold the translation to Go against Coq's own extraction to OCaml. .ci/proofs runs them.

package proved_test

import (
	"bufio"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"testing"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/fast"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/wire"
	"github.com/stablefp/stablefp/oracle/proved"
)

// An ocaml is the program that oracle/proof/build writes, running.
type ocaml struct {
	t        *testing.T
	requests io.Writer
	replies  *bufio.Reader
}

func start(t *testing.T) ocaml {
	cmd := exec.Command(os.Getenv("STABLEFP_PROVED"))
	cmd.Stderr = os.Stderr
	requests, replies := testkit.Must(cmd.StdinPipe()), testkit.Must(cmd.StdoutPipe())
	if err := cmd.Start(); err != nil {
		t.Fatal("STABLEFP_PROVED must name the program that oracle/proof/build writes: ", err)
	}
	t.Cleanup(func() {
		_ = requests.Close() // Wait reports what matters
		if err := cmd.Wait(); err != nil {
			t.Errorf("the proved program: %v", err)
		}
	})
	return ocaml{t, requests, bufio.NewReader(replies)}
}

// ask sends a case, with the fields of a claim about it if the task is to judge one.
func (p ocaml) ask(task stablefp.Task, c stablefp.Case, claim wire.Reply) wire.Reply {
	p.t.Helper()
	request := []byte(wire.Request{Question: wire.Ask(task, c)}.String())
	if len(claim) > 0 {
		request[len(request)-1] = ','
		request = append(request, testkit.Must(json.Marshal(claim))[1:]...)
	}
	testkit.Must(p.requests.Write(append(request, '\n')))
	line, err := p.replies.ReadBytes('\n')
	var reply wire.Reply
	if err != nil || json.Unmarshal(line, &reply) != nil || reply.Has("error") {
		p.t.Fatalf("got %.300q, %v, in reply to %.2000s", line, err, request)
	}
	return reply
}

func (p ocaml) solve(c stablefp.Case) stablefp.Answer {
	p.t.Helper()
	return testkit.Must(p.ask(stablefp.TaskSolve, c, nil).Answer(stablefp.TaskSolve))
}

// accepts returns the verdict of one of the proved judges on a claim.
func (p ocaml) accepts(judge stablefp.Task, c stablefp.Case, claim stablefp.Answer) bool {
	p.t.Helper()
	var verdict bool
	reply := p.ask(judge, c, wire.NewReply(stablefp.TaskSolve, claim))
	if err := reply.Get("verdict", "a boolean", &verdict); err != nil {
		p.t.Fatal(err)
	}
	return verdict
}

func TestGoAgreesWithOCaml(t *testing.T) {
	program, rng, seen := start(t), seeded(), tally{}
	for name, c := range cases(600, 30) {
		inGo, poset := testkit.Must(proved.New(c)), testkit.Must(fast.NewPoset(c.Instance))
		verdicts := testkit.Must(proved.NewJudge(c))
		judge := func(task stablefp.Task, claim stablefp.Answer, verdict bool) {
			if verdict != program.accepts(task, c, claim) {
				t.Fatalf("%s: %s of %+v is %t in Go, and not in OCaml", name, task, claim, verdict)
			}
			seen[string(task)+" "+outcome(verdict)]++
		}
		testkit.Equal(t, name+": solve", program.solve(c), inGo.Solve())
		if isSmallLattice(c.Instance) {
			order := testkit.Must(program.ask("order", c, nil).Answer(stablefp.TaskPoset))
			testkit.Equal(t, name+": order", order, inGo.Poset())
		}
		for _, m := range nearby(rng, descend(rng, poset), len(c.Receivers)) {
			judge("judge-stable", stablefp.Answer{Matching: m}, inGo.Stable(m))
			judge("judge-answer", stablefp.Answer{Matching: m}, inGo.IsRight(stablefp.Answer{Matching: m}))
		}
		none := stablefp.Answer{Infeasible: true}
		judge("judge-answer", none, inGo.IsRight(none))
		ours := testkit.Must(fast.Solve(c))
		for _, near := range claimsNear(rng, ours.Rotations, rotationsOf(poset), len(c.Receivers)) {
			claim := stablefp.Answer{Matching: ours.Matching, Rotations: near.rotations}
			judge("judge-closed-set", claim, confirms(verdicts, proved.ClosedSet, claim))
			if !ours.Infeasible {
				judge("judge-answer", claim, inGo.IsRight(claim))
			}
			judge("judge-sequence", claim, inGo.IsSequence(claim.Rotations))
		}
	}
	for _, task := range []string{"judge-answer", "judge-stable", "judge-closed-set", "judge-sequence"} {
		seen.require(t, task+" accepted", task+" rejected")
	}
}
