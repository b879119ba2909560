export CGO_ENABLED := 0

LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)/golangci-lint
# The go tool leaves folders named testdata out of ./...
PACKAGES := ./... ./testdata/examples

.PHONY: build demo test lint bench

build:
	go build -o bin/ ./cmd/pushcheck

demo: build
	bin/pushcheck evaluate testdata/examples/school/project.yaml -o out

# The second run tests the factorisation as it is without AVX2.
test:
	go test $(PACKAGES)
	go test -tags purego ./solver/internal/kernel ./solver/internal/sparse

lint: $(LINT)
	go vet $(PACKAGES)
	$(LINT) run $(PACKAGES)

$(LINT):
	GOBIN="$(CURDIR)/$(dir $(LINT))" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

bench:
	go test -p 1 -run '^$$' -bench . -benchtime 3s ./cmd/pushcheck ./importers ./solver/internal/kernel ./solver/internal/sparse
