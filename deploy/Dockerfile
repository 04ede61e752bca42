# From the repository's root: docker build -f deploy/Dockerfile -t ueoc .
FROM ubuntu:24.04 AS build
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ca-certificates clang dotnet-sdk-10.0 zlib1g-dev
WORKDIR /source
COPY . .
RUN dotnet publish src/Ueoc.Worker --output /native

# TLS needs the certificates and OpenSSL; schedules need the time zones.
FROM ubuntu:24.04
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ca-certificates tzdata \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /native/ueoc /usr/local/bin/ueoc
# A volume that is mounted here takes over this owner.
RUN install -d -o 10001 -g 10001 /var/lib/ueoc
USER 10001
ENTRYPOINT ["ueoc"]
CMD ["worker", "--config", "/etc/ueoc/ueoc.json"]
