# Lets Atoll's pods work in a namespace that denies all traffic by default.
# Apply it to each such namespace: kubectl apply -k config/network-policies -n NAMESPACE
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - islands.yaml
  - api_server.yaml
  - sources.yaml
