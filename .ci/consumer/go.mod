module example.com/consumer

go 1.26.0

require github.com/stablefp/stablefp v0.0.0

require (
	github.com/agnivade/levenshtein v1.2.2 // indirect
	github.com/google/go-cmp v0.7.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/stablefp/stablefp => ../..
