package ties

// LookingAtEveryStep lets a test end the context at any moment of a small search.
func (o Options) LookingAtEveryStep() Options {
	o.stepsPerLook = 1
	return o
}
