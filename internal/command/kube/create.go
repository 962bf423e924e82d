package kube

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// Create makes a solve, given as JSON, and the ConfigMaps that it reads, which
// it then owns. If the solve cannot be made, no ConfigMap is left behind. With
// dryRun the API server only checks them. Otherwise upload first stores any other files.
func (c *Client) Create(ctx context.Context, solveJSON []byte, files []*corev1.ConfigMap, dryRun bool, upload func() error) (err error) {
	// Asking first explains a name that is taken before any file is sent.
	if _, err := c.createSolve(ctx, solveJSON, true); err != nil {
		return err
	}
	// The files go first, or the solve would start by reporting them missing.
	var made []string
	var solve *v1alpha1.TSPSolve
	defer func() {
		if solve == nil && !dryRun {
			err = errors.Join(err, c.deleteConfigMaps(context.WithoutCancel(ctx), made))
		}
	}()
	for _, cm := range files {
		if err := asked(c.on(c.core.Post(), configMaps), dryRun).Body(cm).Do(ctx).Error(); apierrors.IsAlreadyExists(err) {
			return fmt.Errorf("%w, from an earlier solve of this name; delete it if it does not go by itself", err)
		} else if err != nil {
			return err
		}
		made = append(made, cm.Name)
	}
	if dryRun {
		return nil
	}
	if err := upload(); err != nil {
		return err
	}
	if solve, err = c.createSolve(ctx, solveJSON, false); err != nil {
		return err
	}
	return c.handOver(ctx, made, solve)
}

func asked(request *rest.Request, dryRun bool) *rest.Request {
	if dryRun {
		request.Param("dryRun", metav1.DryRunAll)
	}
	return request.Param("fieldManager", "kubectl-atoll").Param("fieldValidation", metav1.FieldValidationStrict)
}

func (c *Client) createSolve(ctx context.Context, body []byte, dryRun bool) (*v1alpha1.TSPSolve, error) {
	solve := &v1alpha1.TSPSolve{}
	err := asked(c.on(c.atoll.Post(), Solves), dryRun).SetHeader("Content-Type", "application/json").Body(body).Do(ctx).Into(solve)
	switch {
	case err == nil:
		return solve, nil
	case apierrors.IsAlreadyExists(err):
		return nil, fmt.Errorf("%w; delete it, or choose another name with --name", err)
	case apierrors.IsUnexpectedServerError(err) && apierrors.IsNotFound(err):
		return nil, errNotInstalled
	default:
		return nil, err
	}
}

func (c *Client) handOver(ctx context.Context, names []string, solve *v1alpha1.TSPSolve) error {
	patch, err := json.Marshal(map[string]metav1.ObjectMeta{"metadata": {OwnerReferences: []metav1.OwnerReference{
		{APIVersion: v1alpha1.GroupVersion.String(), Kind: "TSPSolve", Name: solve.Name, UID: solve.UID},
	}}})
	if err != nil {
		return err
	}
	for _, name := range names {
		if err := c.on(c.core.Patch(types.MergePatchType), configMaps).Name(name).Body(patch).Do(ctx).Error(); err != nil {
			return fmt.Errorf("solve %s was created, but ConfigMap %s will not be deleted with it: %w", solve.Name, name, err)
		}
	}
	return nil
}

func (c *Client) deleteConfigMaps(ctx context.Context, names []string) (err error) {
	for _, name := range names {
		err = errors.Join(err, c.on(c.core.Delete(), configMaps).Name(name).Do(ctx).Error())
	}
	return err
}
