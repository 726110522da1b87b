package read

// A Plan is the top of a table with the role of each column, for a person to check and to correct.
type Plan struct {
	Header, Rows [][]string // as saved, but with a row for each person
	Columns      []Column
	// Numbers says what the columns of RoleNumber hold: "ranks", "ranks-from-0", "scores" or "rank-pairs".
	Numbers string
	// Words are the answers of a grid that holds words, best first. Unacceptable are those that refuse.
	Words, Unacceptable []string
}

// A Column is what one column of a table is taken for.
type Column struct {
	Heading string
	Role    Role
	Order   int  // among the columns of its kind, from 1; those with 0 follow, from left to right
	Low     bool // of a priority: low goes first
}

// A Role is what a column holds.
type Role string

// The roles.
const (
	RoleIgnored  Role = "ignored"
	RoleName     Role = "name"
	RoleChoice   Role = "choice"   // one choice, or a list in order
	RoleTier     Role = "tier"     // choices that are equally good
	RoleNumber   Role = "number"   // a rank, a score or a word: of a grid, or beside the one choice of a long table
	RoleSeats    Role = "seats"    // only the receivers have it
	RolePriority Role = "priority" // only the proposers have this and the following
	RoleExclude  Role = "exclude"  // vetoes
	RoleForbid   Role = "forbid"
	RoleAssign   Role = "assign" // a fixed place
	RoleForce    Role = "force"
)

// Corrected returns the flags that read the files as the plans of the reading's tables now say. They
// take the place of all earlier flags for layouts, priority columns and columns of pairs.
func (r Reading) Corrected() []string { return r.Flags }
