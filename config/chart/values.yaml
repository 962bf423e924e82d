# The image of the manager and of the solves' pods.
image:
  repository: atoll
  tag: dev
  pullPolicy: IfNotPresent
  # Names of Secrets. Each must exist here and in every namespace that has solves.
  pullSecrets: []

crds:
  install: true
  # Leave the CRDs when the release is uninstalled. Deleting them deletes every solve and its result.
  keep: true

# Serve only the release's own namespace, with no rights in any other.
singleNamespace: false

# Where TSPLIB instances that the image lacks are fetched from: null for the default mirror, "" for nowhere.
tsplibMirror: null
# Whether a solve may name its instance by URL.
allowURL: true
# The proxy through which solves fetch instances. Give url or secretName, not both.
proxy:
  url: ""
  # A Secret in the release's namespace whose key holds the whole URL: the place for one with a password.
  secretName: ""
  secretKey: url
  # Hosts, domains and CIDR ranges that are reached without it.
  noProxy: []
# A ConfigMap in the release's namespace whose key holds PEM certificates, which solves trust beside the public roots.
caBundle:
  configMapName: ""
  key: ca.crt
# Further flags for the manager.
extraArgs: []

# The manager's pods. One replica leads, and the others stand by.
replicas: 1
resources:
  requests: {cpu: 50m, memory: 128Mi}
  limits: {memory: 512Mi}
nodeSelector:
  kubernetes.io/os: linux
tolerations: []
affinity: {}
priorityClassName: ""
podAnnotations: {}
podLabels: {}
# No user is named: the image has a numeric one, and OpenShift assigns its own.
podSecurityContext:
  runAsNonRoot: true
  seccompProfile:
    type: RuntimeDefault
