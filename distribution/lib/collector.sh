# Sets collector to the flag that chooses the garbage collector, or to nothing.
#
# The solver keeps a few large arrays and makes little garbage, so the serial collector, which
# starts soonest and has the cheapest write barrier, suits it. But Java refuses two collectors, so
# none is named if the user's flags name one, or name a file of flags that might.
collector=-XX:+UseSerialGC
set -f
for flag in ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${_JAVA_OPTIONS:-}; do
  flag=${flag#[\"\']}
  case ${flag%[\"\']} in
    -XX:?UseSerialGC | -XX:+UseParallelGC | -XX:+AggressiveHeap | -XX:+UseG1GC) collector= ;;
    -XX:+UseZGC | -XX:+UseShenandoahGC | -XX:+UseEpsilonGC) collector= ;;
    @* | -XX:VMOptionsFile=* | -XX:Flags=*) collector= ;;
  esac
done
set +f
