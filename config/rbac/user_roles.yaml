# Roles for people. They also join Kubernetes' own view, edit and admin roles.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: atoll-viewer
  labels:
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
  - apiGroups: [atoll-tsp.io]
    resources: [tspsolves, tspsolves/status, tspsolves/scale, tspbenchmarks, tspbenchmarks/status]
    verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: atoll-editor
  labels:
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
rules:
  - apiGroups: [atoll-tsp.io]
    resources: [tspsolves, tspbenchmarks]
    verbs: [get, list, watch, create, update, patch, delete, deletecollection]
  - apiGroups: [atoll-tsp.io]
    resources: [tspsolves/status, tspbenchmarks/status]
    verbs: [get]
  - apiGroups: [atoll-tsp.io]
    resources: [tspsolves/scale]
    verbs: [get, update, patch]
