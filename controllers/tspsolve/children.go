package tspsolve

import (
	"encoding/json"
	"maps"

	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/wire/transport"
)

var solveKind = v1alpha1.GroupVersion.WithKind("TSPSolve")

func childMeta(solve *v1alpha1.TSPSolve, name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{
		Namespace:       solve.Namespace,
		Name:            name,
		Labels:          solveLabels(solve),
		Annotations:     map[string]string{solveAnnotation: solve.Name},
		OwnerReferences: []metav1.OwnerReference{*metav1.NewControllerRef(solve, solveKind)},
	}
}

func attemptMeta(solve *v1alpha1.TSPSolve, name, component string) metav1.ObjectMeta {
	meta := childMeta(solve, name)
	maps.Copy(meta.Labels, selector(solve, component))
	return meta
}

func coordinatorMeta(solve *v1alpha1.TSPSolve) metav1.ObjectMeta {
	return attemptMeta(solve, coordinatorName(solve), v1alpha1.ComponentCoordinator)
}

func newRecord(solve *v1alpha1.TSPSolve) *corev1.ConfigMap {
	meta := childMeta(solve, recordName(solve))
	meta.Annotations[record.RunAnnotation] = runID(solve)
	return &corev1.ConfigMap{ObjectMeta: meta}
}

func newService(solve *v1alpha1.TSPSolve) *corev1.Service {
	return &corev1.Service{
		ObjectMeta: coordinatorMeta(solve),
		Spec: corev1.ServiceSpec{
			Selector: selector(solve, v1alpha1.ComponentCoordinator),
			Ports:    []corev1.ServicePort{{Name: "islands", Port: record.Port}},
		},
	}
}

func newAccount(solve *v1alpha1.TSPSolve) *corev1.ServiceAccount {
	return &corev1.ServiceAccount{ObjectMeta: coordinatorMeta(solve), AutomountServiceAccountToken: new(false)}
}

func newRole(solve *v1alpha1.TSPSolve) *rbacv1.Role {
	return &rbacv1.Role{
		ObjectMeta: coordinatorMeta(solve),
		Rules: []rbacv1.PolicyRule{{
			APIGroups:     []string{corev1.GroupName},
			Resources:     []string{"configmaps"},
			ResourceNames: []string{recordName(solve)},
			Verbs:         []string{"get", "update"},
		}},
	}
}

func newBinding(solve *v1alpha1.TSPSolve) *rbacv1.RoleBinding {
	return &rbacv1.RoleBinding{
		ObjectMeta: coordinatorMeta(solve),
		RoleRef:    rbacv1.RoleRef{APIGroup: rbacv1.GroupName, Kind: "Role", Name: coordinatorName(solve)},
		Subjects:   []rbacv1.Subject{{Kind: rbacv1.ServiceAccountKind, Namespace: solve.Namespace, Name: coordinatorName(solve)}},
	}
}

// newKey returns the Secret that gives an attempt's pods their key pair and their
// spec. It belongs to the attempt's ServiceAccount, and is collected when that goes.
func newKey(solve *v1alpha1.TSPSolve, account *corev1.ServiceAccount) (*corev1.Secret, error) {
	key, err := transport.NewKey()
	if err != nil {
		return nil, err
	}
	forPods := solve.Spec
	forPods.Pods = v1alpha1.Pods{}
	spec, err := json.Marshal(forPods)
	if err != nil {
		return nil, err
	}
	meta := attemptMeta(solve, keyName(solve), v1alpha1.ComponentCoordinator)
	meta.OwnerReferences = []metav1.OwnerReference{{APIVersion: "v1", Kind: "ServiceAccount", Name: account.Name, UID: account.UID}}
	return &corev1.Secret{
		ObjectMeta: meta,
		Immutable:  new(true),
		Data:       map[string][]byte{record.SpecKey: spec, record.CertificateKey: key.Certificate, record.PrivateKeyKey: key.PrivateKey},
	}, nil
}
