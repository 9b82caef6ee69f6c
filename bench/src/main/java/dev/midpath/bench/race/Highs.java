package dev.midpath.bench.race;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.midpath.bench.support.Stopwatch;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** HiGHS through its C API. */
final class Highs {
  /** The primal_solution_status of a feasible point. */
  private static final int FEASIBLE = 2;

  /** The functions used, under their C names. A negative status is an error. */
  interface Api extends Library {
    String Highs_version();

    Pointer Highs_create();

    void Highs_destroy(Pointer highs);

    int Highs_setStringOptionValue(Pointer highs, String name, String value);

    int Highs_readModel(Pointer highs, String file);

    int Highs_clearIntegrality(Pointer highs);

    int Highs_run(Pointer highs);

    int Highs_getModelStatus(Pointer highs);

    double Highs_getObjectiveValue(Pointer highs);

    int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

    int Highs_getInt64InfoValue(Pointer highs, String name, long[] value);
  }

  private final Api api;

  Highs(Path library) {
    api = Native.load(library.toString(), Api.class);
  }

  static Map<String, String> optionsFor(Terms terms) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("output_flag", "false");
    options.put("time_limit", Double.toString(terms.timeLimit()));
    options.put("mip_rel_gap", Double.toString(terms.gap()));
    options.put("solve_relaxation", Boolean.toString(terms.relax()));
    if (terms.threads() != null) {
      options.put("threads", terms.threads().toString());
    }
    return options;
  }

  String version() {
    return api.Highs_version();
  }

  /** Throws IllegalArgumentException if HiGHS refuses one of the options. */
  void check(Map<String, String> options) {
    api.Highs_destroy(create(options));
  }

  Attempt solve(Path model, Map<String, String> options, boolean timeReading) {
    Pointer highs = create(options);
    try {
      long beforeReading = System.nanoTime();
      if (api.Highs_readModel(highs, model.toString()) < 0) {
        return Attempt.bare(Attempt.ERROR, 0);
      }
      if (Boolean.parseBoolean(options.get("solve_relaxation"))) {
        api.Highs_clearIntegrality(highs);
      }
      long began = timeReading ? beforeReading : System.nanoTime();
      api.Highs_run(highs);
      return outcome(highs, Stopwatch.secondsSince(began));
    } finally {
      api.Highs_destroy(highs);
    }
  }

  private Pointer create(Map<String, String> options) {
    Pointer highs = api.Highs_create();
    options.forEach(
        (name, value) -> {
          if (api.Highs_setStringOptionValue(highs, name, value) < 0) {
            api.Highs_destroy(highs);
            throw new IllegalArgumentException("HiGHS refuses the option " + name + "=" + value);
          }
        });
    return highs;
  }

  private Attempt outcome(Pointer highs, double seconds) {
    String status = statusName(api.Highs_getModelStatus(highs));
    boolean hasPoint =
        status.equals(Attempt.OPTIMAL) || count(highs, "primal_solution_status") == FEASIBLE;
    long[] nodes = {0};
    api.Highs_getInt64InfoValue(highs, "mip_node_count", nodes);
    return new Attempt(
        status,
        hasPoint ? api.Highs_getObjectiveValue(highs) : null,
        seconds,
        Math.max(0, nodes[0]),
        count(highs, "simplex_iteration_count"),
        count(highs, "ipm_iteration_count"));
  }

  /** HiGHS gives −1 for what it did not count. */
  private int count(Pointer highs, String name) {
    int[] value = {0};
    api.Highs_getIntInfoValue(highs, name, value);
    return Math.max(0, value[0]);
  }

  /** The codes are the kHighsModelStatus constants; 6 is an empty model. */
  private static String statusName(int code) {
    return switch (code) {
      case 6, 7 -> Attempt.OPTIMAL;
      case 8 -> Attempt.INFEASIBLE;
      case 9 -> Attempt.NO_OPTIMUM;
      case 10 -> Attempt.UNBOUNDED;
      case 13 -> Attempt.TIME_LIMIT;
      default -> "highs_status_" + code;
    };
  }
}
