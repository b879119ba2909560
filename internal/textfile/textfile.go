// Package textfile reads an input file and decodes it to UTF-8.
package textfile

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"pushcheck/model"
)

// maxSize is many times the largest model of a building.
const maxSize = 1 << 30

// File is a decoded file, whose lines all end in a line feed.
type File struct {
	model.InputFile
	Text string
	// Notes warns of an encoding that had to be guessed.
	Notes []model.Diagnostic
}

// Read reads a file. Its errors are model.Diagnostic values.
func Read(path string) (*File, error) {
	data, err := readLimited(path)
	var cause *fs.PathError
	if errors.As(err, &cause) {
		err = cause.Err
	}
	if err != nil {
		return nil, model.Diagnostic{
			Severity: model.Error, Code: "unreadable", Source: model.Source{File: path},
			Message: "cannot read the file: " + err.Error(), Remedy: "check the path",
		}
	}
	return Decode(path, data)
}

func readLimited(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // only read
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil && info.Size() <= maxSize {
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(f, maxSize+1)); err != nil {
		return nil, err
	}
	if data.Len() > maxSize {
		return nil, errors.New("it is larger than 1 GiB")
	}
	return data.Bytes(), nil
}

// Decode decodes the contents of a file.
func Decode(path string, data []byte) (*File, error) {
	sum := sha256.Sum256(data)
	f := &File{InputFile: model.InputFile{Path: path, SHA256: hex.EncodeToString(sum[:])}}
	if wide := utf16Of(data); wide != nil {
		data, _ = wide.NewDecoder().Bytes(data) // it replaces what it cannot decode
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, model.Diagnostic{
			Severity: model.Error, Code: "binary-file", Source: model.Source{File: path}, Message: "this is not a text file",
			Remedy: "for a SAP2000 .sdb, use the .$2k beside it, or File > Export > SAP2000 .s2k Text File",
		}
	}
	if data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")); !utf8.Valid(data) {
		line := 1
		for text := range bytes.Lines(data) {
			if !utf8.Valid(text) {
				break
			}
			line++
		}
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data)
		f.Notes = append(f.Notes, model.Diagnostic{
			Severity: model.Warning, Code: "code-page", Source: model.Source{File: path, Line: line},
			Message: "the file is not UTF-8 and was read as Windows-1252, so names may be misspelt; numbers are not affected",
			Remedy:  "save it as UTF-8",
		})
	}
	f.Text = strings.ReplaceAll(strings.ReplaceAll(string(data), "\r\n", "\n"), "\r", "\n")
	return f, nil
}

// utf16Of recognises UTF-16 by its mark, or by the zero bytes of its first two letters.
func utf16Of(b []byte) encoding.Encoding {
	switch {
	case len(b) < 4:
		return nil
	case b[0] == 0xff && b[1] == 0xfe, b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case b[0] == 0xfe && b[1] == 0xff, b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
