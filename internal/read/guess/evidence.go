package guess

// All that can speak against a layout. The weights of a candidate add up to its doubt, which is 0 for a usual
// layout that explains every cell. Only differences matter, and they only put the candidates in order.

const (
	// Candidates within margin of the least doubt are rivals: none is used unless all that can be
	// parsed give the same market.
	margin = 3
	// A weight of unusual keeps a candidate from being a rival of the usual one.
	unusual = margin + 1
	// unlikely is for one that should win only when nothing else fits.
	unlikely = 2*unusual + 1
	// faulty is for a fault in every cell. One fault in many is a slip, and many are the wrong layout.
	faulty = 30
)

// The cells, and the way round that a table lies.
var (
	hiddenSheet        = weighs(unusual, "a hidden sheet is read")
	rareSeparator      = weighs(unusual, "another mark parts more of the lines")
	prefLibNumbers     = weighs(unusual, "the alternatives are known by number, though the file names them")
	cornerless         = weighs(unusual, "the header would lack its first cell, and the table is no matrix")
	cornerlessWords    = asks(0, "the first row is taken for a header that lacks its first cell")
	turnedProposers    = weighs(unusual, "the proposers are in the columns of their matrix")
	turnedNumbers      = weighs(1, "a matrix of numbers is turned unasked")
	turnedAsInR        = asks(1, "each column is taken for one person")
	turnedLists        = weighs(unusual+1, "the lists run down the columns")
	turnedAmongNumbers = asks(0, "each column is taken for one person, though numbers could be read either way")
)

// The rows.
var (
	unexplained = weighs(12, "some cells have neither a heading nor a meaning")
)

// The names.
var (
	blankNames           = weighs(faulty, "some names are blank")
	repeatedNames        = weighs(faulty, "some names come again")
	sentTwice            = weighs(1, "a few names come again")
	partOfName           = weighs(1, "the names are headed as only a part of one")
	joinedFullName       = weighs(1, "a column that is headed as a whole name is joined to another")
	namesHeadedOtherwise = weighs(unlikely, "the names are headed as something else")
	vagueNameHeading     = weighs(1, "the heading does not say that these are the names")
	namesNotFirst        = weighs(unusual, "the names are not in the first column, and no heading points to them")
	idsFillRow           = weighs(margin, "the ids are out of order, and make each row as long as a complete list")
	rowNumbersAsNames    = weighs(2, "the names only count the rows")
	awkwardNames         = weighs(unusual+1, "the names look like times, or like cells that were not parted")
	unpartedNumbers      = weighs(2*unlikely, "each row is one name that starts with a number")
	joinedNames          = weighs(unusual+1, "two columns make the name, though no heading says so")
	noNames              = weighs(unusual+2, "no column holds the names")
	numberedUnasked      = asks(0, "the rows are taken to have no names or ids, and are numbered in order")
	chosenByPlace        = asks(unusual+1, "numbers in the lists are taken for places in the other table")
	namesAlone           = weighs(3*unlikely, "there are names alone, and the other side lists none of them")
)

// Lists.
var (
	unknownChoices         = weighs(faulty, "some choices name nobody")
	gapsInLists            = weighs(unusual, "lists of numbers have gaps")
	repeatsInLists         = weighs(unusual+2, "lists repeat a choice")
	choicesHeadedElsewhere = weighs(unusual, "another column is headed as the choices")
	plainChoicesLeftOut    = weighs(faulty, "an unusual layout leaves out a column that is plainly headed as choices")
	ranksAsChoices         = weighs(unusual, "the columns are headed as a survey heads its ranks")
	likeRanks              = asks(0, "the numbers are taken for choices, though their gaps or repeats suggest ranks")
	unheadedChoices        = asks(1, "the headings do not say which columns hold the choices")
	seatsAsChoices         = weighs(unusual, "the one column of choices adds up to the proposers, as seats would")
	bareColumnLeftOut      = asks(0, "a column with no heading is left out")
	namingColumnLeftOut    = asks(unusual+1, "a column that names the other side is left out")
	unwordedChoices        = asks(unusual+1, "every column that names the other side is taken for choices")
	gapInSeries            = asks(0, "the numbered headings have a gap, and the columns in it are taken for choices")
	listsUnderMatrixFlag   = weighs(unusual, "the numbers were said to be ranks or scores, and this table has none")
	numbersUnderMatrixFlag = weighs(unlikely, "the numbers were said to be ranks or scores, and are not read so")
	bracketsAsList         = weighs(unusual, "brackets around every list are not read as a tie, though there are ties")
	bracketsAsTie          = weighs(unusual, "square brackets around every list are read as a tie")
	lesserBrackets         = weighs(1, "brackets around every list are read in the less usual way")
)

// Matrices, long tables and their numbers.
var (
	notNumbers            = weighs(faulty, "some ranks or scores are no numbers")
	wordsAsRanks          = weighs(unusual+2, "the matrix holds words, whose order is not known")
	numberedQuestion      = weighs(1, "the headings end in a number that may name nobody")
	numberedHeadings      = asks(unusual+1, "the numbers in the headings are taken to name the other side")
	unlabelledMatrix      = weighs(unusual, "the matrix has no labels")
	unlabelledUnasked     = asks(2, "the columns have no labels, and are taken for the other side in order")
	numberInCorner        = weighs(unusual, "the header of the matrix could be one more row")
	idsAsScores           = weighs(unusual, "under numbered headings, the numbers look more like ids than ranks")
	columnsBesideMatrix   = weighs(faulty/2, "columns of numbers beside the matrix name nobody")
	listsAsLong           = weighs(2*unlikely, "other columns hold choices too")
	vagueLongChoice       = weighs(1, "the column of choices is not headed as the other table's names are")
	factAsLongChoice      = weighs(unusual+2, "the column of choices is headed as a rank or a fact")
	unheadedLongChoice    = weighs(unusual, "the column of choices holds numbers, under a heading that is not known")
	receiversScoreLeftOut = weighs(2, "a column of numbers beside the receivers' choices is left out")
	rowOrder              = asks(unusual+2, "the order of each person's rows is taken for their preference")
	repeatedRanks         = weighs(unlikely, "somebody gives the same rank in several rows")
	vagueRanks            = weighs(2, "the ranks lack either a heading that says so, or a count from 1")
	scoresInLong          = weighs(unusual, "the order comes from scores, which may be the other side's")
	unheadedRanks         = asks(unusual+1, "a column of numbers is taken for the ranks or scores")
	zeroAsRefusal         = weighs(2, "everybody gives one 0, and it is not read as the best rank")
	rankPairs             = asks(0, "each cell is taken for the proposer's rank and then the receiver's")
	lesserDirection       = weighs(1, "the numbers or their heading suggest the other direction")
)

// Seats.
var (
	seatsAfterID     = asks(unusual+2, "the number after each receiver's id is taken for its capacity")
	seatsAtEnd       = asks(0, "the number that ends each receiver's row is taken for its capacity")
	quotasAfterID    = asks(unusual+3, "the two numbers after each receiver's id are taken for its quotas")
	seatLine         = asks(unlikely, "a line of numbers is taken for the capacities")
	seatsAddedUp     = asks(0, "the columns of seats are added up")
	seatsInOrder     = asks(0, "the capacities have no names, and are taken in the order of the receivers")
	vagueSeats       = weighs(1, "the heading of the seats also says something else")
	unlikelySeats    = weighs(unusual, "the numbers give no sign of being seats")
	spareColumns     = weighs(unusual+2, "the receivers rank nobody, though they have columns that could be lists")
	seatsOrOneChoice = weighs(unusual, "the receivers' one column could be lists of one choice")
	seatsOfProposers = weighs(unusual, "the proposers' table has a column of seats")
	seatsNotFound    = weighs(unusual, "no column is plainly the capacity")
	seatsOfStrangers = weighs(faulty, "some rows of seats name no receiver")
	seatsMissing     = weighs(3*unusual, "some receivers have no row of seats")
	seatRowsLeftOut  = weighs(unlikely, "rows that are labelled as seats are not read so")
)

// The two sides together.
var (
	unusedChoices  = weighs(12, "some choices are not returned, or are left out")
	onlyProposers  = weighs(2*unlikely, "the file is taken to hold the proposers alone")
	fileLeftOut    = weighs(faulty, "one of the files is not read")
	sidesReversed  = weighs(unusual+1, "the names of the tables suggest that the other side proposes")
	secondProposes = weighs(unusual, "the second table is taken for the proposers")
	unlikeShapes   = weighs(2, "two tables of numbers are laid out differently")
	unlikeScales   = weighs(unusual,
		"one side gives ranks and the other scores, against the look of the numbers")
	unlikeMatrices          = asks(2*unusual, "the two matrices do not have the same labels, so one may be cut short")
	numberedChoicesAsMatrix = weighs(unusual, "both tables number their columns in one way, as tables of choices do")
	sheetOfBothLeftOut      = weighs(unlikely, "a sheet that names both sides is not read")
	sheetOfOneLeftOut       = weighs(margin, "a sheet that names one side is not read")
)

// Text with both sides.
var (
	brokenPromise   = weighs(unlikely, "the rows are not those that the header promises")
	sizesAsRows     = weighs(unlikely, "a line that could give a size is read as somebody's row")
	sizesAsTitle    = weighs(unusual, "a line that could give the sizes is not read so")
	couplesCounted  = weighs(1, "one number of the header is taken to count couples")
	longHeader      = weighs(unusual, "the header has more than the two sizes")
	testsCounted    = asks(2, "the first line is taken for a count of tests, and not of couples")
	rowsAfterNobody = weighs(2*unlikely, "the header promises nobody, and rows follow")
	rowsAfterEnd    = weighs(unusual+1, "numbers follow the rows that the header promises")
	rowTooMany      = weighs(unlikely-1, "there is one more row than the header promises")
	lengthsFirst    = asks(unusual, "each row is taken to start with the length of its list, and to have no id")
	noIDs           = asks(unusual+2, "the rows are taken to have no ids, and are numbered in order")
)
