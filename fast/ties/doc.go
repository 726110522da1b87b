// Package ties solves markets whose lists hold ties, without breaking them.
//
// A [stablefp.Stability] says which pairs block. Strong and super-stability are decided exactly, in polynomial
// time, and a market may have neither. A weakly stable matching always exists, but it is NP-hard to place the
// most or to meet constraints. So [Weak] searches, and its [Result] says how much of the answer is proved.
//
// Bad input yields a [*stablefp.InputError]. No function changes or retains the lists that it is given. Like
// package fast, this one shares no code with packages naive and oracle, which are there to check it.
package ties
