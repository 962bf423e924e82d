package transport

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/atoll-tsp/atoll/internal/wire/codec"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	// dialLimit is short because a Service with no pod behind it yet may swallow
	// packets, and a new attempt gets through sooner than a retransmission.
	dialLimit = time.Second
	// exchangeLimit frees an island from a connection to a coordinator that has
	// vanished. It grows with the instance.
	exchangeLimit = 5 * time.Second
	// leaseLimit allows for a coordinator that is tiling ten million cities.
	leaseLimit    = 20 * time.Second
	instanceLimit = 5 * time.Minute
	// mostConnections keeps one open for each of an island's threads.
	mostConnections = 256
	// maxResponse holds the largest matrix with every cost at its longest.
	maxResponse = 256 << 20
)

var errNoRoute = errors.New("the coordinator answered 404 Not Found")

// Client is an island's end of the link. Instance must succeed before it is
// used as an island.Link.
type Client struct {
	http   *http.Client
	origin string
	// cities is zero in a divided solve.
	cities int
}

// NewClient returns a client of the coordinator that holds key, at a host and port.
func NewClient(key Key, address string) (*Client, error) {
	config, err := key.tlsConfig()
	if err != nil {
		return nil, err
	}
	return &Client{
		origin: "https://" + address,
		http: &http.Client{Transport: &http.Transport{
			DialContext:           (&net.Dialer{Timeout: dialLimit}).DialContext,
			TLSClientConfig:       config,
			TLSHandshakeTimeout:   10 * time.Second,
			ResponseHeaderTimeout: time.Minute,
			MaxIdleConnsPerHost:   mostConnections,
		}},
	}, nil
}

// Close drops the client's connection.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// Instance fetches what is to be solved. It returns nil if the coordinator leases out regions of it.
func (c *Client) Instance(ctx context.Context) (*tsp.Instance, error) {
	if _, err := c.call(ctx, exchangeLimit, http.MethodGet, dividedRoute, nil); !errors.Is(err, errNoRoute) {
		return nil, err
	}
	data, err := c.call(ctx, instanceLimit, http.MethodGet, instanceRoute, nil)
	if err != nil {
		return nil, err
	}
	def, err := codec.DecodeDefinition(data)
	if err != nil {
		return nil, err
	}
	in, err := tsp.New(def)
	if err != nil {
		return nil, err
	}
	c.cities = in.Size()
	return in, nil
}

// Join implements island.Link.
func (c *Client) Join(ctx context.Context, index int) (island.Assignment, error) {
	route := joinRoute
	if c.cities == 0 {
		route = leaserRoute
	}
	task, starts, err := post[island.Assignment](ctx, c, route, index, nil)
	task.Starts = starts
	return task, err
}

// Exchange implements island.Link.
func (c *Client) Exchange(ctx context.Context, report island.Report) (island.Reply, error) {
	reply, immigrants, err := post[island.Reply](ctx, c, exchangeRoute, report, report.Tours)
	reply.Immigrants = immigrants
	return reply, err
}

// Lease carries a request for a region, and its reply.
func (c *Client) Lease(ctx context.Context, index int, request []byte) ([]byte, error) {
	return c.call(ctx, leaseLimit, http.MethodPost, leaseRoute+strconv.Itoa(index), request)
}

func post[Answer, Question any](ctx context.Context, c *Client, route string, question Question, tours []evolve.Solution) (none Answer, _ []evolve.Solution, _ error) {
	data, err := seal(question, tours)
	if err != nil {
		return none, nil, err
	}
	limit := exchangeLimit + time.Duration(c.cities)*100*time.Microsecond
	if data, err = c.call(ctx, limit, http.MethodPost, route, data); err != nil {
		return none, nil, err
	}
	return unseal[Answer](data, c.cities)
}

func (c *Client) call(ctx context.Context, limit time.Duration, method, route string, body []byte) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, method, c.origin+route, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	data, err := io.ReadAll(http.MaxBytesReader(nil, response.Body, maxResponse))
	switch {
	case err != nil || response.StatusCode == http.StatusOK:
		return data, err
	case response.StatusCode == http.StatusNotFound:
		return nil, errNoRoute
	}
	return nil, fmt.Errorf("the coordinator answered %s: %.200s", response.Status, bytes.TrimSpace(data))
}
