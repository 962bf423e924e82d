# Only spec.instance.url, spec.bucket and the TSPLIB mirror need this: DNS, and the web
# outside private and link-local networks.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: atoll-coordinator-sources
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/managed-by: atoll, app.kubernetes.io/component: coordinator}
  policyTypes: [Egress]
  egress:
    - ports:
        - {protocol: UDP, port: 53}
        - {protocol: TCP, port: 53}
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock:
            cidr: "2000::/3"
      ports:
        - {protocol: TCP, port: 80}
        - {protocol: TCP, port: 443}
