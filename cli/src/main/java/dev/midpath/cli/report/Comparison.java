package dev.midpath.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.midpath.cli.batch.JsonLine;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Two batches' scores on the models that both have run to an end. No other model is compared. */
final class Comparison implements JsonLine.Value {
  /** Times this close differ from run to run anyway, as do times one tick of the records apart. */
  private static final double TIED_WITHIN = 1.1, TIED_WITHIN_SECONDS = 1.5 * Curves.LEAST_SECONDS;

  final List<Pairing> common;

  private final double[] seconds = new double[2];
  private final int[] wins = new int[2];
  private int ties;
  private int solvedByBoth;
  private double sumOfLogRatios;

  Comparison(List<Pairing> pairs) {
    common = pairs.stream().filter(Pairing::endedInBoth).toList();
    common.forEach(this::add);
  }

  private void add(Pairing pair) {
    for (int batch = 0; batch < 2; batch++) {
      double spent = Objects.requireNonNull(pair.of(batch)).seconds();
      seconds[batch] += Double.isFinite(spent) ? spent : 0;
    }
    double first = Curves.timeToSolve(pair.first());
    double second = Curves.timeToSolve(pair.second());
    if (beats(first, second)) {
      wins[0]++;
    } else if (beats(second, first)) {
      wins[1]++;
    } else if (Double.isFinite(first)) {
      ties++;
    }
    if (Double.isFinite(first) && Double.isFinite(second)) {
      solvedByBoth++;
      sumOfLogRatios += Math.log(second / first);
    }
  }

  private static boolean beats(double own, double other) {
    return other > Math.max(TIED_WITHIN * own, own + TIED_WITHIN_SECONDS);
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("models", common.size());
    json.writeFieldName("seconds");
    json.writeArray(seconds, 0, seconds.length);
    json.writeFieldName("wins");
    json.writeArray(wins, 0, wins.length);
    json.writeNumberField("ties", ties);
    json.writeNumberField("solvedByBoth", solvedByBoth);
    if (solvedByBoth > 0) {
      json.writeNumberField("meanRatio", Math.exp(sumOfLogRatios / solvedByBoth));
    }
    json.writeEndObject();
  }
}
