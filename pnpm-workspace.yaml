packages:
  - packages/*
  - samples/*
  - test/toolchains
  - bench
