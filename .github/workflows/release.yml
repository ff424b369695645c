# Releases the version in package.json: publishes the image, then tags a commit whose action.yml names that image.
# That commit is on no branch, so main keeps building from its own Dockerfile.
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
      - name: Name the release
        run: |
          version=$(jq --raw-output .version package.json)
          if git ls-remote --exit-code --tags origin "refs/tags/v$version"; then
            echo "::error file=package.json::v$version is already released. Raise the version."
            exit 1
          fi
          echo "VERSION=$version" >>"$GITHUB_ENV"
          echo "IMAGE=ghcr.io/${GITHUB_REPOSITORY,,}" >>"$GITHUB_ENV"
      - uses: docker/setup-qemu-action@v3
      - uses: docker/setup-buildx-action@v3
      - name: Publish the image
        env:
          TOKEN: ${{ github.token }}
        run: |
          docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<<"$TOKEN"
          docker buildx build --push --platform linux/amd64,linux/arm64 \
            --label "org.opencontainers.image.source=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" \
            --tag "$IMAGE:$VERSION" --tag "$IMAGE:${VERSION%%.*}" --tag "$IMAGE:latest" \
            --metadata-file "$RUNNER_TEMP/image.json" .
      - name: Pin action.yml to it, and tag
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          node scripts/pin-image.js action.yml "$IMAGE@$(jq --raw-output '."containerimage.digest"' "$RUNNER_TEMP/image.json")"
          git switch --detach
          git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
            commit --message "Release v$VERSION" action.yml
          git push --atomic origin "HEAD:refs/tags/v$VERSION" "+HEAD:refs/tags/v${VERSION%%.*}"
          gh release create "v$VERSION" --generate-notes
