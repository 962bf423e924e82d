# "make help" lists the targets.

VERSION ?= $(shell git describe --tags --match 'v[0-9]*' --dirty 2>/dev/null || echo v0.0.0-dev$$(git log -1 --format=.g%h 2>/dev/null))
LDFLAGS = -s -w -X github.com/atoll-tsp/atoll/internal/command/version.stamped=$(VERSION)
TOOLS = go run ./hack/tools
RELEASE = go run ./hack/release -version '$(VERSION)' -image '$(IMG)' -tsplib-dir '$(TSPLIB_DIR)'
GENERATED = find api config controllers/settings -type f | LC_ALL=C sort | xargs cksum

# One setting for every build, so that no package is compiled twice. The race detector alone needs cgo.
export CGO_ENABLED := $(if $(findstring -race,$(TEST_FLAGS)),1,0)

# Each local cluster has a new port, and would leave a folder in ~/.kube.
export KUBECACHEDIR := $(CURDIR)/bin/.kubectl

# Tests run in their own folders, where a relative path would miss.
ifdef TSPLIB_DIR
override TSPLIB_DIR := $(abspath $(TSPLIB_DIR))
export TSPLIB_DIR
endif

.DEFAULT_GOAL := help
.NOTPARALLEL:
.PHONY: help demo build generate lint test e2e soak bench bench-solver bench-interruptions bench-cluster image dist deploy cluster-up cluster-down bin/cluster

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / {printf "  %-20s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

demo: override IMG :=
demo: deploy build ## Run the samples on a local cluster, from nothing (TSPLIB_DIR)
	@go run ./hack/demo

build: ## Build bin/atoll and bin/manager
	go build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/atoll ./cmd/manager
	@ln -sf atoll bin/kubectl-atoll

generate: ## Rewrite the generated files
	@$(TOOLS) controller-gen
	bin/controller-gen object crd:allowDangerousTypes=true paths=./api/... output:crd:dir=config/crd
	go run ./hack/crds config/crd/atoll-tsp.io_*.yaml
	bin/controller-gen rbac:roleName=atoll-manager paths='./controllers/...;./cmd/manager/...' output:rbac:dir=config/rbac
	go generate ./controllers/settings
	go run ./hack/release chart

lint: ## Run golangci-lint, and check the generated files and compatibility with the release
	@$(TOOLS) controller-gen golangci-lint
	@$(GENERATED) >bin/generated.sum
	@$(MAKE) --no-print-directory generate
	@$(GENERATED) | diff bin/generated.sum - || { echo 'These generated files were out of date and are now rewritten.'; exit 1; }
	go run ./hack/compat
	bin/golangci-lint run

test: ## Run the unit and envtest suites (TEST_FLAGS, TSPLIB_DIR)
	@$(TOOLS) etcd kube-apiserver gofakes3
	KUBEBUILDER_ASSETS='$(CURDIR)/bin' go test -vet=off -timeout 30m $(TEST_FLAGS) ./...

e2e: override IMG :=
e2e: NODES ?= 3
e2e: deploy build ## Run the end-to-end tests on the local cluster (NODES, TEST_FLAGS, TSPLIB_DIR)
	@$(TOOLS) helm gofakes3
	go run ./hack/neighbours localhost/s3:local gofakes3
	go test -vet=off -tags e2e -count 1 -p 1 -parallel 8 -timeout 30m $(TEST_FLAGS) ./test/...

soak: override IMG :=
soak: override NODES := 3
soak: deploy ## Run 50 solves in 20 minutes under random faults (SEED, DURATION)
	go test -vet=off -tags e2e -count 1 -v -timeout 0 ./test/soak -seed '$(or $(SEED),1)' -duration '$(or $(DURATION),20m)'

bench: bench-solver bench-interruptions bench-cluster ## Take all the measured figures in docs/

bench-solver: build ## Measure the solver beside its peers; see docs/benchmarks.md (BENCH_FLAGS, TSPLIB_DIR)
	go run ./hack/bench $(BENCH_FLAGS)

bench-interruptions: ## Measure what suspends and kills cost a solve (TEST_FLAGS, TSPLIB_DIR)
	go test -vet=off -run '^$$' -bench . -benchtime 1x -timeout 1h ./hack/bench/interruptions $(TEST_FLAGS)

bench-cluster: override IMG :=
bench-cluster: override NODES := 1
bench-cluster: deploy build ## Measure the operator on the local cluster (SCALE, TEST_FLAGS, TSPLIB_DIR)
	go test -vet=off -tags e2e -run '^$$' -bench '$(or $(SCALE),.)' -benchtime 1x -timeout 1h $(TEST_FLAGS) ./hack/scale

.PHONY: neighbours
neighbours: override IMG :=
neighbours: deploy ## Test with the real Kueue and Flux on the local cluster (TEST_FLAGS)
	@$(TOOLS) kueue source-controller kustomize-controller
	go run ./hack/neighbours localhost/neighbours:local kueue source-controller kustomize-controller
	go test -vet=off -tags neighbours -count 1 -parallel 12 -timeout 30m $(TEST_FLAGS) ./test/neighbours

image: ## Write the image to bin/image.tar (IMG, TSPLIB_DIR)
	@$(RELEASE) image

# A release ships no TSPLIB file, and no path of the machine that built it.
dist: ## Write archives, image, install.yaml and chart to dist/ (VERSION, IMG, PLATFORMS)
	@$(RELEASE) -trimpath -tsplib-dir '' -platforms '$(PLATFORMS)' dist

deploy: ## Install the operator into the local cluster, or with IMG and KUBECONFIG into another
	@if [ -z '$(IMG)' ]; then $(MAKE) --no-print-directory cluster-up NODES='$(NODES)'; else command -v kubectl >/dev/null || $(TOOLS) kubectl; fi
	@PATH="$$PATH:$(CURDIR)/bin" $(RELEASE) deploy

cluster-up: bin/cluster ## Start the local cluster; leaves bin/kubectl and bin/kubeconfig (NODES)
	@bin/cluster prepare
	@$(TOOLS) etcd kube-apiserver kube-controller-manager kube-scheduler kubelet kube-proxy kubectl containerd containerd-shim-runc-v2 ctr
	@bin/cluster up $(NODES)

cluster-down: bin/cluster ## Stop the local cluster and remove all that it made
	@bin/cluster down

bin/cluster:
	@go build -o bin/ ./hack/cluster ./hack/cluster/pause
