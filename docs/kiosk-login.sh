#!/bin/sh
# Starts a guest's kiosk if a seat is free: kiosk-login SEATS MEBIBYTES IDLE_SECONDS PROGRAM
# A seat is a lock on a file in the demo user's home, which the program holds until it ends.
seats=$1 mebibytes=$2 idle_seconds=$3 program=$4

for seat in $(seq "$seats"); do
    exec 9>"$HOME/.seat-$seat"
    if flock --nonblock 9; then
        ulimit -v $((mebibytes * 1024)) || exit
        exec nice "$program" --kiosk --max-idle "$idle_seconds"
    fi
done
echo "Every seat of the demo is taken. Please try again in a few minutes."
exit 1
