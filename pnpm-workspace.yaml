packages:
  - packages/*
  - samples/*
