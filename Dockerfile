# docker build -t sobgp .
# docker run --network host --user root -v /etc/sobgp:/etc/sobgp sobgp

# Only for labs with a GoBGP member: docker build -t sobgp-gobgp --target gobgp .
FROM debian:bookworm-slim AS gobgp
RUN apt-get update && apt-get install -y --no-install-recommends gobgpd iproute2 && rm -rf /var/lib/apt/lists/*

FROM node:24-bookworm-slim AS build
WORKDIR /src
COPY . .
RUN npm run setup && npm pack
RUN npm install --global --prefix /opt/sobgp ./sobgp-*.tgz

FROM debian:bookworm-slim
# containerlab gives a node its addresses by running `ip` inside it.
RUN apt-get update && apt-get install -y --no-install-recommends iproute2 && rm -rf /var/lib/apt/lists/*
RUN useradd --system sobgp && install -d -o sobgp /etc/sobgp/state
COPY --from=build /usr/local/bin/node /usr/local/bin/node
COPY --from=build /opt/sobgp /usr/local
USER sobgp
WORKDIR /etc/sobgp
EXPOSE 179
HEALTHCHECK --timeout=10s --start-period=60s CMD ["sobgp", "show", "neighbors"]
ENTRYPOINT ["sobgp"]
CMD ["run"]
