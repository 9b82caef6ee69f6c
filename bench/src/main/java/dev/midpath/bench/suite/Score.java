package dev.midpath.bench.suite;

import dev.midpath.bench.model.Models;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/**
 * One benchmark's mean time with one set of parameters.
 *
 * @param error half the width of JMH's 99.9% confidence interval, if it had samples enough
 */
record Score(
    String benchmark,
    Map<String, String> parameters,
    double time,
    @Nullable Double error,
    String unit,
    @Nullable Double bytesPerCall) {

  static Score of(RunResult run) {
    BenchmarkParams setting = run.getParams();
    Map<String, String> parameters = new TreeMap<>();
    setting.getParamsKeys().forEach(key -> parameters.put(key, setting.getParam(key)));
    // A model's folder differs from one machine to the next.
    parameters.computeIfPresent("model", (key, source) -> Models.name(source));
    Result<?> time = run.getPrimaryResult();
    Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
    return new Score(
        shortName(setting.getBenchmark()),
        parameters,
        time.getScore(),
        Double.isFinite(time.getScoreError()) ? time.getScoreError() : null,
        time.getScoreUnit(),
        bytes == null ? null : bytes.getScore());
  }

  /** Takes a.b.GemmBenchmark.gemm to Gemm.gemm. */
  static String shortName(String method) {
    return method.replaceFirst(".*\\.(\\w+)Benchmark\\.", "$1.");
  }

  /** What identifies this measurement in another run. */
  String key() {
    StringJoiner key = new StringJoiner(" ").add(benchmark);
    new TreeMap<>(parameters).forEach((name, value) -> key.add(name + "=" + value));
    return key.add(unit).toString();
  }

  /** Whether the confidence intervals are both known and do not overlap. */
  boolean differsFrom(Score other) {
    return error != null
        && other.error != null
        && Math.abs(time - other.time) > error + other.error;
  }
}
