// Package stablefp holds the types shared by the solvers, the oracle and the
// fuzzer, and their validation. It decides nothing about stability.
//
// Proposers and receivers rank each other strictly, and each side is numbered
// from 0. A pair is acceptable if each lists the other. A proposer has at most
// one partner, and a receiver at most as many as its capacity. An acceptable
// pair blocks a matching if the proposer is unmatched or prefers the receiver
// to his partner, and the receiver has a free seat or prefers him to one of its
// partners. A matching that no pair blocks is stable.
//
// To solve a market, use package fast. To judge an answer, use package oracle.
// To test a solver of your own, use package fuzz.
package stablefp
