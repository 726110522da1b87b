package stablefp

// Roommates is a one-sided market with constraints. Lists run from best to worst, and may be incomplete or
// empty. An entry that is not returned never matches and never blocks. Nobody lists himself.
//
// A [Pair] is two people in either order, and a [Matching] gives each person's partner, or [Unmatched].
type Roommates struct {
	People [][]int // People[a] lists other people
	Constraints
}

// TaskRoommates asks for any stable matching of [Roommates] that meets the constraints. It is not among
// [Tasks], which a [Case] poses.
const TaskRoommates Task = "roommates"
