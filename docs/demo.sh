#!/bin/sh
# Regenerates the README's moving picture.
set -eu
cd "$(dirname "$0")/.."
right='<Right><Right><Right>'
cargo run -q --release -- frame --size 80x24 --show-keys --record docs/demo.svg --keys \
  "<Home>$right$right$right<Right><Wait>n<Wait>n<Wait><End>e<Enter>restrict(h, x1=1)<Esc><Wait><lt><Tab><Tab><Down><Down>KK<Wait><Wait>" \
  >/dev/null
