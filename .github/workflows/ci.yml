name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# The runners' chromium has no usable sandbox.
env:
  UEOC_TEST_BROWSER: /usr/bin/google-chrome

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: .ci/run

  neo4j:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        version: ["5.26", latest]
    services:
      neo4j:
        image: neo4j:${{ matrix.version }}
        env:
          NEO4J_AUTH: neo4j/only-for-tests
          NEO4J_server_memory_heap_max__size: 1g
        ports: ["7687:7687"]
        options: >-
          --health-cmd "cypher-shell -u neo4j -p only-for-tests 'RETURN 1'"
          --health-interval 5s --health-timeout 20s --health-retries 40
    env:
      UEOC_TEST_NEO4J_URI: neo4j://localhost:7687
      UEOC_TEST_NEO4J_PASSWORD: only-for-tests
      # For the tests that restart a server or need an empty one.
      UEOC_TEST_NEO4J_IMAGE: neo4j:${{ matrix.version }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: scripts/test --filter Needs=Neo4j

  driver:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: scripts/test-driver
