// Package working holds the lines of a calculation, so that a report can show them.
package working

// Line is one quantity, in kN, m and s, with its formula or clause.
type Line struct {
	Symbol  string
	Value   float64
	Unit    string
	Meaning string
}

// Lines is a calculation in the order it was made.
type Lines []Line

// Add records a value and returns it.
func (l *Lines) Add(symbol string, value float64, unit, meaning string) float64 {
	*l = append(*l, Line{symbol, value, unit, meaning})
	return value
}
