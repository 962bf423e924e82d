//go:build e2e

package soak

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// An outage takes a node away for a number of seconds within a range.
type outage struct {
	kind        string
	least, most int
	begin       func(ns *testcluster.Namespace, node string) (end func())
}

// Kubernetes gives a node up after 40 s, and its solves' pods 30 s later. After a
// long cut those pods come back to find their successors at work.
var outages = []outage{
	{"short node cut", 10, 30, (*testcluster.Namespace).CutOff},
	{"long node cut", 90, 120, (*testcluster.Namespace).CutOff},
	{"short power-off", 5, 20, (*testcluster.Namespace).PowerOff},
	{"long power-off", 90, 120, (*testcluster.Namespace).PowerOff},
}

// planOutages takes one node away at a time. A long outage that would outlast
// the soak gives way to a short one.
func (s *soak) planOutages(random *rand.Rand, spare []string) {
	var deck []int
	for due := between(random, 28, 35); due < *duration; {
		if len(deck) == 0 {
			deck = random.Perm(len(outages))
		}
		o := outages[deck[0]]
		deck = deck[1:]
		length := between(random, o.least, o.most)
		if due+length > *duration+30*time.Second {
			continue
		}
		s.planFault(fault{o.kind, func(s *soak) string { return s.takeNode(o, length, spare) }}, due, maxTries)
		due += length + between(random, 40, 80)
	}
}

// takeNode takes away a spare node that runs a solve's pod.
func (s *soak) takeNode(o outage, length time.Duration, spare []string) string {
	pods := slices.DeleteFunc(s.runningPods(), func(pod corev1.Pod) bool { return !slices.Contains(spare, pod.Spec.NodeName) })
	if len(pods) == 0 {
		return ""
	}
	node := pick(s.random, pods).Spec.NodeName
	end := o.begin(s.ns, node)
	s.at(s.now()+length, func() {
		end()
		s.log(node + " is back")
	})
	var names []string
	for _, pod := range pods {
		if pod.Spec.NodeName == node {
			names = append(names, pod.Name)
		}
	}
	return fmt.Sprintf("%s for %v, with %v", node, length, names)
}
