// Package market is a two-sided market with names: load it, ask it, and get the reasons.
//
// [Load] reads the files that the stablefp command reads, and [New] takes lists from Go.
// [Market.With] adds constraints. [Market.Solve] returns the best stable matching that meets
// them, or an [*Infeasible] error that says why there is none.
//
// A solution is a stable matching that meets the constraints. A rank is a 1-based place in a
// list as it was given, so excluded and one-sided entries keep their places. If ties were kept, it is
// the number of a tier, and [Market.Place] says what was proved of the matching that it finds.
//
// Markets and matchings never change, and are safe for concurrent use.
package market
