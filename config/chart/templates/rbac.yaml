{{- /* Generated from config/ by "make generate". Do not edit. */}}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-manager
  namespace: {{ .Release.Namespace | quote }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-leader-election
  namespace: {{ .Release.Namespace | quote }}
rules:
- apiGroups:
  - coordination.k8s.io
  resources:
  - leases
  verbs:
  - create
- apiGroups:
  - coordination.k8s.io
  resourceNames:
  - atoll-manager
  resources:
  - leases
  verbs:
  - get
  - update
- apiGroups:
  - ""
  resources:
  - events
  verbs:
  - create
  - patch
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  labels:
    app.kubernetes.io/name: atoll
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
  name: atoll-editor
rules:
- apiGroups:
  - atoll-tsp.io
  resources:
  - tspsolves
  - tspbenchmarks
  verbs:
  - get
  - list
  - watch
  - create
  - update
  - patch
  - delete
  - deletecollection
- apiGroups:
  - atoll-tsp.io
  resources:
  - tspsolves/status
  - tspbenchmarks/status
  verbs:
  - get
- apiGroups:
  - atoll-tsp.io
  resources:
  - tspsolves/scale
  verbs:
  - get
  - update
  - patch
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-manager
rules:
- apiGroups:
  - ""
  resources:
  - configmaps
  verbs:
  - create
  - delete
  - get
  - list
  - patch
  - update
  - watch
- apiGroups:
  - ""
  resources:
  - events
  - limitranges
  verbs:
  - list
  - watch
- apiGroups:
  - ""
  resources:
  - pods
  verbs:
  - delete
  - list
  - patch
  - watch
- apiGroups:
  - ""
  resources:
  - secrets
  verbs:
  - create
- apiGroups:
  - ""
  resources:
  - serviceaccounts
  - services
  verbs:
  - create
  - delete
  - get
  - list
  - watch
- apiGroups:
  - atoll-tsp.io
  resources:
  - tspbenchmarks
  verbs:
  - get
  - list
  - patch
  - watch
- apiGroups:
  - atoll-tsp.io
  resources:
  - tspbenchmarks/finalizers
  - tspbenchmarks/status
  - tspsolves/finalizers
  - tspsolves/status
  verbs:
  - update
- apiGroups:
  - atoll-tsp.io
  resources:
  - tspsolves
  verbs:
  - create
  - delete
  - get
  - list
  - patch
  - update
  - watch
- apiGroups:
  - batch
  resources:
  - jobs
  verbs:
  - create
  - delete
  - get
  - list
  - patch
  - watch
- apiGroups:
  - events.k8s.io
  resources:
  - events
  verbs:
  - create
  - patch
- apiGroups:
  - rbac.authorization.k8s.io
  resources:
  - rolebindings
  - roles
  verbs:
  - create
  - delete
  - get
  - list
  - watch
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-metrics-auth
rules:
- apiGroups:
  - authentication.k8s.io
  resources:
  - tokenreviews
  verbs:
  - create
- apiGroups:
  - authorization.k8s.io
  resources:
  - subjectaccessreviews
  verbs:
  - create
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-metrics-reader
rules:
- nonResourceURLs:
  - /metrics
  verbs:
  - get
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  labels:
    app.kubernetes.io/name: atoll
    rbac.authorization.k8s.io/aggregate-to-view: "true"
  name: atoll-viewer
rules:
- apiGroups:
  - atoll-tsp.io
  resources:
  - tspsolves
  - tspsolves/status
  - tspsolves/scale
  - tspbenchmarks
  - tspbenchmarks/status
  verbs:
  - get
  - list
  - watch
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-leader-election
  namespace: {{ .Release.Namespace | quote }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: atoll-leader-election
subjects:
- kind: ServiceAccount
  name: atoll-manager
  namespace: {{ .Release.Namespace | quote }}
{{- if not .Values.singleNamespace }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-manager
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: atoll-manager
subjects:
- kind: ServiceAccount
  name: atoll-manager
  namespace: {{ .Release.Namespace | quote }}
{{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-metrics-auth
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: atoll-metrics-auth
subjects:
- kind: ServiceAccount
  name: atoll-manager
  namespace: {{ .Release.Namespace | quote }}
{{- if .Values.singleNamespace }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  labels:
    app.kubernetes.io/name: atoll
  name: atoll-manager
  namespace: {{ .Release.Namespace | quote }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: atoll-manager
subjects:
- kind: ServiceAccount
  name: atoll-manager
  namespace: {{ .Release.Namespace | quote }}
{{- end }}
