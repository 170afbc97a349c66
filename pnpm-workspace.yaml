packages:
  - packages/*
  - samples/*
  - test/toolchains
  - test/hosts
  - bench
