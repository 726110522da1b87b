// Package proof has no Go code but its tests. The directory holds a specification of stable matching
// in Coq, a solver and the paper's theorems proved from it, and the script "build", which checks the
// proofs and writes the extracted program. See docs/proofs.md.
//
// Package [github.com/stablefp/stablefp/oracle/proved] is the same program in Go. The tests here are of the
// OCaml program's driver. They need the build tag "coq", and its absolute path in STABLEFP_PROVED.
package proof
