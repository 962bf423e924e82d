package testcluster

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"runtime"
	"strconv"
	"time"

	"golang.org/x/sys/unix"
	corev1 "k8s.io/api/core/v1"
	discoveryv1 "k8s.io/api/discovery/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// inClusterNetwork opens a socket in the control plane's private network, where it
// then stays. Pods on any node can be reached from there.
func inClusterNetwork[Socket io.Closer](open func() (Socket, error)) (socket Socket, err error) {
	var state struct{ Init struct{ PID int } }
	text, err := os.ReadFile(Path("bin/.cluster/state.json"))
	if err == nil {
		err = json.Unmarshal(text, &state)
	}
	if err != nil {
		return socket, err
	}
	network, err := os.Open(fmt.Sprintf("/proc/%d/ns/net", state.Init.PID))
	if err != nil {
		return socket, err
	}
	defer network.Close()
	done := make(chan struct{})
	go func() {
		defer close(done)
		runtime.LockOSThread() // It stays locked, so the thread ends with the goroutine.
		if err = unix.Setns(int(network.Fd()), unix.CLONE_NEWNET); err == nil {
			socket, err = open()
		}
	}()
	<-done
	return socket, err
}

// controlPlaneIP returns the address at which pods reach the control plane.
func (ns *Namespace) controlPlaneIP() string {
	ns.t.Helper()
	var api discoveryv1.EndpointSlice
	ns.Must(ns.cluster.Get(ns.t.Context(), client.ObjectKey{Namespace: "default", Name: "kubernetes"}, &api))
	return api.Endpoints[0].Addresses[0]
}

// Forward returns a loopback address that leads to a pod's port.
func (ns *Namespace) Forward(pod corev1.Pod, port int) string {
	ns.t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	ns.Must(err)
	ns.t.Cleanup(func() { listener.Close() })
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			go relay(near, net.JoinHostPort(pod.Status.PodIP, strconv.Itoa(port)))
		}
	}()
	return listener.Addr().String()
}

// relay tells its caller of any failure by hanging up.
func relay(near net.Conn, address string) {
	defer near.Close()
	far, err := inClusterNetwork(func() (net.Conn, error) { return net.DialTimeout("tcp", address, time.Minute) })
	if err != nil {
		return
	}
	defer far.Close()
	go func() {
		_, _ = io.Copy(far, near)
		_ = far.(*net.TCPConn).CloseWrite()
		_, _ = io.Copy(io.Discard, near) // Unread data would reset the connection, and lose the answer.
	}()
	_, _ = io.Copy(near, far)
}

// Serve returns the URL at which pods reach a handler.
func (ns *Namespace) Serve(handler http.Handler) string {
	ns.t.Helper()
	address := net.JoinHostPort(ns.controlPlaneIP(), "0")
	listener, err := inClusterNetwork(func() (net.Listener, error) { return net.Listen("tcp", address) })
	ns.Must(err)
	server := &httptest.Server{Listener: listener, Config: &http.Server{Handler: handler}}
	server.Start()
	ns.t.Cleanup(server.Close)
	return server.URL
}

// Isolate drops all traffic between a pod and other pods, until heal is called.
func (ns *Namespace) Isolate(pod corev1.Pod) (heal func()) {
	ns.t.Helper()
	table := "inet " + ns.Name
	OnNodeOf(ns.t, pod, "nft", fmt.Sprintf(
		"add table %s { chain cut { type filter hook forward priority -10; "+
			"ip saddr %[2]s ip daddr != %[3]s drop; ip daddr %[2]s ip saddr != %[3]s drop; }; }",
		table, pod.Status.PodIP, ns.controlPlaneIP()))
	ns.t.Cleanup(func() { OnNodeOf(ns.t, pod, "nft", "delete table "+table) })
	return func() { OnNodeOf(ns.t, pod, "nft", "flush table "+table) }
}
