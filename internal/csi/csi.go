// Package csi splits the table text of CSI's programs into rows of named fields.
package csi

import (
	"fmt"
	"strings"

	"pushcheck/model"
)

// Table is all the rows under one title.
type Table struct {
	Title string // in upper case, with single spaces
	Line  int
	Rows  []Row

	keys    []key
	byLower map[string]int
	bySpelt map[string]int // as a caller or the file spells it; −1 if absent
}

type key struct {
	name  string
	line  int // where it first occurs
	asked bool
}

type field struct {
	key   int
	value string
}

// Row is one record.
type Row struct {
	Table  *Table
	Line   int
	fields []field
}

func (t *Table) find(name string) int {
	k, found := t.bySpelt[name]
	if !found {
		if k, found = t.byLower[strings.ToLower(name)]; !found {
			k = -1
		}
		t.bySpelt[name] = k
	}
	return k
}

// Get returns a field's value, whatever the case of its key, and notes that the field is understood.
func (r Row) Get(name string) (value string, found bool) {
	k := r.Table.find(name)
	if k < 0 {
		return "", false
	}
	r.Table.keys[k].asked = true
	for _, f := range r.fields {
		if f.key == k {
			return f.value, true
		}
	}
	return "", false
}

// Understand notes that fields are understood though they may not be asked for.
func (t *Table) Understand(names ...string) {
	for _, name := range names {
		Row{Table: t}.Get(name)
	}
}

// UnderstandAll notes that no field of the table needs to be asked for.
func (t *Table) UnderstandAll() {
	for k := range t.keys {
		t.keys[k].asked = true
	}
}

// Unasked visits the fields that were neither asked for nor understood.
func (t *Table) Unasked(visit func(name string, line int)) {
	for _, k := range t.keys {
		if !k.asked {
			visit(k.name, k.line)
		}
	}
}

// Recognise reports whether text looks like CSI's tables.
func Recognise(text string) bool {
	for line := range strings.Lines(text) {
		if _, found := title(strings.TrimSpace(line)); found {
			return true
		}
	}
	return false
}

func title(line string) (string, bool) {
	const mark = "TABLE:"
	if len(line) < len(mark) || !strings.EqualFold(line[:len(mark)], mark) {
		return "", false
	}
	return strings.Join(strings.Fields(strings.ToUpper(strings.ReplaceAll(line[len(mark):], `"`, " "))), " "), true
}

// Parse returns the tables in the order of the file. Its error is a model.Diagnostic.
func Parse(path, text string) ([]*Table, error) {
	var tables []*Table
	var current *Table
	var pool []field // rows take their fields from shared blocks
	byTitle := map[string]*Table{}
	number, continued, ended := 0, false, false
	fault := func(code, message, remedy string) error {
		d := model.Diagnostic{Severity: model.Error, Code: code, Message: message, Remedy: remedy, Source: model.Source{File: path, Line: number}}
		if current != nil {
			d.Table = current.Title
		}
		return d
	}
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		name, isTitle := title(line)
		switch {
		case ended && isTitle:
			return nil, fault("syntax", "a table follows END TABLE DATA", "move that line to the end of the file")
		case ended, line == "", line[0] == '$', current == nil && !isTitle:
		case strings.EqualFold(line, "END TABLE DATA"):
			ended = true
		case isTitle:
			if current, continued = byTitle[name], false; current == nil {
				current = &Table{Title: name, Line: number, byLower: map[string]int{}, bySpelt: map[string]int{}}
				byTitle[name], tables = current, append(tables, current)
			}
		default:
			if !continued {
				if cap(pool) < 256 {
					pool = make([]field, 0, 4096)
				}
				current.Rows = append(current.Rows, Row{Table: current, Line: number, fields: pool})
			}
			row := &current.Rows[len(current.Rows)-1]
			if continued = strings.HasSuffix(line, " _") || strings.HasSuffix(line, "\t_"); continued {
				line = line[:len(line)-1]
			}
			if err := row.split(line, number); err != nil {
				return nil, fault("syntax", err.Error(), "export the model again, or correct the line")
			}
			pool = row.fields[len(row.fields):]
		}
	}
	if !ended {
		return nil, fault("cut-off", "the file stops before END TABLE DATA, so part of the model may be missing", "export the model again")
	}
	return tables, nil
}

func blank(c byte) bool { return c == ' ' || c == '\t' }

func word(text string) (length int) {
	for length < len(text) && !blank(text[length]) {
		length++
	}
	return length
}

// split adds a line's Key=Value pairs to the row.
func (r *Row) split(line string, number int) error {
	for line != "" {
		if blank(line[0]) {
			line = line[1:]
			continue
		}
		name, rest, found := strings.Cut(line, "=")
		if !found || name == "" || word(name) < len(name) {
			return fmt.Errorf("expected Key=Value but found %q", line[:min(word(line), 40)])
		}
		value := rest[:word(rest)]
		line = rest[len(value):]
		if strings.HasPrefix(rest, `"`) {
			if value, line, found = cutQuoted(rest[1:]); !found {
				return fmt.Errorf("the quoted value of %s is not closed", name)
			}
		}
		t := r.Table
		k := t.find(name)
		if k < 0 {
			k, t.keys = len(t.keys), append(t.keys, key{name: name, line: number})
			clear(t.bySpelt)
			t.byLower[strings.ToLower(name)] = k
		}
		for _, f := range r.fields {
			if f.key == k {
				return fmt.Errorf("%s is given twice in one row", name)
			}
		}
		if value != "" {
			r.fields = append(r.fields, field{k, value})
		}
	}
	return nil
}

// cutQuoted ends a value at the first quote before a blank, so that a name may hold an inch mark.
func cutQuoted(text string) (value, rest string, found bool) {
	for k := range len(text) {
		if text[k] == '"' && (k+1 == len(text) || blank(text[k+1]) && !moreQuoted(text[k+1:])) {
			return text[:k], text[k+1:], true
		}
	}
	return "", "", false
}

// moreQuoted reports whether the next word is no Key=Value pair and a quote is still to come.
func moreQuoted(text string) bool {
	text = strings.TrimLeft(text, " \t")
	return !strings.Contains(text[:word(text)], "=") && strings.Contains(text, `"`)
}
