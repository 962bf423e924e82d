// Package kdtree finds nearest points in up to three dimensions. Building a
// tree takes O(n log n) time and O(n) memory however the points are spread,
// identical ones included.
package kdtree

import (
	"context"
	"math"
)

// Point is a position in space. Points in the plane leave the last axis zero.
type Point = [3]float64

// Norm says how the differences along the axes add up to a distance.
type Norm int

// The norms that a tree can search by.
const (
	Euclidean Norm = iota
	Manhattan
	Maximum
)

const (
	leafSize = 8
	// briefSize is as many points as are worked on without a look at the context.
	briefSize = 1 << 12
)

// Tree holds points by their index in the slice it was built from. Searches
// may run concurrently with one another, but not with Remove.
type Tree struct {
	norm    Norm
	nodes   []node
	entries []entry
	leafOf  []int32
}

type entry struct {
	at    Point
	index int32
}

// A node's left child follows it directly. A leaf has no right child, and
// keeps its live entries first.
type node struct {
	box           Box
	first, live   int32
	parent, right int32
}

// Box is the part of space between two corners, faces included.
type Box struct{ Min, Max Point }

// Everywhere returns the box that holds all of space.
func Everywhere() Box {
	inf := math.Inf(1)
	return Box{Min: Point{-inf, -inf, -inf}, Max: Point{inf, inf, inf}}
}

// Holds reports whether a point is inside the box.
func (b *Box) Holds(p Point) bool { return b.meets(&p, &p) }

func (b *Box) meets(low, high *Point) bool {
	return low[0] <= b.Max[0] && high[0] >= b.Min[0] &&
		low[1] <= b.Max[1] && high[1] >= b.Min[1] &&
		low[2] <= b.Max[2] && high[2] >= b.Min[2]
}

// New builds a tree over points, which must be finite.
func New(points []Point, norm Norm) *Tree {
	t, _ := Build(context.Background(), len(points), func(i int) Point { return points[i] }, norm) // fails only with its context
	return t
}

// Build is New for the n points that at returns. It gives up soon after ctx ends.
func Build(ctx context.Context, n int, at func(i int) Point, norm Norm) (*Tree, error) {
	t := &Tree{norm: norm, nodes: make([]node, 0, n/2+1), entries: make([]entry, n), leafOf: make([]int32, n)}
	for i := range t.entries {
		if i%briefSize == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		t.entries[i] = entry{at(i), int32(i)}
	}
	if n > 0 {
		t.build(ctx, 0, n, -1)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return t, nil
}

func (t *Tree) build(ctx context.Context, first, end int, parent int32) int32 {
	if end-first > briefSize && ctx.Err() != nil {
		return 0
	}
	id, entries := int32(len(t.nodes)), t.entries[first:end]
	box, axis := enclose(entries)
	t.nodes = append(t.nodes, node{box: box, first: int32(first), live: int32(len(entries)), parent: parent})
	if len(entries) <= leafSize {
		for _, e := range entries {
			t.leafOf[e.index] = id
		}
		return id
	}
	half := len(entries) / 2
	splitAt(entries, half, axis)
	t.build(ctx, first, first+half, id)
	right := t.build(ctx, first+half, end, id)
	t.nodes[id].right = right
	return id
}

// enclose returns the smallest box around entries, and its longest axis.
func enclose(entries []entry) (box Box, longest int) {
	for axis := range box.Min {
		low, high := entries[0].at[axis], entries[0].at[axis]
		for i := range entries {
			if v := entries[i].at[axis]; v < low {
				low = v
			} else if v > high {
				high = v
			}
		}
		box.Min[axis], box.Max[axis] = low, high
		if high-low > box.Max[longest]-box.Min[longest] {
			longest = axis
		}
	}
	return box, longest
}

// splitAt is quickselect: it leaves no entry before k further along the axis
// than any from k on. Pivots are scattered so that sorted input is no worst case.
func splitAt(entries []entry, k, axis int) {
	scatter := uint64(len(entries))
	for low, high := 0, len(entries)-1; low < high; {
		scatter = scatter*6364136223846793005 + 1442695040888963407
		pivot := entries[low+int(scatter>>33)%(high-low+1)].at[axis]
		i, j := low, high
		for i <= j {
			for entries[i].at[axis] < pivot {
				i++
			}
			for entries[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				entries[i], entries[j] = entries[j], entries[i]
				i, j = i+1, j-1
			}
		}
		switch {
		case k <= j:
			high = j
		case k >= i:
			low = i
		default:
			return
		}
	}
}

// Order lists the indices leaf by leaf, so that points close in the list are
// close in space.
func (t *Tree) Order() []int32 {
	order := make([]int32, len(t.entries))
	for i, e := range t.entries {
		order[i] = e.index
	}
	return order
}

// Remove hides a point from later searches. Removing it again does nothing.
func (t *Tree) Remove(index int32) {
	id := t.leafOf[index]
	leaf := t.nodes[id]
	live := t.entries[leaf.first : leaf.first+leaf.live]
	for i := range live {
		if live[i].index == index {
			live[i], live[len(live)-1] = live[len(live)-1], live[i]
			for ; id >= 0; id = t.nodes[id].parent {
				t.nodes[id].live--
			}
			return
		}
	}
}
