// Command stablefp solves stable matching with forced and forbidden pairs, and tests other
// people's solvers. Run "stablefp help" for its commands.
package main

import (
	"os"

	"github.com/stablefp/stablefp/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
