package cli_test

import (
	"os"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/test/tests3"
	"github.com/atoll-tsp/atoll/internal/wire/bucket"
	"github.com/atoll-tsp/atoll/solver/catalog"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// startBucket describes a bucket in the Secret "routes", and returns the flag that lets the plugin reach it on the loopback.
func (ns namespace) startBucket() (server tests3.Server, store *bucket.Bucket, reach string) {
	server = tests3.Start(ns)
	must(ns.T, ns.client.Create(ns.Context(), &corev1.Secret{ObjectMeta: metav1.ObjectMeta{Name: "routes"}, Data: server.Secret()}))
	store, err := bucket.Secret(server.Secret()).Open(false)
	must(ns.T, err)
	return server, store, " --bucket-endpoint " + server.URL
}

func (ns namespace) testUpload() {
	server, store, reach := ns.startBucket()
	text := scatter(250_001)
	save(ns.T, "vast.csv", text)
	ns.run("submit vast.csv").fails(ns.T, 2, "250001 cities", "--bucket SECRET")
	ns.run("submit vast.csv --bucket routes").fails(ns.T, 1, "loopback", "--bucket-endpoint")
	contains(ns.T, ns.run("submit vast.csv --bucket routes --dry-run=server"+reach).stderr, "uploads nothing")
	if stored := server.Keys(ns); len(stored) > 0 {
		ns.Errorf("the bucket holds %q", stored)
	}

	ns.run("submit vast.csv --bucket routes" + reach).prints(ns.T)
	spec := ns.solve("vast").Spec
	uploaded, err := store.File(ns.Context(), string(spec.Instance.Object))
	if err != nil || string(uploaded) != text || spec.Bucket.SecretName != "routes" || len(ns.configMaps()) > 0 {
		ns.Errorf("the spec is %+v, and its object has %d bytes (%v)", spec, len(uploaded), err)
	}
}

func (ns namespace) testTourInBucket() {
	server, store, reach := ns.startBucket()
	ns.run("submit yard.csv --bucket routes").prints(ns.T)
	problem, err := catalog.Loader{}.Load(ns.Context(), catalog.Source{Inline: yard})
	must(ns.T, err)
	in, rim := problem.Instance, tsp.Tour{1, 5, 3, 0, 2, 4}
	contents := record.Contents{Summary: record.Summary{Instance: record.Instance{Cities: 6, Decimals: in.Decimals, Fingerprint: problem.Fingerprint}}}
	contents.Result.HasTour, contents.Result.BestLength = true, in.Length(rim)
	objects := &contents.Summary.Objects
	objects.Secret = "routes"
	objects.Cities, err = store.PutCities(ns.Context(), "run", in.Definition)
	must(ns.T, err)
	objects.Tour, err = store.PutTour(ns.Context(), "run", rim, in.Length(rim))
	must(ns.T, err)
	publish := func() {
		cm := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{GenerateName: "record-"}}
		_, err = record.Write(cm, contents)
		must(ns.T, err)
		must(ns.T, ns.client.Create(ns.Context(), cm))
		ref := &corev1.LocalObjectReference{Name: cm.Name}
		ns.report("yard", v1alpha1.TSPSolveStatus{ResultRef: ref, PreviousResultRef: ref})
	}
	publish()

	const want = "TOUR_SECTION\n1\n3\n5\n2\n6\n4\n-1\n"
	ns.run("tour yard"+reach).prints(ns.T, want)
	ns.run("tour yard --previous"+reach).prints(ns.T, want)
	ns.run("plot yard"+reach).prints(ns.T, "<svg", "Kiln")

	// The Secret has gone, and so have the cities, whose source is still there.
	must(ns.T, ns.client.Delete(ns.Context(), &corev1.Secret{ObjectMeta: metav1.ObjectMeta{Name: "routes"}}))
	objects.Cities = strings.Replace(objects.Cities, "run", "elsewhere", 1)
	publish()
	ns.run("tour yard"+reach).fails(ns.T, 1, "--bucket-keys")
	must(ns.T, os.Mkdir("keys", 0o700))
	for key, value := range server.Secret() {
		save(ns.T, "keys/"+key, string(value))
	}
	ns.run("tour yard --bucket-keys keys").prints(ns.T, want)
}
