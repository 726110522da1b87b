package ties

import "slices"

// A worklist is a queue that holds each agent at most once.
type worklist struct {
	queue  []int32
	queued []bool
}

func fullWorklist(agents int32) worklist {
	w := worklist{make([]int32, agents), slices.Repeat([]bool{true}, int(agents))}
	for a := range agents {
		w.queue[a] = a
	}
	return w
}

func (w *worklist) push(agent int32) {
	if !w.queued[agent] {
		w.queued[agent] = true
		w.queue = append(w.queue, agent)
	}
}

func (w *worklist) pop() (agent int32, ok bool) {
	if len(w.queue) == 0 {
		return none, false
	}
	agent, w.queue = w.queue[0], w.queue[1:]
	w.queued[agent] = false
	return agent, true
}
