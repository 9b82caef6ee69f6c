package dev.midpath;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelReader;
import dev.midpath.io.ModelWriter;
import dev.midpath.io.TextFiles;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NullArgumentsTest {
  private final Model model = new Model();
  private final Variable x = model.addContinuous("x", 0, 1).cost(1);
  private final Row row = model.addRow("r").term(1, x).atLeast(0.5);
  private final Solver solver = new Solver();

  /** By reflection, so that a new method cannot be forgotten. */
  @Test
  void everyArgumentOfEveryMethodIsNamed(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("m.lp"), "min\nx\nend\n");
    Map<Class<?>, Object> samples = samples(file);
    List<Class<?>> statics =
        List.of(
            ModelReader.class,
            ModelWriter.class,
            TextFiles.class,
            InfeasibleSubset.class,
            ScalingWarning.class);
    int tried = 0;
    for (Class<?> type : statics) {
      tried += tryMethodsOf(type, samples);
    }
    for (Class<?> type : samples.keySet()) {
      tried += type.getPackageName().equals("dev.midpath") ? tryMethodsOf(type, samples) : 0;
    }
    assertThat(tried).isGreaterThan(100);
    assertThat(model.variableCount()).isEqualTo(1);
    assertThat(model.rowCount()).isEqualTo(1);
    assertThat(file).isNotEmptyFile();
  }

  @Test
  void theMessageSaysWhichArgumentOrElement() {
    List<Variable> holed = Arrays.asList(x, null);
    assertNamed(() -> model.addBinary(null), "the argument 'name' is null");
    assertNamed(() -> row.term(1, null), "the argument 'variable' is null");
    assertNamed(() -> new Solver(null), "the argument 'options' is null");
    assertNamed(() -> model.addSos1(x, null), "an element of 'members' is null");
    assertNamed(() -> model.removeVariables(holed), "an element of 'variables' is null");
    assertNamed(() -> model.removeRows(Arrays.asList(row, null)), "an element of 'rows' is null");
    assertNamed(() -> Expression.sum(holed), "an element of 'variables' is null");
    assertNamed(() -> Expression.dot(new double[2], holed), "an element of 'variables' is null");
    assertNamed(() -> Expression.sum(List.of(7), item -> null), "the term for 7 is null");
  }

  @Test
  void soDoesOneAboutARay() {
    x.bounds(0, Double.POSITIVE_INFINITY).cost(-1);
    assertNamed(() -> solver.solve(model).unboundedRay(null), "the argument 'variable' is null");
    x.bounds(0, 0.25);
    assertNamed(() -> solver.solve(model).farkasRay(null), "the argument 'row' is null");
  }

  @Test
  @SuppressWarnings("NullOptional")
  void aCallbackThatReturnsNullIsNamed() {
    Callbacks none = Callbacks.none();
    List<Constraint> holed = Arrays.asList(new Constraint[1]);
    x.integer(true);
    assertNamed(() -> solver.solve(model, none.withLazyRows(point -> null)), "a separator");
    assertNamed(() -> solver.solve(model, none.withLazyRows(point -> holed)), "a separator");
    Solver bare =
        new Solver(Options.defaults().set("presolve", "off").set("without", "feasibility-jump"));
    assertNamed(() -> bare.solve(model, none.withHeuristic(point -> null)), "a heuristic");
  }

  private Map<Class<?>, Object> samples(Path file) {
    Result result = solver.solve(model);
    Snapshot snapshot = new Snapshot(ModelData.behind(model));
    Constraint constraint = x.times(1).atMost(1);
    return Map.ofEntries(
        entry(Model.class, model),
        entry(Variable.class, x),
        entry(Row.class, row),
        entry(Expression.class, x.times(2)),
        entry(Linear.class, x),
        entry(FeasibilityRelaxation.class, new FeasibilityRelaxation(model)),
        entry(FeasibilityRelaxation.Plan.class, new FeasibilityRelaxation(model).solve(solver)),
        entry(Formula.class, x.squared()),
        entry(Constraint.class, constraint),
        entry(NonlinearConstraint.class, x.squared().atMost(1)),
        entry(Options.class, Options.defaults()),
        entry(Solver.class, solver),
        entry(IncrementalSolver.class, solver.incremental(model)),
        entry(Attempt.class, solver.begin(new Cancellation())),
        entry(Callbacks.class, Callbacks.none()),
        entry(Cancellation.class, new Cancellation()),
        entry(Result.class, result),
        entry(Solution.class, result.solutions().get(0)),
        entry(Ranging.class, Ranging.of(model, result)),
        entry(
            Prices.class,
            new Prices(
                snapshot, new double[2], List.of(constraint), 1, 0, new double[1], new double[1])),
        entry(RelaxedPoint.class, new RelaxedPoint(snapshot, new double[1], null)),
        entry(ModelFormat.class, ModelFormat.LP),
        entry(String.class, "gap"),
        entry(Duration.class, Duration.ZERO),
        entry(Path.class, file),
        entry(InputStream.class, InputStream.nullInputStream()),
        entry(OutputStream.class, OutputStream.nullOutputStream()),
        entry(Consumer.class, (Consumer<Object>) ignored -> {}),
        entry(Function.class, Function.identity()),
        entry(Iterable.class, List.of()),
        entry(Collection.class, List.of()),
        entry(List.class, List.of()),
        entry(int[].class, new int[1]),
        entry(double[].class, new double[1]),
        entry(int.class, 0),
        entry(double.class, 1.0));
  }

  /** Passes null for one argument at a time, and returns the number of calls. */
  private static int tryMethodsOf(Class<?> type, Map<Class<?>, Object> samples) {
    int tried = 0;
    for (Method method : type.getDeclaredMethods()) {
      Class<?>[] parameters = method.getParameterTypes();
      boolean isApi =
          Modifier.isPublic(method.getModifiers()) && !method.getName().matches("equals|.*Ray");
      for (int k = 0; isApi && k < parameters.length; k++) {
        if (!parameters[k].isPrimitive()) {
          Object[] arguments = Arrays.stream(parameters).map(samples::get).toArray();
          arguments[k] = null;
          assertThatThrownBy(() -> method.invoke(samples.get(type), arguments), "%s, %d", method, k)
              .cause()
              .as("argument %d of %s", k, method)
              .isInstanceOf(NullPointerException.class)
              .hasMessageMatching("the argument '\\w+' is null");
          tried++;
        }
      }
    }
    return tried;
  }

  private static void assertNamed(ThrowingCallable call, String message) {
    assertThatNullPointerException().isThrownBy(call).withMessageStartingWith(message);
  }
}
