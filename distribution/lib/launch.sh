# What the launchers of a checkout and of an installed copy share. Each sets these, and calls launch:
#   root        the folder that holds examples/
#   jar         the command's own jar. The class archive is kept beside it, or in $MIDPATH_CACHE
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
cache=${MIDPATH_CACHE:-${jar%/*}}
archive=$cache/classes-${jdk##*/}.jsa

. "${options%/*}/collector.sh"
flags=
# Huge pages make the first touch of a large factor cheaper.
if [ -e /sys/kernel/mm/transparent_hugepage/enabled ]; then
  flags=-XX:+UseTransparentHugePages
fi
set -f

# An older Java would only complain of a flag or a module that it does not know.
require_java_17() {
  major=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ "${major:-17}" -ge 17 ] || fail "$java is older than Java 17; set JAVA_HOME to a newer one"
}

is_archived() {
  { [ "$archive" -nt "$jar" ] && [ "$archive" -nt "$java" ]; } || [ ! -w "$cache" ]
}

# Prints the classes that a command loads on an example, without the numbers that tie them to it.
list_classes() {
  verb=$1 example=$root/examples/$2
  shift 2
  "$java" "@$options" $flags "-XX:DumpLoadedClassList=$list.one" -cp "$class_path" \
    dev.midpath.cli.Main "$verb" "$example" --time-limit 2 "$@" >/dev/null &&
    sed 's/ id: .*//' "$list.one"
}

# Saves the classes of a few small solves, parsed and verified, which shortens every later start.
# The archive is a static one because JDK 17 leaves picocli's old bytecode out of a dynamic one.
# Should this fail, an empty file stands in so that it is not tried on each run.
# The archive outlasts this run, so the user's flags have no say in it.
archive_classes() {
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  flags="$flags -XX:+UseSerialGC"
  list=$archive.$$.list
  {
    {
      list_classes solve facility.mps --solution /dev/null --json &&
        list_classes solve facility.mps --relax --lp ipm --kernels vector &&
        list_classes solve fit.mps && list_classes solve yields.nl &&
        list_classes order sectors.csv && list_classes match sites.csv --json
    } | awk '!seen[$0]++' >"$list" &&
      "$java" "@$options" $flags -Xshare:dump "-XX:SharedClassListFile=$list" \
        "-XX:SharedArchiveFile=$archive.$$" -cp "$class_path"
  } >/dev/null 2>&1 || { rm -f "$archive.$$" && : >"$archive.$$"; }
  rm -f "$list" "$list.one"
  mv -f "$archive.$$" "$archive"
}

# Runs that start together take turns, where flock exists, and only the first has work to do.
in_turn() {
  (
    if command -v flock >/dev/null; then flock 9 2>/dev/null || true; fi
    require_java_17
    "$@"
  ) 9<"$options" </dev/null >&2
}

ensure_archived() {
  is_archived || archive_classes
}

# Quotes a word as JDK_JAVA_OPTIONS wants it, which knows both kinds of quotation mark and no escape.
quoted() {
  printf '"%s"' "$(printf %s "$1" | sed "s/\"/\"'\"'\"/g")"
}

launch() {
  case ${1:-} in
    # Archiving takes seconds. Pyomo waits only five for the version, and a worker starts just once.
    -v | -V | --version | serve) is_archived || { require_java_17 && archive=; } ;;
    *) is_archived || in_turn ensure_archived ;;
  esac
  flags="$flags $collector"
  if [ "${1:-}" = serve ]; then
    # A worker passes over many models, so the optimising compiler gets back the room that
    # jvm.options denies it. Once warm, that saves an eighth of the time on Netlib's LPs.
    for package in cli model presolve; do
      flags="$flags -XX:CompileCommand=MaxNodeLimit,dev.midpath.$package.*::*,80000"
    done
  fi
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
    flags="$flags -Dmidpath.terminal=true"
  fi
  [ -s "$archive" ] || archive=
  set -- ${JAVA_OPTS:-} -cp "$class_path" dev.midpath.cli.Main "$@"
  if [ -z "${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}" ]; then
    exec "$java" "@$options" $flags ${archive:+"-XX:SharedArchiveFile=$archive"} "$@"
  fi
  # The last flag wins, and Java reads these two variables before its command line. So the
  # launcher's flags go in front of theirs.
  own="$(quoted "@$options") $flags ${archive:+$(quoted "-XX:SharedArchiveFile=$archive")}"
  export JDK_JAVA_OPTIONS="$own ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}"
  unset JAVA_TOOL_OPTIONS
  exec "$java" "$@"
}
