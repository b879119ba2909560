package evaluation

import "sync"

// meter adds up the progress of jobs that run at the same time.
type meter struct {
	lock   sync.Mutex
	done   []float64
	report func(float64)
}

func newMeter(jobs int, report func(float64)) *meter {
	return &meter{done: make([]float64, jobs), report: report}
}

func (m *meter) set(job int, done float64) {
	if m.report == nil {
		return
	}
	m.lock.Lock()
	defer m.lock.Unlock()
	m.done[job] = min(max(m.done[job], done), 1)
	total := 0.0
	for _, d := range m.done {
		total += d
	}
	m.report(total / float64(len(m.done)))
}
