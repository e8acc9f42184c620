#!/bin/sh
# The Finder opens a file of this kind in Terminal, which stays open afterwards. The rest is as on Linux.
launcher="$(dirname "$0")/start-linux.sh"
[ -f "$launcher" ] && exec /bin/sh "$launcher" "$@"
echo "Unzip first. Then start this from the unzipped folder."
exit 2
