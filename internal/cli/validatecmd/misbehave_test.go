package validatecmd_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stablefp/stablefp"
	"github.com/stablefp/stablefp/internal/dev/testkit"
	"github.com/stablefp/stablefp/internal/validate/engine"
	"github.com/stablefp/stablefp/internal/validate/problem"
	"github.com/stablefp/stablefp/internal/validate/wire"
)

// misbehave is a solver that is right below three proposers, and from there on does what its
// arguments say.
func misbehave() {
	out := bufio.NewWriter(os.Stdout)
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<26)
	cache := map[string]stablefp.Answer{}
	// Only the first process to make the directory holds its replies back.
	flushes := os.Args[1] != "unflushed" && (os.Args[1] != "late-once" || os.Mkdir("started", 0o700) != nil)
	for lines.Scan() {
		var request wire.Request
		if err := json.Unmarshal(lines.Bytes(), &request); err != nil {
			panic(err)
		}
		key := fmt.Sprint(request.Proposers, request.Receivers, request.Capacities)
		answer, known := cache[key]
		if !known {
			c := testkit.Must(wire.Read[problem.Problem](request.Question))
			answer = testkit.Must(engine.Fast.Solve(request.Task, c))
		}
		if os.Args[1] == "stale" {
			cache[key] = answer
		}
		reply := wire.NewReply(request.Task, answer)
		reply.Set("id", request.ID)
		for _, how := range os.Args[1:] {
			if len(request.Proposers)+len(request.People) >= 3 {
				spoil(how, request, reply)
			}
		}
		fmt.Fprintf(out, "%s\n", testkit.Must(json.Marshal(reply)))
		if flushes && out.Flush() != nil {
			return
		}
	}
	if err := out.Flush(); err != nil {
		panic(err)
	}
}

// spoil takes an argument such as "hang", or "hang@12" for only from 12 proposers.
func spoil(how string, request wire.Request, reply wire.Reply) {
	how, from, limited := strings.Cut(how, "@")
	if limited && len(request.Proposers) < testkit.Must(strconv.Atoi(from)) {
		return
	}
	noise := bytes.Repeat([]byte("x"), 1<<16)
	switch how {
	case "crash":
		fmt.Fprintln(os.Stderr, "boom \x1b[31m")
		os.Exit(3)
	case "hang":
		time.Sleep(time.Hour)
	case "flood":
		for {
			testkit.Must(os.Stdout.Write(noise))
		}
	case "chatty":
		testkit.Must(os.Stderr.Write(noise))
	case "debug":
		fmt.Println("got here")
	case "id":
		reply.Set("id", request.ID+1)
	case "error":
		reply.Set("error", "out of cheese")
	case "infeasible":
		reply.Set("matching", nil)
	case "silent":
		delete(reply, "matching")
	case "tired":
		if request.ID > 10 {
			os.Exit(0)
		}
	case "no-rotations":
		reply.Set("rotations", []int{})
	case "no-order":
		delete(reply, "precedes")
	case "decline":
		reply.Set("unsupported", "too big")
	case "no-seats":
		if slices.Contains(request.Capacities, 0) {
			reply.Set("error", "a receiver has no seat")
		}
	case "flaky":
		// Each process counts itself in a file, and every third is wrong.
		if request.ID == 0 {
			runs, _ := os.ReadFile("runs") // there is none at first
			if err := os.WriteFile("runs", append(runs, '.'), 0o600); err != nil || len(runs)%3 != 1 {
				return
			}
		}
		reply.Set("matching", nil)
	}
}
