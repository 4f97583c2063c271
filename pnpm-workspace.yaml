packages:
  - packages/*
  - test
  - bench
  - examples/react
