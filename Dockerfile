# "make image" builds the same image without a container engine.
ARG BUILDER=golang:1.26

FROM --platform=$BUILDPLATFORM $BUILDER AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETARCH
ARG VERSION=v0.0.0-dev
RUN CGO_ENABLED=0 GOOS=linux GOARCH=$TARGETARCH go build -trimpath \
    -ldflags "-s -w -X github.com/atoll-tsp/atoll/internal/command/version.stamped=$VERSION" \
    -o /out/ ./cmd/atoll ./cmd/manager

FROM scratch
ARG VERSION=v0.0.0-dev
LABEL org.opencontainers.image.title=Atoll \
      org.opencontainers.image.version=$VERSION \
      org.opencontainers.image.licenses=Apache-2.0 \
      org.opencontainers.image.source=https://github.com/atoll-tsp/atoll
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/ /src/LICENSE /
USER 65532:65532
ENTRYPOINT ["/atoll"]
