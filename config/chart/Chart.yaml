apiVersion: v2
name: atoll
description: A Kubernetes operator that runs travelling-salesman solves
type: application
# The "-0" admits vendors' versions, such as v1.31.2-eks-7f9249a.
kubeVersion: ">=1.31.0-0"
home: https://github.com/atoll-tsp/atoll
# "make dist" sets both versions.
version: 0.0.0-dev
appVersion: v0.0.0-dev
