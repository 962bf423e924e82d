package main

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"
)

const (
	// edgeOfText stands for the character before the first, and after the last.
	edgeOfText = rune(-1)
	maxStates  = 100_000
)

// newlyRefused looks for a shortest text that matches all the old patterns but not
// the new one. It runs their automata side by side, breadth first, through every
// state that they can reach together, so finding none proves that there is none.
func newlyRefused(old []string, pattern string) (text string, found bool, err error) {
	automata := make([]automaton, len(old)+1)
	start := searchState{last: edgeOfText}
	for i, source := range append([]string{pattern}, old...) {
		if automata[i], err = compile(source); err != nil {
			return "", false, err
		}
		start.threads = append(start.threads, threads{uint32(automata[i].Start)})
	}
	letters := alphabet(automata)
	seen := map[string]bool{start.key(): true}
	for queue := []searchState{start}; len(queue) > 0; queue = queue[1:] {
		if queue[0].matchesOnlyOld(automata) {
			return queue[0].text, true, nil
		}
		for _, letter := range letters {
			next := queue[0].after(automata, letter)
			if key := next.key(); !seen[key] {
				seen[key], queue = true, append(queue, next)
			}
		}
		if len(seen) > maxStates {
			return "", false, errors.New("it has too many states")
		}
	}
	return "", false, nil
}

// A searchState is where each automaton stands after a text. The new pattern's comes first.
type searchState struct {
	text    string
	last    rune
	threads []threads
}

// key is the same for states that behave alike from here on. Anchors are all that look back.
func (s searchState) key() string { return fmt.Sprint(syntax.EmptyOpContext(s.last, ' '), s.threads) }

func (s searchState) after(automata []automaton, letter rune) searchState {
	next := searchState{text: s.text + string(letter), last: letter}
	for i, a := range automata {
		next.threads = append(next.threads, a.step(s.threads[i], s.last, letter))
	}
	return next
}

func (s searchState) matchesOnlyOld(automata []automaton) bool {
	for i, a := range automata {
		if isOld := i > 0; a.matches(s.threads[i], s.last) != isOld {
			return false
		}
	}
	return true
}

// An automaton is a compiled pattern, and threads are the instructions at which it stands.
type (
	automaton struct{ *syntax.Prog }
	threads   []uint32
)

// compile pads the pattern, since a schema's pattern may match any part of a text.
func compile(pattern string) (automaton, error) {
	parsed, err := syntax.Parse(`(?s:.*)(?:`+pattern+`)(?s:.*)`, syntax.Perl)
	if err != nil {
		return automaton{}, err
	}
	program, err := syntax.Compile(parsed.Simplify())
	return automaton{program}, err
}

// reach returns the instructions that read a character or match, and that lie
// ahead of the threads between the characters last and next.
func (a automaton) reach(from threads, last, next rune) []*syntax.Inst {
	var reached []*syntax.Inst
	visited := make([]bool, len(a.Inst))
	var follow func(uint32)
	follow = func(at uint32) {
		if visited[at] {
			return
		}
		visited[at] = true
		switch inst := &a.Inst[at]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			follow(inst.Out)
			follow(inst.Arg)
		case syntax.InstCapture, syntax.InstNop:
			follow(inst.Out)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^syntax.EmptyOpContext(last, next) == 0 {
				follow(inst.Out)
			}
		case syntax.InstFail:
		default:
			reached = append(reached, inst)
		}
	}
	for _, at := range from {
		follow(at)
	}
	return reached
}

func (a automaton) step(from threads, last, letter rune) threads {
	var to threads
	for _, inst := range a.reach(from, last, letter) {
		if inst.Op != syntax.InstMatch && inst.MatchRune(letter) {
			to = append(to, inst.Out)
		}
	}
	slices.Sort(to)
	return slices.Compact(to)
}

func (a automaton) matches(at threads, last rune) bool {
	return slices.ContainsFunc(a.reach(at, last, edgeOfText), func(inst *syntax.Inst) bool { return inst.Op == syntax.InstMatch })
}

// alphabet returns the first character of each range within which the automata,
// and the anchors for lines and words, tell no two characters apart.
func alphabet(automata []automaton) []rune {
	bounds := []rune("\x00\n09AZ_az")
	for _, a := range automata {
		for _, inst := range a.Inst {
			bounds = append(bounds, inst.Rune...)
			if len(inst.Rune) == 1 { // It may stand for its other cases too.
				for r := unicode.SimpleFold(inst.Rune[0]); r != inst.Rune[0]; r = unicode.SimpleFold(r) {
					bounds = append(bounds, r)
				}
			}
		}
	}
	var letters []rune
	for _, r := range bounds {
		letters = append(letters, r, min(r+1, unicode.MaxRune))
	}
	slices.Sort(letters)
	return slices.Compact(letters)
}
