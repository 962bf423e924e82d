package cli

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/command/manifest"
)

const (
	// maxApplied is what fits the annotation in which kubectl apply keeps a copy
	// of an object, less room for the object's other fields.
	maxApplied = 254 << 10
	// maxStored is the most that a ConfigMap holds.
	maxStored = 1 << 20
)

// parcel is a solve with its files: in ConfigMaps or, if they are too large, as objects for its bucket.
type parcel struct {
	solve   solveObject
	files   []*corev1.ConfigMap
	bucket  *v1alpha1.Bucket
	objects map[string][]byte
}

// solveObject is a TSPSolve with only the fields that the user gave.
type solveObject struct {
	metav1.TypeMeta
	Metadata metav1.ObjectMeta `json:"metadata"`
	Spec     manifest.Spec     `json:"spec"`
}

func pack(name, namespace string, spec manifest.Spec, bucket *v1alpha1.Bucket, files []*localFile) (*parcel, error) {
	p := &parcel{bucket: bucket, objects: map[string][]byte{}, solve: solveObject{
		TypeMeta: metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: "TSPSolve"},
		Metadata: metav1.ObjectMeta{Name: name, Namespace: namespace},
		Spec:     spec,
	}}
	for _, file := range files {
		cm := configMapOf(file)
		if cm == nil {
			if err := p.addObject(file); err != nil {
				return nil, err
			}
			continue
		}
		// A changed file changes the name, and so starts a new run when it is applied.
		const maxStem = 240
		digest := sha256.Sum256(slices.Concat([]byte(name), []byte(file.field), file.content))
		cm.Name = fmt.Sprintf("%s-%x", strings.TrimRight(name[:min(len(name), maxStem)], "-."), digest[:5])
		cm.Namespace, file.ref.Name = namespace, cm.Name
		if err := file.enter(spec); err != nil {
			return nil, err
		}
		p.files = append(p.files, cm)
	}
	return p, nil
}

// addObject names an object by its content, so that a changed file starts a new run.
func (p *parcel) addObject(file *localFile) error {
	if p.bucket == nil {
		return badInputf("%s does not fit a ConfigMap's %d KiB, even compressed; give --bucket SECRET, or put it on a web server and submit its URL",
			nameOf(file.path), maxStored>>10)
	}
	digest := sha256.Sum256(file.content)
	key := fmt.Sprintf("uploads/%x/%s", digest[:16], file.ref.Key)
	p.objects[key] = file.content
	return errors.Join(p.solve.Spec.Set(file.field, ""), p.solve.Spec.Set(strings.TrimSuffix(file.field, "configMapRef")+"object", key))
}

// configMapOf keeps a small text readable, and compresses anything else. It returns nil for a file that is too large.
func configMapOf(file *localFile) *corev1.ConfigMap {
	cm := &corev1.ConfigMap{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"}}
	content, key := file.content, file.ref.Key
	if len(content) <= maxApplied && isText(content) {
		if quoted, err := json.Marshal(string(content)); err == nil && len(quoted) <= maxApplied {
			cm.Data = map[string]string{key: string(content)}
			return cm
		}
	}
	if !bytes.HasPrefix(content, []byte("\x1f\x8b")) {
		content, key = compressed(content), key+".gz"
	}
	if len(content) > maxStored {
		return nil
	}
	cm.BinaryData, file.ref.Key = map[string][]byte{key: content}, key
	return cm
}

// compressed stops early once its result is larger than maxStored.
func compressed(content []byte) []byte {
	var packed bytes.Buffer
	// The level is valid, and a buffer takes all it is given.
	zipper, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	for chunk := range slices.Chunk(content, maxStored) {
		if _, _ = zipper.Write(chunk); packed.Len() > maxStored {
			break
		}
	}
	_ = zipper.Close()
	return packed.Bytes()
}

// isText reports whether content passes through YAML unchanged.
func isText(content []byte) bool {
	return utf8.Valid(content) && !bytes.ContainsFunc(content, func(r rune) bool {
		return unicode.IsControl(r) && !strings.ContainsRune("\t\r\n", r)
	})
}

func (p *parcel) tooLargeToApply() bool {
	for _, cm := range p.files {
		for _, content := range cm.BinaryData {
			if base64.StdEncoding.EncodedLen(len(content)) > maxApplied {
				return true
			}
		}
	}
	return false
}

// print writes the objects as YAML documents, or as a JSON list.
func (p *parcel) print(w io.Writer, format string) error {
	var objects []any
	for _, cm := range p.files {
		objects = append(objects, cm)
	}
	objects = append(objects, p.solve)
	if format == "json" {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "    ")
		return encoder.Encode(map[string]any{"apiVersion": "v1", "kind": "List", "items": objects})
	}
	documents := make([][]byte, len(objects))
	for i, object := range objects {
		var err error
		if documents[i], err = yaml.Marshal(object); err != nil {
			return err
		}
	}
	_, err := w.Write(bytes.Join(documents, []byte("---\n")))
	return err
}
