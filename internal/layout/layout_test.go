package layout_test

import (
	"slices"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/internal/layout"
	"pushcheck/model"
)

func TestStoreysAndGridsComeFromTheGeometry(t *testing.T) {
	m := fixture.School(t)
	// A stair landing between two columns is no floor, and a template's grid is no grid.
	m.Joints = append(m.Joints, model.Joint{Name: "a", Position: [3]float64{0, 0, 2}}, model.Joint{Name: "b", Position: [3]float64{4, 0, 2}})
	m.Frames = append(m.Frames, model.Frame{Name: "landing", I: "a", J: "b"})
	m.Storeys, m.Grids = nil, []model.GridLine{{Name: "x1", Coordinate: 0}, {Name: "x2", Coordinate: 7}}
	layout.Complete(m)
	var tops []float64
	for _, s := range m.Storeys {
		tops = append(tops, s.Top)
	}
	if !slices.Equal(tops, []float64{4, 7.3, 10.6, 13.9}) {
		t.Errorf("floors at %v", tops)
	}
	places := layout.New(m)
	for want, piece := range map[string]layout.Piece{
		"B/2": {{4, 6, 0}, {4, 6, 4}}, "B/2-3": {{4, 8.5, 4}, {4, 6, 4}}, "F-G/1": {{20, 0, 4}, {24, 0, 4}}, "x=2.00/1-2": {{2, 0, 4}, {2, 6, 4}},
	} {
		if got := places.Grid(piece); got != want {
			t.Errorf("%v is at %s, want %s", piece, got, want)
		}
	}
	if name := layout.LineName(model.X, 27); name != "AB" {
		t.Errorf("the 28th line is %s", name)
	}
}
