package audit

import "github.com/stablefp/stablefp"

// The data of the figures, as printed. People and rotations count from 1, and 0 is ∅.

// Figure 2, as the wives of men 1 to 8.
var (
	printedM0 = wives(3, 1, 7, 5, 4, 6, 8, 2)
	printedM1 = wives(1, 3, 7, 5, 4, 6, 8, 2)
	printedM2 = wives(3, 1, 4, 5, 2, 6, 8, 7)
	printedM4 = wives(1, 3, 4, 5, 2, 6, 8, 7)
	printedMz = wives(7, 8, 2, 1, 6, 4, 3, 5)

	figure2 = []stablefp.Matching{printedM0, printedM1, printedM2, printedM4, printedMz}
)

const figure2Caption = 4 // "Quatro casamentos estáveis"

var figure3 = []stablefp.Rotation{
	pairs(1, 3, 2, 1),
	pairs(3, 7, 5, 4, 8, 2),
	pairs(4, 5, 7, 8, 6, 6),
	pairs(1, 1, 6, 5, 8, 7),
	pairs(2, 3, 3, 4),
	pairs(4, 8, 7, 6, 5, 2),
	pairs(3, 3, 8, 1),
	pairs(2, 4, 5, 8, 6, 7),
	pairs(1, 5, 5, 7, 8, 3),
	pairs(3, 1, 7, 2, 5, 3, 4, 6),
}

// A row of Figure 6 is a man, a woman, γ and θ.
type row [4]int

var figure6 = []row{
	{1, 3, 0, 1}, {3, 4, 2, 5}, {3, 1, 7, 10},
	{2, 1, 0, 1}, {4, 8, 3, 6}, {7, 2, 6, 10},
	{3, 7, 0, 2}, {7, 6, 3, 6}, {5, 3, 9, 10},
	{5, 4, 0, 2}, {5, 2, 2, 6}, {4, 6, 6, 10},
	{8, 2, 0, 2}, {3, 3, 5, 7}, {1, 7, 9, 0},
	{4, 5, 0, 3}, {8, 1, 4, 7}, {2, 8, 8, 0},
	{7, 8, 0, 3}, {2, 4, 5, 8}, {3, 2, 10, 0},
	{6, 6, 0, 3}, {5, 8, 6, 8}, {4, 1, 10, 0},
	{1, 1, 1, 4}, {6, 7, 4, 8}, {5, 6, 10, 0},
	{6, 5, 3, 4}, {1, 5, 4, 9}, {6, 4, 8, 0},
	{8, 7, 2, 3}, {5, 7, 8, 9}, {7, 3, 10, 0},
	{2, 3, 1, 5}, {8, 3, 7, 9}, {8, 5, 9, 0},
}

func wives(women ...int) stablefp.Matching {
	for i := range women {
		women[i]--
	}
	return women
}

// pairs takes a man and a woman in turn.
func pairs(people ...int) (list []stablefp.Pair) {
	for i := 0; i < len(people); i += 2 {
		list = append(list, stablefp.Pair{Proposer: people[i] - 1, Receiver: people[i+1] - 1})
	}
	return list
}
