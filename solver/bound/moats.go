package bound

import (
	"cmp"
	"context"
	"slices"
)

// moats turns the excess of edges at each node into a change of penalties.
//
// The plain subgradient moves each node alike, which suits evenly spread
// cities only: a far cluster with too few edges out needs all its penalties
// moved together, by about its distance from the rest. So each cluster of the
// single-linkage hierarchy moves by its total excess times the width of the
// empty moat around it.
type moats struct {
	// The first clusters are the single nodes. A parent follows its children,
	// and the last cluster holds everything.
	parent []node
	width  []float64
	// push is scratch space: a cluster's excess, and then its move.
	push []float64
}

const (
	// leastMoat, as a share of a mean edge, lets cities in one place move too.
	leastMoat = 0.5
	// clusterShare damps clusters, since a node moves with all those around it.
	clusterShare = 0.4
	// mostExcess keeps a node that has become cheap for all, and has many edges,
	// from being thrown as far the other way.
	mostExcess = 2
)

// newMoats takes a cheapest tree without penalties, its fixed edges first.
func newMoats(ctx context.Context, g *graph, tree []edge) (*moats, error) {
	n := int(g.root)
	m := &moats{parent: make([]node, 2*n-1), width: make([]float64, 2*n-1), push: make([]float64, 2*n-1)}
	free := slices.Clone(tree[len(g.fixed):])
	if err := sortEdges(ctx, free, func(x, y edge) int { return cmp.Or(cmp.Compare(x.cost, y.cost), byEnds(x, y)) }); err != nil {
		return nil, err
	}
	// A cluster forms at the height of the edge that joins its two parts.
	heights, top := make([]float64, 2*n-1), make(sets, 2*n-1)
	top.reset()
	ground := int64(0)
	if len(free) > 0 {
		ground = min(0, free[0].cost)
	}
	total := 0.0
	for i, e := range slices.Concat(g.fixed, free) {
		if ended(ctx, i) {
			return nil, ctx.Err()
		}
		whole := node(n + i)
		if i >= len(g.fixed) {
			heights[whole] = float64(e.cost - ground)
			total += heights[whole]
		}
		for _, part := range [2]node{top.find(e.a), top.find(e.b)} {
			top[part], m.parent[part], m.width[part] = whole, whole, heights[whole]-heights[part]
		}
	}
	mean := max(total/float64(len(free)+1), float64(g.scale))
	for v := range n {
		m.width[v] += leastMoat * mean
	}
	for v := n; v < 2*n-1; v++ {
		m.width[v] *= clusterShare
	}
	return m, nil
}

// spread returns each node's move. The slice is valid until the next call.
func (m *moats) spread(excess []int32) []float64 {
	n, last := len(excess), len(m.push)-1
	clear(m.push[n:])
	for v, extra := range excess {
		m.push[v] = float64(extra)
	}
	for c, parent := range m.parent[:last] {
		m.push[parent] += m.push[c]
	}
	m.push[last] = 0
	for c := last - 1; c >= 0; c-- {
		m.push[c] = max(-mostExcess, min(m.push[c], mostExcess))*m.width[c] + m.push[m.parent[c]]
	}
	return m.push[:n]
}
