package main

import (
	"context"
	"io"
	"os"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

// startProgress shows a bar on a terminal once a run has lasted a moment. It
// returns the function that moves the bar and the one that takes it away.
func startProgress(out io.Writer, label string) (set func(done float64), stop func()) {
	const total, patience = 1000, 500 * time.Millisecond
	if !isTerminal(out) {
		return nil, func() {}
	}
	shown := make(chan any)
	timer := time.AfterFunc(patience, func() { close(shown) })
	ctx, cancel := context.WithCancel(context.Background())
	container := mpb.NewWithContext(ctx, mpb.WithOutput(out), mpb.WithWidth(40), mpb.WithRenderDelay(shown))
	// One more than the total keeps the bar up while the reports are written.
	bar := container.AddBar(total+1, mpb.PrependDecorators(decor.Name(label+" ")), mpb.AppendDecorators(decor.Percentage()), mpb.BarRemoveOnComplete())
	return func(done float64) { bar.SetCurrent(int64(done * total)) }, func() {
		defer cancel()
		if timer.Stop() {
			cancel()
		}
		bar.Abort(true)
		container.Wait()
	}
}

func isTerminal(out io.Writer) bool {
	file, ok := out.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
