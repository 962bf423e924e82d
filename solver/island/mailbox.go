package island

import (
	"slices"
	"sync"
	"time"

	"github.com/atoll-tsp/atoll/solver/evolve"
)

// mailbox is all that the search and the courier share. Its lock is never held
// while a tour is copied or sent.
type mailbox struct {
	// toCourier and toSearch each hold at most one call to look in the box.
	toCourier, toSearch chan struct{}
	capacity            int // of immigrants

	mu         sync.Mutex
	out        outgoing
	target     int64
	immigrants []evolve.Solution
}

// outgoing is the search as the courier sees it.
type outgoing struct {
	state     State
	counters  Counters
	best      evolve.Solution
	foundAt   time.Time
	restedAt  time.Time // zero while the search goes on
	emigrants []evolve.Solution
	// checkpoint is the latest, and checkpoints counts those taken.
	checkpoint  []byte
	checkpoints int
}

func newMailbox(task Assignment) *mailbox {
	return &mailbox{
		toCourier: make(chan struct{}, 1),
		toSearch:  make(chan struct{}, 1),
		capacity:  2 * (task.Migrants + 1),
		out:       outgoing{state: Searching, counters: task.Counters, best: evolve.Solution{Length: NoLength}},
		target:    task.Target,
	}
}

func ring(bell chan<- struct{}) {
	select {
	case bell <- struct{}{}:
	default:
	}
}

// post replaces the search's news, but for emigrants that have not left yet
// and a checkpoint that has no successor.
func (m *mailbox) post(news outgoing) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if news.emigrants != nil || news.state != m.out.state || news.best.Length != m.out.best.Length {
		ring(m.toCourier)
	}
	if news.emigrants == nil {
		news.emigrants = m.out.emigrants
	}
	news.checkpoints = m.out.checkpoints + 1
	if news.checkpoint == nil {
		news.checkpoint, news.checkpoints = m.out.checkpoint, m.out.checkpoints
	}
	m.out = news
}

// pickUp returns the search's news, and takes its emigrants out of the box.
func (m *mailbox) pickUp() (news outgoing, target int64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	news, m.out.emigrants = m.out, nil
	return news, m.target
}

// deliver leaves a reply for the search. The newest immigrants come first, and
// the oldest are dropped when a long generation lets them pile up.
func (m *mailbox) deliver(reply Reply) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(reply.Immigrants) > 0 || reply.Target != m.target {
		waiting := slices.Concat(reply.Immigrants, m.immigrants)
		m.immigrants, m.target = waiting[:min(len(waiting), m.capacity)], reply.Target
		ring(m.toSearch)
	}
}

// receive takes the immigrants out of the box.
func (m *mailbox) receive() (immigrants []evolve.Solution, target int64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	immigrants, m.immigrants = m.immigrants, nil
	return immigrants, m.target
}
