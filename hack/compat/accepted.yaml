# Changes that "go run ./hack/compat" reports, but that break no user of the release.
# Empty this list at each release. An entry looks like this:
#
# - reason: Why it is harmless, and which test shows that.
#   changes:
#     - "a line of the check's output"
