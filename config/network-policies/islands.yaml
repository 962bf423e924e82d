# Islands talk to their coordinator and to nothing else. A selector cannot say "of the
# same solve"; mutual TLS keeps solves apart.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: atoll-islands-egress
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/managed-by: atoll, app.kubernetes.io/component: island}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/managed-by: atoll, app.kubernetes.io/component: coordinator}
      ports:
        - {protocol: TCP, port: 7443}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: atoll-coordinator-ingress
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/managed-by: atoll, app.kubernetes.io/component: coordinator}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/managed-by: atoll, app.kubernetes.io/component: island}
      ports:
        - {protocol: TCP, port: 7443}
