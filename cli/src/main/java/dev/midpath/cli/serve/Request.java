package dev.midpath.cli.serve;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Row;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.List;

/** What a solve message asks for. */
record Request(Model model, Options options, boolean wantsLog, boolean wantsFixedDuals) {
  private static final String OPTION = "option.";

  /** The bits of a variable's {@code integrality}, as SciPy numbers them. */
  private static final int INTEGER = 1, SEMI_CONTINUOUS = 2;

  /**
   * Takes every field from the message.
   *
   * @throws IllegalArgumentException if a field, an option or a number is refused
   */
  static Request from(Message message) {
    Options options = options(message);
    Request request =
        new Request(
            model(message), options, message.takeSwitch("log"), message.takeSwitch("fixed_duals"));
    message.requireAllTaken();
    return request;
  }

  private static Options options(Message message) {
    Options options = Options.defaults();
    for (String name : List.copyOf(message.fields.keySet())) {
      if (name.startsWith(OPTION)) {
        options = options.set(name.substring(OPTION.length()), message.takeText(name));
      }
    }
    return options;
  }

  private static Model model(Message message) {
    Model model = new Model();
    List<Variable> variables = addVariables(message, model);
    if (message.has("row_lower")) {
      addRows(message, model, variables);
    }
    if (message.has("product_value")) {
      double[] value = message.takeDoubles("product_value");
      model.addQuadraticTerms(
          message.takeIntegers("product_first", value.length),
          message.takeIntegers("product_second", value.length),
          value);
    }
    if (message.has("set_type")) {
      addOrderedSets(message, model);
    }
    if (message.has("initial")) {
      double[] initial = message.takeDoubles("initial", variables.size());
      for (int j = 0; j < initial.length; j++) {
        if (!Double.isNaN(initial[j])) {
          variables.get(j).start(initial[j]);
        }
      }
    }
    if (message.has("constant")) {
      model.objectiveConstant(message.takeDoubles("constant", 1)[0]);
    }
    return message.takeSwitch("maximise") ? model.maximise() : model;
  }

  private static List<Variable> addVariables(Message message, Model model) {
    double[] cost = message.takeDoubles("cost");
    double[] lower = message.takeDoubles("lower", cost.length);
    double[] upper = message.takeDoubles("upper", cost.length);
    int[] integrality =
        message.has("integrality")
            ? message.takeIntegers("integrality", cost.length)
            : new int[cost.length];
    List<Variable> variables = new ArrayList<>(cost.length);
    for (int j = 0; j < cost.length; j++) {
      if ((integrality[j] & ~(INTEGER | SEMI_CONTINUOUS)) != 0) {
        throw Message.refusal("integrality", "holds " + integrality[j] + ", not 0, 1, 2 or 3");
      }
      String name = "x[" + j + "]";
      Variable variable =
          (integrality[j] & SEMI_CONTINUOUS) != 0
              ? model.addSemiContinuous(name, lower[j], upper[j])
              : model.addContinuous(name, lower[j], upper[j]);
      variables.add(variable.cost(cost[j]));
      if ((integrality[j] & INTEGER) != 0) {
        variable.integer(true);
      }
    }
    return variables;
  }

  private static void addRows(Message message, Model model, List<Variable> variables) {
    double[] lower = message.takeDoubles("row_lower");
    List<Row> rows = model.addRows("row", lower, message.takeDoubles("row_upper", lower.length));
    double[] value = message.takeDoubles("value");
    int[] index = message.takeIntegers("index", value.length);
    if (message.has("column_start")) {
      int[] start = message.takeIntegers("column_start", variables.size() + 1);
      model.addTermsByColumn(variables, start, index, value);
    } else {
      model.addTermsByRow(rows, message.takeIntegers("row_start", rows.size() + 1), index, value);
    }
  }

  private static void addOrderedSets(Message message, Model model) {
    int[] type = message.takeIntegers("set_type");
    int[] start = message.takeIntegers("set_start", type.length + 1);
    int[] member = message.takeIntegers("set_member");
    for (int set = 0; set < type.length; set++) {
      if (start[set] < 0 || start[set] > start[set + 1] || start[set + 1] > member.length) {
        throw Message.refusal("set_start", "gives no range of members for set " + set);
      }
      Variable[] members = new Variable[start[set + 1] - start[set]];
      for (int k = 0; k < members.length; k++) {
        int column = member[start[set] + k];
        if (column < 0 || column >= model.variableCount()) {
          throw Message.refusal("set_member", "holds " + column + ", which is no variable");
        }
        members[k] = model.variable(column);
      }
      switch (type[set]) {
        case 1 -> model.addSos1(members);
        case 2 -> model.addSos2(members);
        default -> throw Message.refusal("set_type", "holds " + type[set] + ", not 1 or 2");
      }
    }
  }
}
