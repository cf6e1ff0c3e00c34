#!/usr/bin/env bash
# Unpacks the arm64 libraries that nfold and its tests link into the folder $1. apt keeps its lists
# there too, so the system gains no foreign architecture.
set -euo pipefail

[ ! "$1/unpacked" -nt "$0" ] || exit 0
mkdir -p "$1/apt/lists/partial"
cd "$1/apt"
apt=(apt-get -q -o APT::Architecture=arm64 -o APT::Architectures=arm64
    -o "Dir::State::Lists=$PWD/lists" -o Dir::State::Status=/dev/null -o "Dir::Cache=$PWD")
"${apt[@]}" update
"${apt[@]}" download libfftw3-{dev,double3} libgmp{-dev,10} libcmocka{-dev,0} libjansson{-dev,4}
for package in *.deb; do
    dpkg-deb --extract "$package" ..
done
touch ../unpacked
