package kube

import (
	"context"
	"fmt"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/watch"
	"k8s.io/client-go/rest"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

const (
	retryInterval = time.Second
	// maxRefusals allows for a starting API server, which has yet to read its roles.
	maxRefusals = 10
)

// Update is news of a solve: its state, or else why there is none.
type Update struct {
	Solve *v1alpha1.TSPSolve
	// Err is passing trouble, unless it is the last update.
	Err error
}

// Watch sends each state of a solve. It outlasts an API server that is away,
// and closes the channel when ctx ends or after an error that will not pass.
func (c *Client) Watch(ctx context.Context, solve *v1alpha1.TSPSolve) <-chan Update {
	updates := make(chan Update)
	send := func(u Update) {
		select {
		case updates <- u:
		case <-ctx.Done():
		}
	}
	go func() {
		defer close(updates)
		for refusals := 0; ctx.Err() == nil; {
			gone, err := c.watchOnce(ctx, solve, send)
			if gone {
				err = fmt.Errorf("solve %s was deleted", solve.Name)
			}
			if err != nil {
				send(Update{Err: err})
			}
			if refusals++; !apierrors.IsForbidden(err) && !apierrors.IsUnauthorized(err) {
				refusals = 0
			}
			if gone || refusals > maxRefusals {
				return
			}
			select {
			case <-ctx.Done():
			case <-time.After(retryInterval):
			}
		}
	}()
	return updates
}

func (c *Client) watchOnce(ctx context.Context, solve *v1alpha1.TSPSolve, send func(Update)) (gone bool, err error) {
	named := func() *rest.Request {
		return c.on(c.atoll.Get(), Solves).Param("fieldSelector", "metadata.name="+solve.Name)
	}
	// Watching from a list's version misses nothing, not even a deletion in between.
	var now v1alpha1.TSPSolveList
	if err := named().Do(ctx).Into(&now); err != nil {
		return false, err
	}
	if len(now.Items) == 0 || now.Items[0].UID != solve.UID {
		return true, nil
	}
	send(Update{Solve: &now.Items[0]})
	events, err := named().Param("watch", "true").Param("resourceVersion", now.ResourceVersion).Watch(ctx)
	if err != nil {
		return false, err
	}
	defer events.Stop()
	for event := range events.ResultChan() {
		changed, isSolve := event.Object.(*v1alpha1.TSPSolve)
		if !isSolve || event.Type == watch.Deleted {
			return isSolve, nil
		}
		send(Update{Solve: changed})
	}
	return false, nil
}
