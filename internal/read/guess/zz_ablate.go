package guess

var signs []*sign

func register(s *sign) *sign { signs = append(signs, s); return s }

// Off is scratch.
func Off(i int) (string, func()) {
	if i >= len(signs) {
		return "", nil
	}
	old := *signs[i]
	signs[i].weight, signs[i].confirm = 0, false
	return old.says, func() { *signs[i] = old }
}
