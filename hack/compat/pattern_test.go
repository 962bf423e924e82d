package main

import (
	"regexp"
	"testing"
)

func TestAPatternPassesExactlyIfItTakesAllThatTheOldOnesTook(t *testing.T) {
	const memory = `^[0-9]{1,15}(\.[0-9]{1,3})?([kMGT]|[KMGT]i)?$`
	for _, c := range []struct {
		old     []string
		pattern string
		tighter bool
	}{
		{[]string{memory}, `^[0-9]{1,18}(\.[0-9]{1,3})?([mkMGT]|[KMGT]i)?$`, false},
		{[]string{memory}, `^[0-9]{1,14}(\.[0-9]{1,3})?([mkMGT]|[KMGT]i)?$`, true},
		{[]string{memory}, `^[0-9]{1,15}(\.[0-9]{1,3})?([kMGT]|[MGT]i)?$`, true},
		{[]string{`^(a|b)*$`}, `^(a*b*)*$`, false},
		{[]string{`^[a-m]+$`, `^[g-z]+$`}, `^[g-m]+$`, false},
		{[]string{`^[a-m]+$`, `^[g-z]+$`}, `^[h-m]+$`, true},
		{[]string{`^ab$`}, `b`, false},
		{[]string{`b`}, `^b`, true},
		{[]string{`(?m)^b$`}, `^b$`, true},
		{[]string{`\bb`}, `(^|\W)b`, false},
		{[]string{`(?i)^k$`}, `^[kK]$`, true}, // the Kelvin sign
		{[]string{`^\S$`}, `^[\x00-\x7f]$`, true},
		{nil, `.*`, false},
		{nil, `.`, true},
	} {
		text, found, err := newlyRefused(c.old, c.pattern)
		if err != nil || found != c.tighter {
			t.Errorf("%q to %q: found is %t with %q (%v)", c.old, c.pattern, found, text, err)
		}
		if !found {
			continue
		}
		for _, old := range c.old {
			if !regexp.MustCompile(old).MatchString(text) {
				t.Errorf("%q never matched %q", text, old)
			}
		}
		if regexp.MustCompile(c.pattern).MatchString(text) {
			t.Errorf("%q still matches %q", text, c.pattern)
		}
	}
}

func TestABrokenPatternIsAnError(t *testing.T) {
	if _, _, err := newlyRefused(nil, `[`); err == nil {
		t.Error("no error")
	}
}
