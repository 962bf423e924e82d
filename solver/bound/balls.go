package bound

import "context"

// balls finds the cheapest tree of a geometric graph without weighing every
// edge. It halves the nodes again and again, and passes over a whole range when
// the triangle inequality shows that no edge into it can be the cheapest.
type balls struct {
	g *graph
	// all is laid out as a heap: the halves of ball i are 2i and 2i+1.
	all []ball
	// floor holds a weight that no edge out of a node's tree, from that node, is below.
	floor []int64
	// shortest is the cost between two cities in one place, which some metrics round up to a unit.
	shortest int64

	f *forest
	p penalties
}

// A ball is the nodes from first up to end, seen from a central one.
type ball struct {
	first, end, centre node
	// leader is that of the tree with all the ball's nodes, or noNode.
	leader node
	// reach is the most by which a node's distance from the centre exceeds its penalty.
	reach      int64
	minPenalty int64
}

const ballSize = 8

func (b *ball) isLeaf() bool { return b.end-b.first <= ballSize }

func newBalls(ctx context.Context, g *graph) *balls {
	count := 2
	for size := g.root; size > ballSize; size = (size + 1) / 2 {
		count *= 2
	}
	s := &balls{g: g, all: make([]ball, count), floor: make([]int64, g.root), shortest: g.cost(0, 0)}
	s.divide(ctx, 1, 0, g.root)
	return s
}

func (s *balls) divide(ctx context.Context, i int, first, end node) {
	s.all[i] = ball{first: first, end: end, centre: s.centreOf(ctx, first, end)}
	if !s.all[i].isLeaf() && s.all[i].centre != noNode {
		middle := first + (end-first)/2
		s.divide(ctx, 2*i, first, middle)
		s.divide(ctx, 2*i+1, middle, end)
	}
}

// centreOf returns the node nearest to the mean of a range, or noNode if ctx has ended.
func (s *balls) centreOf(ctx context.Context, first, end node) node {
	var mean [3]float64
	for i, c := range s.g.cities[first:end] {
		if ended(ctx, i) {
			return noNode
		}
		for axis, x := range s.g.in.Site(c) {
			mean[axis] += x / float64(end-first)
		}
	}
	centre, least := noNode, 0.0
	for v := first; v < end; v++ {
		if ended(ctx, int(v)) {
			return noNode
		}
		square := 0.0
		for axis, x := range s.g.in.Site(s.g.cities[v]) {
			square += (x - mean[axis]) * (x - mean[axis])
		}
		if centre == noNode || square < least {
			centre, least = v, square
		}
	}
	return centre
}

func (s *balls) span(ctx context.Context, f *forest, p penalties) error {
	s.f, s.p = f, p
	if err := s.measure(ctx); err != nil {
		return err
	}
	for v := range s.floor {
		s.floor[v] = -barred
	}
	for f.reset(); !f.spans(); f.merge() {
		s.label(1)
		for v, leader := range f.leader {
			if s.floor[v] >= f.offers[leader].weight {
				continue
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			s.search(node(v), 1)
			s.floor[v] = f.offers[leader].weight
		}
	}
	return nil
}

// measure brings the balls up to date with the penalties.
func (s *balls) measure(ctx context.Context) error {
	for i := range s.all {
		b := &s.all[i]
		b.reach, b.minPenalty = -barred, barred
		for v := b.first; v < b.end; v++ {
			if ended(ctx, int(v)) {
				return ctx.Err()
			}
			b.reach = max(b.reach, s.g.scale*withSlack(s.dist(b.centre, v))-s.p[v])
			b.minPenalty = min(b.minPenalty, s.p[v])
		}
	}
	return ctx.Err()
}

// label brings the balls' leaders up to date with the forest.
func (s *balls) label(i int) node {
	b := &s.all[i]
	b.leader = s.f.leader[b.first]
	if b.isLeaf() {
		for _, leader := range s.f.leader[b.first:b.end] {
			if leader != b.leader {
				b.leader = noNode
			}
		}
	} else if left, right := s.label(2*i), s.label(2*i+1); left != right || left == noNode {
		b.leader = noNode
	}
	return b.leader
}

// search offers a node's tree the edges from that node into a ball.
func (s *balls) search(from node, i int) {
	leader := s.f.leader[from]
	if b := &s.all[i]; b.isLeaf() {
		for to := b.first; to < b.end; to++ {
			if s.f.leader[to] != leader {
				e := edge{from, to, s.g.scale * s.dist(from, to)}
				s.f.offer(leader, e, s.p.weigh(e))
			}
		}
		return
	}
	near, far := 2*i, 2*i+1
	nearWeight, farWeight := s.least(from, near), s.least(from, far)
	if farWeight < nearWeight {
		near, far, nearWeight, farWeight = far, near, farWeight, nearWeight
	}
	if nearWeight < s.f.offers[leader].weight {
		s.search(from, near)
	}
	if farWeight < s.f.offers[leader].weight {
		s.search(from, far)
	}
}

// least returns a weight that no edge from a node into a ball, and out of the
// node's tree, is below.
func (s *balls) least(from node, i int) int64 {
	b := &s.all[i]
	if b.leader == s.f.leader[from] {
		return barred
	}
	d := s.dist(from, b.centre)
	return s.p[from] + max(s.g.scale*(d-d>>20)-b.reach, s.shortest+b.minPenalty)
}

func (s *balls) dist(a, b node) int64 { return s.g.in.Dist(s.g.cities[a], s.g.cities[b]) }
