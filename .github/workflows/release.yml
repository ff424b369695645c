# Releases the version in package.json. It publishes the image, tags the release tree (scripts/release-tree.js) with
# action.yml pinned to that image, and only then moves the tags that users follow. The tagged commit is on no branch.
name: Release
on: workflow_dispatch
permissions: {}
concurrency:
  group: release
  cancel-in-progress: false

jobs:
  test:
    if: github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: '24'
      - run: .ci/run
      - run: npm run test:image

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
      packages: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: '24'
      - name: Name the release
        run: |
          version=$(node --print 'require("./package.json").version')
          if git ls-remote --exit-code --tags origin "refs/tags/v$version"; then
            echo "::error file=package.json::v$version is already released. Raise the version."
            exit 1
          fi
          [[ $version == *-* ]] && prerelease=true || prerelease=false
          {
            echo "VERSION=$version"
            echo "PRERELEASE=$prerelease"
            echo "IMAGE=ghcr.io/${GITHUB_REPOSITORY,,}"
          } >>"$GITHUB_ENV"
      - name: Write the release tree
        run: |
          npm ci --ignore-scripts
          npm run release:tree -- "$RUNNER_TEMP/tree"
      - uses: docker/setup-qemu-action@v3
      - uses: docker/setup-buildx-action@v3
      - name: Publish the image under its version
        env:
          TOKEN: ${{ github.token }}
        run: |
          docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<<"$TOKEN"
          docker buildx build --push --platform linux/amd64,linux/arm64 \
            --label "org.opencontainers.image.source=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" \
            --tag "$IMAGE:$VERSION" --metadata-file "$RUNNER_TEMP/image.json" .
      - name: Pin action.yml to the image, and push the tag
        run: |
          digest=$(node --print 'require(process.env.RUNNER_TEMP + "/image.json")["containerimage.digest"]')
          node scripts/pin-image.js "$RUNNER_TEMP/tree/action.yml" "$IMAGE@$digest"
          export GIT_INDEX_FILE=$RUNNER_TEMP/index
          git --work-tree "$RUNNER_TEMP/tree" add --all --force
          # The commit has no parent: this token may not push a change to .github/workflows, which the tree leaves out.
          commit=$(git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
            commit-tree -m "Release v$VERSION" -m "Built from $GITHUB_SHA." "$(git write-tree)")
          git tag "v$VERSION" "$commit"
          git push origin "refs/tags/v$VERSION"
      - name: Move the major version and latest
        if: env.PRERELEASE == 'false'
        run: |
          git push origin "+refs/tags/v$VERSION:refs/tags/v${VERSION%%.*}"
          docker buildx imagetools create --tag "$IMAGE:${VERSION%%.*}" --tag "$IMAGE:latest" "$IMAGE:$VERSION"
      - name: Announce the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "v$VERSION" --verify-tag --prerelease="$PRERELEASE" --notes "Built from $GITHUB_SHA."
