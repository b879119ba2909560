// Package parallel runs independent jobs on all cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls job for 0 to n−1, and returns the errors in that order, so that
// what is reported does not depend on which job finished first.
func Each(n int, job func(k int) error) []error {
	errs := make([]error, n)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for k := int(next.Add(1) - 1); k < n; k = int(next.Add(1) - 1) {
				errs[k] = job(k)
			}
		})
	}
	workers.Wait()
	return errs
}
