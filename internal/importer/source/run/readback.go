package run

// Reading is a call that reads one of the chip's registers.
type Reading struct {
	Function string
	Register int64
}

// readBack gives a read the next of the values that Options.Answers has for it, if its own result is not known.
func (m *machine) readBack(function string, args []Arg, result Value) Value {
	if len(m.options.Answers) == 0 || result.known() {
		return result
	}
	for _, a := range args {
		read := Reading{function, a.N}
		if answers := m.options.Answers[read]; a.Kind == Int && m.answered[read] < len(answers) {
			m.answered[read]++
			m.frame.spoiled = true
			return Integer(answers[m.answered[read]-1])
		}
	}
	return result
}
