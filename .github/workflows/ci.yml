name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: ['20.19', '24']
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      # Lint, types and format, then npm test, test:slow and test:package.
      - run: .ci/run

  image:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: '24'
          cache: npm
      - run: npm ci
      - run: npm run test:image

  container-action:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./
        with:
          source: fixtures/example
          base-url: /example/
          strict: true
          artifact-name: example-site

  # The release tree as users get it. On macOS and Windows it parses Markdown with WebAssembly.
  javascript-action:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
        with: { fetch-depth: 0, persist-credentials: false }
      - uses: actions/setup-node@v6
        with:
          node-version: '24'
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm run release:tree -- release
      - run: rm -rf node_modules
      - name: Build a project with a component
        uses: ./release/node
        with:
          source: fixtures/example
          base-url: /example/
          markdown: marked
          strict: true
          artifact-name: example-${{ matrix.os }}
      - name: Build the manual
        uses: ./release/node
        with:
          source: docs
          base-url: /manual/
          strict: true
          artifact-name: manual-${{ matrix.os }}
