#!/bin/sh
# Regenerates the README's moving picture.
set -eu
cd "$(dirname "$0")/.."
right='<Right><Right><Right>'
apply="<Home>$right${right}n<Wait>n<Wait>"
calls="<Home>Vh<Wait>h<Wait>h<Wait><End><Wait>V"
count="e<Enter>count(h)<Esc><Home>$right<End><Wait>"
orders='e<Enter>a&b|c&d<Esc>Ba c b d<Enter><Wait><Wait><Wait>'
cargo run -q --release -- frame --size 80x24 --show-keys --record docs/demo.svg \
  --keys "$apply$calls$count$orders" >/dev/null
