package fuzz

// Seeds lets the package's own targets start from what [Fuzz] gives to others.
var Seeds = seeds
