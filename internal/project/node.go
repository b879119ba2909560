package project

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"

	"pushcheck/internal/message"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// maxFaults keeps a file that is wrong throughout from burying the first cause.
const maxFaults = 20

type document struct {
	path    string
	anchors map[string]ast.Node
	faults  []error
}

// node is a value in the file, or the absence of one. Reading a bad value
// records a fault and gives zero, so that one pass finds every mistake.
type node struct {
	doc   *document
	value ast.Node // nil if absent
	name  string
	line  int
}

func parse(path, text string) (node, error) {
	doc := &document{path: path, anchors: map[string]ast.Node{}}
	root := node{doc: doc, name: "the project", line: 1}
	file, err := parser.ParseBytes([]byte(text), 0)
	var located yaml.Error
	switch {
	case errors.As(err, &located) && located.GetToken() != nil:
		root.line = located.GetToken().Position.Line
		root.fail("syntax", "check the indentation, which must use spaces, and quote text that holds \": \" or \" #\"", "%s", located.GetMessage())
	case err != nil:
		root.fail("syntax", "correct the YAML", "%v", err)
	default:
		for _, one := range file.Docs {
			if _, directive := one.Body.(*ast.DirectiveNode); one.Body == nil || directive {
				continue
			}
			if root.value != nil {
				root.child("", one.Body).fail("syntax", "remove the --- line", "a second YAML document starts here")
			}
			for _, n := range ast.Filter(ast.AnchorType, one.Body) {
				anchor := n.(*ast.AnchorNode)
				doc.anchors[anchor.Name.GetToken().Value] = anchor.Value
			}
			root = root.child(root.name, one.Body)
		}
	}
	return root, errors.Join(doc.faults...)
}

// child wraps a value, following an alias. An alias is never expanded, so it cannot blow up.
func (n node) child(name string, value ast.Node) node {
	c := node{doc: n.doc, name: name, value: value, line: value.GetToken().Position.Line}
	switch v := value.(type) {
	case *ast.AnchorNode:
		c.value = v.Value
	case *ast.AliasNode:
		if c.value = n.doc.anchors[v.Value.GetToken().Value]; c.value == nil {
			c.fail("syntax", "define it with &", "there is no anchor %s", v.Value.GetToken().Value)
		}
	}
	if _, null := c.value.(*ast.NullNode); null {
		c.value = nil
	}
	return c
}

func (n node) given() bool { return n.value != nil }

func (n node) source() model.Source { return model.Source{File: n.doc.path, Line: n.line} }

func (n node) fail(code, remedy, format string, args ...any) {
	if len(n.doc.faults) < maxFaults {
		n.doc.faults = append(n.doc.faults, message.Fault(n.source(), code, remedy, format, args...))
	}
}

// required records a fault if the value is absent.
func (n node) required() node {
	if !n.given() {
		n.fail("missing-key", "add it", "%s is missing", n.name)
	}
	return n
}

// entries returns a mapping's values in order, named by their keys.
func (n node) entries() (values []node) {
	mapping, ok := n.value.(*ast.MappingNode)
	if !ok {
		if n.given() {
			n.fail("bad-value", "write them as key: value", "%s must hold keys and values", n.name)
		}
		return nil
	}
	for _, pair := range mapping.Values {
		value := n.child(pair.Key.GetToken().Value, pair.Value)
		value.line = pair.Key.GetToken().Position.Line
		values = append(values, value)
	}
	return values
}

// fields checks a mapping's keys, and returns a function that looks one up.
func (n node) fields(keys ...string) func(key string) node {
	values := n.entries()
	for _, v := range values {
		if !slices.Contains(keys, v.name) {
			nearest := slices.MinFunc(keys, func(a, b string) int { return distance(v.name, a) - distance(v.name, b) })
			v.fail("unknown-key", fmt.Sprintf("did you mean %q? The keys here are %s", nearest, strings.Join(keys, ", ")), "unknown key %q in %s", v.name, n.name)
		}
	}
	return func(key string) node {
		if k := slices.IndexFunc(values, func(v node) bool { return v.name == key }); k >= 0 {
			return values[k]
		}
		return node{doc: n.doc, name: key, line: n.line}
	}
}

// distance counts the edits that turn one word into another, ignoring case.
func distance(a, b string) int {
	s, t := []rune(strings.ToLower(a)), []rune(b)
	row := make([]int, len(t)+1)
	for j := range row {
		row[j] = j
	}
	for i := range s {
		diagonal := row[0]
		row[0]++
		for j := range t {
			if s[i] != t[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(t)]
}

// list returns a sequence's items. A single value counts as a list of one.
func (n node) list() (items []node) {
	sequence, ok := n.value.(*ast.SequenceNode)
	if !ok {
		if n.given() {
			return []node{n}
		}
		return nil
	}
	for _, item := range sequence.Values {
		items = append(items, n.child(n.name, item).required())
	}
	return items
}

// text returns a scalar as it was written, so that a revision "01" keeps its zero.
func (n node) text() string {
	switch v := n.value.(type) {
	case nil:
		return ""
	case *ast.LiteralNode:
		return strings.TrimSpace(v.Value.Value)
	case *ast.StringNode, *ast.IntegerNode, *ast.FloatNode, *ast.BoolNode, *ast.InfinityNode, *ast.NanNode:
		return strings.TrimSpace(v.GetToken().Value)
	}
	n.fail("bad-value", "give one plain value", "%s must be a single value", n.name)
	return ""
}

func (n node) texts() (list []string) {
	for _, item := range n.list() {
		list = append(list, item.text())
	}
	return list
}

// choice returns one of some words, whatever its case, or "" if the value is absent.
func (n node) choice(words ...string) string {
	text := n.text()
	if k := slices.IndexFunc(words, func(w string) bool { return strings.EqualFold(w, text) }); k >= 0 {
		return words[k]
	}
	if n.given() {
		n.fail("bad-value", "use one of "+strings.Join(words, ", "), "%s cannot be %q", n.name, text)
	}
	return ""
}

func (n node) flag(absent bool) bool {
	if word := n.choice("true", "false", "yes", "no"); word != "" {
		return word == "true" || word == "yes"
	}
	return absent
}

// measure is a dimension with the values that a building can have, in kN and m.
// The bounds catch a forgotten unit.
type measure struct {
	units.Dimension
	low, high float64
}

func (n node) quantity(m measure, absent float64) float64 {
	if !n.given() {
		return absent
	}
	text := n.text()
	value, err := units.Parse(text, m.Dimension)
	switch {
	case err != nil:
		n.fail("bad-value", "", "%s: %v", n.name, err)
	case value < m.low || value > m.high:
		remedy := "a bare number is in the first of these units: " + units.Examples(m.Dimension)
		if m.Dimension == units.None {
			remedy = "use " + units.Examples(m.Dimension)
		}
		n.fail("bad-value", remedy, "%s is %s, outside the range %g to %g", n.name, text, m.low, m.high)
	default:
		return value
	}
	return max(absent, m.low)
}

func (n node) count(low, high, absent int) int {
	value := n.quantity(measure{units.None, float64(low), float64(high)}, float64(absent))
	if value != math.Floor(value) {
		n.fail("bad-value", "use a whole number", "%s is %g", n.name, value)
	}
	return int(value)
}
