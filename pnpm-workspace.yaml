packages:
  - packages/*
  - samples/*
  - test/toolchains
