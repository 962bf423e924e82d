// Package version tells which release of Atoll is running.
package version

import "runtime/debug"

// stamped is set by the linker in builds that go through the Makefile.
var stamped string

// String returns the release as a semantic version with a leading v. A binary
// from "go install" reports the module version that the Go toolchain recorded.
func String() string {
	if stamped != "" {
		return stamped
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "v0.0.0-dev"
}
