package ties

// A nodeHeap has the nearest node first. Package container/heap would allocate for each entry.
type nodeHeap []heapEntry

type heapEntry struct {
	distance int64
	node     int32
}

func (h *nodeHeap) push(node int32, distance int64) {
	*h = append(*h, heapEntry{distance, node})
	entries := *h
	for i := len(entries) - 1; i > 0 && entries[i].distance < entries[(i-1)/2].distance; i = (i - 1) / 2 {
		entries[i], entries[(i-1)/2] = entries[(i-1)/2], entries[i]
	}
}

func (h *nodeHeap) pop() int32 {
	nearest, last := (*h)[0].node, len(*h)-1
	(*h)[0] = (*h)[last]
	*h = (*h)[:last]
	entries := *h
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && entries[child+1].distance < entries[child].distance {
			child++
		}
		if entries[i].distance <= entries[child].distance {
			break
		}
		entries[i], entries[child] = entries[child], entries[i]
	}
	return nearest
}
