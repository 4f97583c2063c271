packages:
  - packages/*
  - test
  - bench
