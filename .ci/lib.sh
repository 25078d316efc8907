# What the scripts of this folder share. They source it.
set -euo pipefail
shopt -s nullglob

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The modules whose exported packages are API.
libraries=(core vm kl secd simpl testkit)

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# Copies a jar from Maven's repository into a folder.
download() {
  (cd "$work" && mvn -q -B -Dstyle.color=never org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy \
    -Dartifact="$1" -DoutputDirectory="$2")
}

# Prints the packages that a module of the tree at $1 exports to everyone.
exported() {
  sed -n 's/^ *exports \([a-z0-9.]*\);$/\1/p' "$1/fd4-$2/src/main/java/module-info.java"
}
