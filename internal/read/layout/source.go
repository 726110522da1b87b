package layout

// A Source says where a market is and how to read it. Messages refer to its fields by the flags
// that set them, which are listed in [Flags].
type Source struct {
	File                 string // that holds both sides; or else
	Proposers, Receivers string // one file a side; or else
	Capacities           string
	Files                []string // whose roles are to be found

	Encoding string // of every file; empty to detect it
	Pins     Pins   // the parts of the layouts that are not to be guessed

	Pick   int  // which of the readings that are offered to use, from 1; or 0
	Strict bool // a doubt is an error

	HiddenRows string // KeepHidden, SkipHidden, or "" to keep them with a doubt

	Roommates   bool     // there is one side, whose people list each other
	Priority    []string // headings, each perhaps with ":low"
	Ties        Ties
	Seed        uint64
	HasSeed     bool
	KeepLast    bool // of several rows with one name
	DropUnknown bool // entries that name nobody
	Unlisted    bool // receivers accept the applicants whom they do not list

	Force, Forbid, Assign, Exclude PairSource
	Weights                        string // a file of pairs with their costs
}

// What to do with the rows that a sheet hides.
const (
	KeepHidden = "keep"
	SkipHidden = "skip"
)

// A PairSource gives pairs as A:B, in files, and in columns of the proposers' table.
type PairSource struct {
	Pairs, Files, Columns []string
}

// Ties says what to do about ties. The zero value refuses them.
type Ties string

// The rules for ties.
const (
	TiesOrder   Ties = "order"   // whoever is written first wins
	TiesLottery Ties = "lottery" // one seeded lottery for each side, shared by all lists
	TiesKeep    Ties = "keep"    // the lists stay in file order, and the market keeps its levels
)

// RolesAreOpen reports whether it is left to the data to say which table is which side's.
func (in *Input) RolesAreOpen() bool { return in.Proposers == "" && !in.Roommates }

// A PairKind is one kind of constraint, under the name of its flag.
type PairKind struct {
	Flag string
	*PairSource
}

// PairKinds returns the four kinds.
func (s *Source) PairKinds() []PairKind {
	return []PairKind{{"force", &s.Force}, {"forbid", &s.Forbid}, {"assign", &s.Assign}, {"exclude", &s.Exclude}}
}
