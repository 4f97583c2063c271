packages:
  - packages/*
  - test
  - bench
  - examples/playground
  - examples/react
# The tests' peers work without their install scripts. Naming them keeps pnpm from warning at each install.
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - "@scarf/scarf"
  - "@tree-sitter-grammars/tree-sitter-yaml"
  - core-js-pure
  - esbuild
  - tree-sitter
  - tree-sitter-json
  - examples/shop
