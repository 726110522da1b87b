package campaign

var roommatesModel model
