#!/bin/sh
# cmake/setup.sh        installs what is missing, builds the program, and runs one example
# cmake/setup.sh test   the same for the tests; further arguments go to ctest
# cmake/setup.sh install PACKAGE...   only installs: what the tests need, and these packages
set -eu
cd "$(dirname "$0")/.."
build=${CERTCURVE_BUILD_DIR:-build}

install_missing() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    cat <<TEXT
This is not Debian or Ubuntu, so nothing is installed for you. You need a C++17 compiler,
CMake 3.21, Eigen, Boost's headers and CLI11; GMP for speed; and GoogleTest and nlohmann-json
for the tests.
  Fedora  dnf install gcc-c++ cmake eigen3-devel boost-devel cli11-devel gmp-devel gtest-devel json-devel
  Arch    pacman -S base-devel cmake eigen boost cli11 gmp gtest nlohmann-json
  macOS   brew install cmake eigen boost cli11 gmp googletest nlohmann-json
TEXT
    return
  fi
  missing=
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  as_root=
  if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || {
      echo "Run this as root, and then try again: apt-get install$missing" >&2
      exit 1
    }
    as_root=sudo
  fi
  echo "Installing$missing"
  # One broken source fails the update, though the others may have all that is needed.
  $as_root apt-get update -qq || true
  # shellcheck disable=SC2086
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
}

# One job for each core, as far as there are 2 GB of memory for each.
job_count() {
  count=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  room=$(awk '/^MemAvailable/ { print int($2 / 2000000) }' /proc/meminfo 2>/dev/null || true)
  [ "${room:-$count}" -ge "$count" ] || count=$room
  echo $((count > 0 ? count : 1))
}

build_target() {
  cmake -S . -B "$build" --log-level=WARNING
  cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(job_count)}" --target "$1"
}

for_program="g++ make cmake libeigen3-dev libboost-dev libgmp-dev libcli11-dev"
for_tests="libgtest-dev nlohmann-json3-dev libmpfr-dev"

# shellcheck disable=SC2086
case ${1:-} in
  '')
    install_missing $for_program
    build_target certcurve-cli
    printf '\n%s\n\n$ %s\n' "$(cat examples/paper-2.txt)" "$build/bin/certcurve examples/paper-2.txt"
    "$build/bin/certcurve" examples/paper-2.txt
    ;;
  test)
    shift
    install_missing $for_program $for_tests
    build_target all
    ctest --test-dir "$build" --parallel "$(job_count)" --output-on-failure --no-tests=error "$@"
    ;;
  install)
    shift
    install_missing $for_program $for_tests "$@"
    ;;
  *)
    sed -n '2,4s/^# //p' cmake/setup.sh >&2
    exit 2
    ;;
esac
