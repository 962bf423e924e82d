package transport

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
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
	instanceLimit = 5 * time.Minute
	// maxResponse holds the largest matrix with every cost at its longest.
	maxResponse = 256 << 20
)

// Client is an island's end of the link. Instance must succeed before it is
// used as an island.Link.
type Client struct {
	http   *http.Client
	origin string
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
		}},
	}, nil
}

// Close drops the client's connection.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// Instance fetches what is to be solved.
func (c *Client) Instance(ctx context.Context) (*tsp.Instance, error) {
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
	task, starts, err := post[island.Assignment](ctx, c, joinRoute, index, nil)
	task.Starts = starts
	return task, err
}

// Exchange implements island.Link.
func (c *Client) Exchange(ctx context.Context, report island.Report) (island.Reply, error) {
	reply, immigrants, err := post[island.Reply](ctx, c, exchangeRoute, report, report.Tours)
	reply.Immigrants = immigrants
	return reply, err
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
	if err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("the coordinator answered %s: %.200s", response.Status, bytes.TrimSpace(data))
	}
	return data, err
}
