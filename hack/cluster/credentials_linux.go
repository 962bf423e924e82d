package main

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"time"
)

// An identity is a certificate with its key.
type identity struct {
	cert            *x509.Certificate
	key             *ecdsa.PrivateKey
	certPEM, keyPEM []byte
}

// writeCredentials makes the cluster's certificates, a kubeconfig for its machines
// and one for the host. The authority's key is never stored.
func (c cluster) writeCredentials(hostAddress string) error {
	ca, err := issue(nil, x509.Certificate{
		Subject: pkix.Name{CommonName: "atoll-local"}, IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	})
	if err != nil {
		return err
	}
	// The API server and the kubelets share a certificate, which covers nodes yet to come.
	addresses := []net.IP{net.IPv4(127, 0, 0, 1), net.ParseIP(apiServiceIP)}
	for m := controlPlane; m <= maxNodes; m++ {
		addresses = append(addresses, net.ParseIP(m.address()))
	}
	server, err := issue(ca, x509.Certificate{
		Subject:     pkix.Name{CommonName: "atoll"},
		DNSNames:    []string{"localhost", "kubernetes.default.svc"},
		IPAddresses: addresses,
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	})
	if err != nil {
		return err
	}
	admin, err := issue(ca, x509.Certificate{
		Subject:     pkix.Name{CommonName: "admin", Organization: []string{"system:masters"}},
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth},
	})
	if err != nil {
		return err
	}
	tokens, err := issue(ca, x509.Certificate{Subject: pkix.Name{CommonName: "service-accounts"}})
	if err != nil {
		return err
	}
	for file, content := range map[string][]byte{
		c.path("config", "ca.crt"):     ca.certPEM,
		c.path("config", "server.crt"): server.certPEM,
		c.path("config", "server.key"): server.keyPEM,
		c.path("config", "admin.crt"):  admin.certPEM,
		c.path("config", "admin.key"):  admin.keyPEM,
		c.path("config", "tokens.key"): tokens.keyPEM,
		c.path("config", "kubeconfig"): kubeconfig(apiAddress, ca, admin),
		c.kubeconfig():                 kubeconfig(hostAddress, ca, admin),
	} {
		if err := os.WriteFile(file, content, 0o600); err != nil {
			return err
		}
	}
	return giveToCaller(c.kubeconfig())
}

// issue signs a certificate for a new key, with that key itself if ca is nil.
func issue(ca *identity, template x509.Certificate) (*identity, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return nil, err
	}
	template.NotBefore, template.NotAfter = time.Now().Add(-time.Hour), time.Now().AddDate(1, 0, 0)
	template.KeyUsage |= x509.KeyUsageDigitalSignature
	if ca == nil {
		ca = &identity{cert: &template, key: key}
	}
	der, err := x509.CreateCertificate(rand.Reader, &template, ca.cert, key.Public(), ca.key)
	if err != nil {
		return nil, err
	}
	cert, err := x509.ParseCertificate(der)
	if err != nil {
		return nil, err
	}
	keyDER, err := x509.MarshalECPrivateKey(key)
	if err != nil {
		return nil, err
	}
	return &identity{
		cert: cert, certPEM: pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}),
		key: key, keyPEM: pem.EncodeToMemory(&pem.Block{Type: "EC PRIVATE KEY", Bytes: keyDER}),
	}, nil
}

func kubeconfig(address string, ca, user *identity) []byte {
	encode := base64.StdEncoding.EncodeToString
	return fmt.Appendf(nil, `apiVersion: v1
kind: Config
current-context: atoll-local
contexts:
  - name: atoll-local
    context: {cluster: atoll-local, user: atoll-local}
clusters:
  - name: atoll-local
    cluster:
      server: https://%s
      certificate-authority-data: %s
users:
  - name: atoll-local
    user:
      client-certificate-data: %s
      client-key-data: %s
`, address, encode(ca.certPEM), encode(user.certPEM), encode(user.keyPEM))
}
