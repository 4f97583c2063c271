packages:
  - packages/*
  - test
  - bench
  - examples/playground
  - examples/react
