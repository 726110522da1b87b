package bench

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"testing"
)

// These time whole processes in which reading is most of the work.

// asTable writes one side as a table of choices with names, and with seats if there are any.
func asTable(b *testing.B, lists [][]int, own, others string, seats []int) string {
	return saved(b, func(w io.Writer) error {
		out := bufio.NewWriter(w)
		header := own + ",choices\n"
		if seats != nil {
			header = own + ",capacity,choices\n"
		}
		fmt.Fprint(out, header)
		var row []byte
		for a, list := range lists {
			row = strconv.AppendInt(append(row[:0], own[0]), int64(a), 10)
			if seats != nil {
				row = strconv.AppendInt(append(row, ','), int64(seats[a]), 10)
			}
			for _, choice := range list {
				row = strconv.AppendInt(append(row, ',', others[0]), int64(choice), 10)
			}
			_, _ = out.Write(append(row, '\n')) // Flush reports the error
		}
		return out.Flush()
	})
}

func BenchmarkMillionToCSV(b *testing.B) {
	const want = "proposer,receiver"
	need(b, "wc")
	binary, in := command(b), national(1_000_000)
	text := asText(b, in)
	students := asTable(b, in.Proposers, "student", "program", nil)
	programs := asTable(b, in.Receivers, "program", "student", in.Capacities)
	fromText := newProcess(b, want, binary, "solve", "--csv", "--with-capacities", text)
	t := race(b,
		fromText.run,
		run(b, want, binary, "solve", "--csv", "--proposers", students, "--receivers", programs),
		run(b, text, "wc", "-w", text))
	b.ReportMetric(t[0]*1e3, "ms")
	b.ReportMetric(t[0]/t[2], "×wc")
	b.ReportMetric(t[1]/t[0], "tables×text")
	b.ReportMetric(fromText.peakMB, "MB")
}
