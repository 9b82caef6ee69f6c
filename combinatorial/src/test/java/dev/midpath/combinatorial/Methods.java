package dev.midpath.combinatorial;

import dev.midpath.Options;
import dev.midpath.Solver;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which the loop can run, each to a gap of zero. */
final class Methods {
  static final Options EXACT = Options.defaults().gap(0).threads(1);
  static final Options COLD = EXACT.set("early-separation", "off").set("warm-restart", "off");

  static final Options PROJECTIVE = EXACT.set("lp", "projective").set("node-lp", "ipm");

  static final List<Solver> ALL =
      Stream.of(
              EXACT,
              EXACT.set("lp", "simplex"),
              EXACT.set("node-lp", "ipm"),
              COLD,
              PROJECTIVE,
              PROJECTIVE.set("shifted-barrier", "off"))
          .map(Solver::new)
          .toList();

  private Methods() {}
}
