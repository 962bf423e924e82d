package transport

import (
	"context"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/go-logr/logr"

	"github.com/atoll-tsp/atoll/internal/base/checkpoint"
	"github.com/atoll-tsp/atoll/internal/wire/codec"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Server is a coordinator's end of the link.
type Server struct {
	http        *http.Server
	coordinator *coordinator.Coordinator
	log         logr.Logger
	cities      int
}

// NewServer returns a server for the islands that hold key.
func NewServer(key Key, in *tsp.Instance, c *coordinator.Coordinator, log logr.Logger) (*Server, error) {
	config, err := key.tlsConfig()
	if err != nil {
		return nil, err
	}
	checkpointRoom := base64.StdEncoding.EncodedLen(checkpoint.Room(in.Size(), 1))
	s := &Server{coordinator: c, log: log, cities: in.Size()}
	room := headerRoom + int64(checkpointRoom) + int64(c.MaxTours())*int64(codec.TourSize(in.Size()))
	instance := sync.OnceValues(func() ([]byte, error) { return codec.EncodeDefinition(in.Definition) })
	routes := http.NewServeMux()
	routes.HandleFunc("GET "+instanceRoute, s.handle(0, func(*http.Request, []byte) ([]byte, error) { return instance() }))
	routes.HandleFunc("POST "+joinRoute, s.handle(headerRoom, s.join))
	routes.HandleFunc("POST "+exchangeRoute, s.handle(room, s.exchange))
	if c.Divided() {
		routes.HandleFunc("GET "+dividedRoute, func(http.ResponseWriter, *http.Request) {})
		routes.HandleFunc("POST "+leaserRoute, s.handle(headerRoom, s.join))
		routes.HandleFunc("POST "+leaseRoute+"{island}", s.handle(leaseRoom, s.lease))
	}
	s.http = &http.Server{
		Handler:           routes,
		TLSConfig:         config,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       time.Minute,
		WriteTimeout:      instanceLimit,
		MaxHeaderBytes:    headerRoom,
		ErrorLog:          slog.NewLogLogger(logr.ToSlogHandler(log), slog.LevelInfo),
	}
	return s, nil
}

// Serve answers islands until Close.
func (s *Server) Serve(listener net.Listener) error {
	if err := s.http.Serve(tls.NewListener(listener, s.http.TLSConfig)); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// Close ends the server, once the replies under way have had a moment to leave.
func (s *Server) Close() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if s.http.Shutdown(ctx) != nil {
		_ = s.http.Close() // Nothing more can be done for the connections that are left.
	}
}

func (s *Server) handle(room int64, answer func(r *http.Request, body []byte) ([]byte, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, room))
		if err == nil {
			body, err = answer(r, body)
		}
		if err != nil {
			status := http.StatusBadRequest
			if _, oversized := errors.AsType[*http.MaxBytesError](err); oversized {
				status = http.StatusRequestEntityTooLarge
			}
			s.log.Info("Dropped a message", "from", r.RemoteAddr, "cause", err.Error())
			http.Error(w, err.Error(), status)
			return
		}
		w.Header().Set("Content-Type", "application/octet-stream")
		_, _ = w.Write(body) // An island that misses its reply asks again.
	}
}

func (s *Server) join(r *http.Request, body []byte) ([]byte, error) {
	index, _, err := unseal[int](body, s.cities)
	if err != nil {
		return nil, err
	}
	task, err := s.coordinator.Join(r.Context(), index)
	if err != nil {
		return nil, err
	}
	if r.URL.Path == leaserRoute {
		task.Starts = nil
	}
	s.log.Info("An island joined", "island", index, "startingTours", len(task.Starts))
	return seal(task, task.Starts)
}

func (s *Server) exchange(r *http.Request, body []byte) ([]byte, error) {
	report, tours, err := unseal[island.Report](body, s.cities)
	if err != nil {
		return nil, err
	}
	report.Tours = tours
	reply, err := s.coordinator.Exchange(r.Context(), report)
	if err != nil {
		return nil, err
	}
	return seal(reply, reply.Immigrants)
}

func (s *Server) lease(r *http.Request, body []byte) ([]byte, error) {
	index, err := strconv.Atoi(r.PathValue("island"))
	if err != nil {
		return nil, err
	}
	return s.coordinator.Lease(r.Context(), index, body)
}
