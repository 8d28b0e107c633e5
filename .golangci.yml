version: "2"

run:
  build-tags: [shared, interop, bench]
  allow-parallel-runners: true

linters:
  default: standard
  enable: [errorlint, gocritic, nilerr, unconvert, usetesting, wastedassign]
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt]
