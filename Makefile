ADDR ?= 127.0.0.1:8080
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)

LINT_VERSION := 2.15.0
OWN_LINT := .build/golangci-lint-$(LINT_VERSION)/golangci-lint
LINT = $(if $(findstring version $(LINT_VERSION) ,$(shell golangci-lint version 2>/dev/null)),golangci-lint,$(OWN_LINT))
TAGS := shared,interop,bench
NODE_MODULES := web/node_modules/.package-lock.json

# Go's test cache cannot see what the tests compile for themselves, the wasm included.
GO_TEST := go test -count=1 -timeout=30m
# The packages that have a test behind the build tag $(1).
tagged = $$(grep -rlE --include='*_test.go' --exclude-dir=node_modules '^//go:build (.*[ (])?$(1)\b' . | xargs -n1 dirname | sort -u)
# All but web/, whose browser driver does not compile for a browser.
JS_PACKAGES = $$(GOOS=js GOARCH=wasm go list -e ./... | sed 's|^github.com/lcdlab/lcdlab|.|' | grep -v '^./web')

.PHONY: serve site test test-interop test-shared lint bench dist clean

serve: ## build the site and serve it; needs Go alone
	go run ./cmd/lcdlab serve --addr $(ADDR)

site: ## write the static site to dist/site
	rm -rf dist/site
	go run ./cmd/lcdlab site dist/site

test: $(NODE_MODULES) ## the plain tests, those in Chromium included
	@.ci/need chromium nodejs gcc g++ python3
	$(GO_TEST) ./...

test-interop: $(NODE_MODULES) ## the tests against other people's tools
	@.ci/need chromium nodejs gcc g++ python3 git firefox-esr mkdocs sigrok-cli gcc-avr avr-libc arduino-core-avr simavr libsimavr-dev libelf-dev device-tree-compiler
	$(GO_TEST) -tags interop $(call tagged,interop)

test-shared: $(NODE_MODULES) ## the tests that replay recordings kept outside the repository
	@.ci/need chromium nodejs gcc g++ python3
	$(GO_TEST) -tags shared $(call tagged,shared)

lint: $(NODE_MODULES) ## Go, native and for the browser, and the JavaScript's types
	@test $(LINT) != $(OWN_LINT) || $(MAKE) -s $(OWN_LINT)
	go vet -tags $(TAGS) ./...
	GOOS=js GOARCH=wasm go vet -tags $(TAGS) $(JS_PACKAGES)
	$(LINT) run ./...
	GOOS=js GOARCH=wasm $(LINT) run $(JS_PACKAGES)
	cd web && node_modules/.bin/tsc -p tsconfig.json && node_modules/.bin/tsc -p tsconfig.worker.json

bench: ## every speed and size figure, native and in Chromium
	@.ci/need chromium
	$(GO_TEST) -p 1 -run '^$$' -bench . -benchmem ./...
	$(GO_TEST) -tags bench ./web -run Bench -v

dist: ## release archives, and a zip of the static site, in dist/
	go run ./internal/site/dist -version '$(VERSION)' -o dist

clean:
	rm -rf .build dist web/node_modules

$(NODE_MODULES): web/package-lock.json
	@.ci/need nodejs npm
	cd web && npm ci --no-audit --no-fund

$(OWN_LINT):
	GOBIN='$(CURDIR)/$(@D)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)
