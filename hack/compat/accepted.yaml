# Changes that "go run ./hack/compat" reports, but that break no user of the release.
# Empty this list at each release. An entry looks like this:
#
# - reason: Why it is harmless, and which test shows that.
#   changes:
#     - "a line of the check's output"

- reason: Both limits only rise, so every file that the release read is still read, as the tests of solver/format show.
  changes:
    - "./solver/format.MaxBytes: value changed from 536870912 to 1073741824"
    - "./solver/format.MaxCities: value changed from 250000 to 10000000"
