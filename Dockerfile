ARG BASE_IMAGE=node:24-trixie-slim

FROM ${BASE_IMAGE} AS bundle
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
# A release tag has dist/ and no sources. Every package but sharp is in the bundle, so the others are removed.
RUN if [ -d src ]; then node scripts/bundle.js; fi && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM ${BASE_IMAGE}
LABEL org.opencontainers.image.title="Pagekiln" org.opencontainers.image.licenses="MIT"
# zstd is for the Actions cache client, the Python packages for AWCM's components.
# safe.directory is a system setting because the runner replaces HOME, and root does not own the checkout.
RUN apt-get update \
  && apt-get install --yes --no-install-recommends \
    ca-certificates curl git pandoc zstd \
    python3 python-is-python3 python3-bs4 python3-jinja2 python3-lxml \
  && rm -rf /var/lib/apt/lists/* /var/cache/apt/* /var/log/apt /usr/share/man /usr/share/locale \
  && git config --system --add safe.directory '*' \
  && ln -s /opt/pagekiln/dist/cli.js /usr/local/bin/pagekiln
COPY --from=bundle /src/package.json /opt/pagekiln/
COPY --from=bundle /src/node_modules /opt/pagekiln/node_modules
COPY --from=bundle /src/dist /opt/pagekiln/dist
ENV LANG=C.UTF-8
WORKDIR /site
# No USER, since the runner mounts the workspace for root. No shell, since dash drops inputs whose names hold a hyphen.
ENTRYPOINT ["/usr/local/bin/node", "/opt/pagekiln/dist/container.js"]
