# What the launchers of a checkout and of an installed copy share. Each sets these, and calls launch:
#   root        the folder that holds examples/
#   jar         the command's own jar. The class archive is kept beside it
#   class_path  that jar and its libraries
#   options     the file of JVM flags

fail() {
  echo "midpath: $1" >&2
  exit 1
}

wanted=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$wanted") || fail "cannot find $wanted; install Java 17 or later, or set JAVA_HOME"

jdk=${JAVA_HOME:-default}
jdk=${jdk%/}
archive=${jar%/*}/classes-${jdk##*/}.jsa

# The solver keeps a few large arrays and makes little garbage, so the serial collector, which
# starts soonest and has the cheapest write barrier, suits it. Java refuses two collectors.
case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
  *-XX:+Use*GC*) flags= ;;
  *) flags=-XX:+UseSerialGC ;;
esac
# Huge pages make the first touch of a large factor cheaper.
if [ -e /sys/kernel/mm/transparent_hugepage/enabled ]; then
  flags="$flags -XX:+UseTransparentHugePages"
fi
set -f

# An older Java would only complain of a flag or a module that it does not know.
require_java_17() {
  major=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ "${major:-17}" -ge 17 ] || fail "$java is older than Java 17; set JAVA_HOME to a newer one"
}

is_archived() {
  { [ "$archive" -nt "$jar" ] && [ "$archive" -nt "$java" ]; } || [ ! -w "${jar%/*}" ]
}

# Prints the classes that one solve of the example loads, without the numbers that tie them to it.
list_classes() {
  "$java" "@$options" $flags "-XX:DumpLoadedClassList=$list.one" -cp "$class_path" \
    dev.midpath.cli.Main solve "$root/examples/facility.mps" --solution /dev/null \
    --time-limit 2 "$@" >/dev/null &&
    sed 's/ id: .*//' "$list.one"
}

# Saves the classes of a few small solves, parsed and verified, which shortens every later start.
# The archive is a static one because JDK 17 leaves picocli's old bytecode out of a dynamic one.
# Should this fail, an empty file stands in so that it is not tried on each run.
archive_classes() {
  list=$archive.$$.list
  {
    { list_classes --json && list_classes --relax --lp ipm --kernels vector; } |
      awk '!seen[$0]++' >"$list" &&
      "$java" "@$options" $flags -Xshare:dump "-XX:SharedClassListFile=$list" \
        "-XX:SharedArchiveFile=$archive.$$" -cp "$class_path"
  } >/dev/null 2>&1 || { rm -f "$archive.$$" && : >"$archive.$$"; }
  rm -f "$list" "$list.one"
  mv -f "$archive.$$" "$archive"
}

# Runs that start together take turns, where flock exists, and only the first has work to do.
in_turn() {
  (
    if command -v flock >/dev/null; then flock 9 || true; fi
    require_java_17
    "$@"
  ) 9<"$options" </dev/null >&2
}

ensure_archived() {
  is_archived || archive_classes
}

launch() {
  is_archived || in_turn ensure_archived
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
    flags="$flags -Dmidpath.terminal=true"
  fi
  set -- ${JAVA_OPTS:-} -cp "$class_path" dev.midpath.cli.Main "$@"
  if [ -s "$archive" ]; then
    set -- "-XX:SharedArchiveFile=$archive" "$@"
  fi
  exec "$java" "@$options" $flags "$@"
}
