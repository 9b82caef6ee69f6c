package dev.midpath.cli.serve;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Status;
import dev.midpath.cli.SolutionPrices;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** The messages that end a solve. */
final class Replies {
  private Replies() {}

  static Message result(int id, Request request, Result result) {
    Model model = request.model();
    Message reply =
        new Message(Message.RESULT, id)
            .with("status", result.status().name().toLowerCase(Locale.ROOT))
            .with("bound", result.bound())
            .with("gap", result.gap())
            .with("seconds", result.seconds())
            .with("nodes", (double) result.nodes())
            .with("iterations", (double) (result.ipmIterations() + result.simplexIterations()));
    if (result.hasSolution()) {
      reply.with("objective", result.objective()).with("values", result.values());
      reply.with("activities", each(model.rowCount(), i -> result.activity(model.row(i))));
    }
    boolean fixes = request.wantsFixedDuals() && result.status() == Status.OPTIMAL;
    Result priced = fixes ? SolutionPrices.of(result) : result;
    if (priced != null && priced.hasDuals()) {
      reply.with("duals", priced.duals()).with("reduced_costs", priced.reducedCosts());
    }
    if (result.hasRay() && result.status() == Status.INFEASIBLE) {
      reply.with("farkas_ray", each(model.rowCount(), i -> result.farkasRay(model.row(i))));
    }
    return reply;
  }

  static Message refusal(int id, IllegalArgumentException refusal) {
    return error(id, "refused", String.valueOf(refusal.getMessage()));
  }

  static Message outOfMemory(int id, String advice) {
    return error(id, "memory", advice);
  }

  static Message failure(int id, Throwable fault) {
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    return error(id, "failed", trace.toString());
  }

  private static Message error(int id, String cause, String text) {
    return new Message(Message.ERROR, id).with("cause", cause).with("text", text);
  }

  private static double[] each(int count, IntToDoubleFunction entry) {
    double[] entries = new double[count];
    Arrays.setAll(entries, entry);
    return entries;
  }
}
