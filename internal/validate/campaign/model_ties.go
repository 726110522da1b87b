package campaign

var tiedModel model
