# The API server's address differs from cluster to cluster, so these open its usual
# ports to any address. Add a "to" to narrow them.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: atoll-coordinator-api-server
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/managed-by: atoll, app.kubernetes.io/component: coordinator}
  policyTypes: [Egress]
  egress:
    - ports:
        - {protocol: TCP, port: 443}
        - {protocol: TCP, port: 6443}
---
# This one selects a pod only in the namespace where the operator runs.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: atoll-manager-api-server
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: manager}
  policyTypes: [Egress]
  egress:
    - ports:
        - {protocol: TCP, port: 443}
        - {protocol: TCP, port: 6443}
