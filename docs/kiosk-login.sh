#!/bin/sh
# Starts a guest's kiosk if a seat is free: kiosk-login SEATS MEBIBYTES PROGRAM
# A seat is a lock on a file in the demo user's home, which the program holds until it ends.
seats=$1 mebibytes=$2 program=$3

for seat in $(seq "$seats"); do
    exec 9>"$HOME/.seat-$seat"
    if flock --nonblock 9; then
        ulimit -v $((mebibytes * 1024)) || exit
        # The C library would otherwise set 64 MiB of the allowance aside for each thread.
        MALLOC_ARENA_MAX=1 exec nice "$program" --kiosk
    fi
done
echo "Every seat of the demo is taken. Please try again in a few minutes."
exit 1
