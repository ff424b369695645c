# The container action. node/action.yml is generated from this file by `npm run docs:generate`.
name: Pagekiln
description: Build a static site, check every link and id, and upload it as a GitHub Pages artifact.
branding:
  icon: layers
  color: orange

# An input that mirrors a flag has no default here, so that leaving it out lets pagekiln.jsonc decide.
inputs:
  command:
    description: '`build` a site, or `check` the output of another generator.'
    default: build
  source:
    description: The folder or project file to build, or the folder to check.
    default: .
  out:
    description: 'The output folder. Default: `_site` in the source folder.'
  base-url:
    description: "The site's address, or only its path. Default: what the Pages API says."
  format:
    description: 'The format of the project. Default: detected.'
  markdown:
    description: 'The Markdown converter: `auto`, `pandoc` or `marked`.'
  strict:
    description: '`true` makes warnings fail the step too.'
  no-check:
    description: '`true` skips the site checks.'
  no-rewrite-urls:
    description: '`true` leaves root-absolute URLs without the base path.'
  baseline:
    description: 'The file of known findings. Default: `pagekiln-baseline.json`.'
  sarif:
    description: A file to write the findings to, as SARIF.
  offline:
    description: '`true` uses cached responses and makes no request.'
  safe:
    description: '`true` refuses project code and curl.'
  jobs:
    description: 'How many processes may work at once. Default: the number of cores.'
  dry-run:
    description: '`true` builds and checks, but writes and uploads nothing.'
  verbose:
    description: '`true` logs each file written.'
  quiet:
    description: '`true` logs neither notices nor the output of components.'
  cache-dir:
    description: 'The cache folder. Default: `.pagekiln` in the source folder.'
  no-cache:
    description: '`true` neither restores nor saves the cache.'
  cache-timeout:
    description: Seconds after which restoring or saving the cache is given up.
    default: '45'
  upload:
    description: 'Whether to upload a site without errors. Default: `true` for `build`, `false` for `check`.'
  artifact-name:
    description: The name of the artifact. deploy-pages must be given the same one as `artifact_name`.
    default: github-pages
  retention-days:
    description: How long the artifact is kept, and so how long its deployment can be run again.
    default: '1'
  include-hidden-files:
    description: '`true` also uploads names that start with a dot. `.well-known` always is; `.git` and `.github` never are.'
    default: 'false'
  token:
    description: The token for the Pages and Checks APIs. Components never see it.
    default: ${{ github.token }}

outputs:
  out:
    description: The folder of the site, relative to the workspace.
  base-url:
    description: The base URL that the site was built for.
  artifact-id:
    description: The id of the uploaded artifact; empty if none was.
  pages:
    description: The number of pages.
  rendered:
    description: How many pages were rendered.
  reused:
    description: How many pages came from the cache.
  errors:
    description: The number of errors.
  warnings:
    description: The number of warnings.
  cache-hit:
    description: '`true` if a cache was restored.'

runs:
  using: docker
  # A release replaces this with the digest of the published image.
  image: Dockerfile
  # Runners on Kubernetes do not read the image's own entry point.
  entrypoint: /opt/pagekiln/dist/container.js
  env:
    # The runner sets this for node actions only. Without it the client calls a service that no longer exists.
    ACTIONS_CACHE_SERVICE_V2: 'true'
