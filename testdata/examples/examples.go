// Package examples embeds the built-in examples, one to a folder.
package examples

import "embed"

// Files holds the examples. The first line of each project.yaml describes it.
//
//go:embed school
var Files embed.FS
