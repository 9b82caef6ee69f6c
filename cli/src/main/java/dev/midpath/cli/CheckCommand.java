package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.cli.check.ExactModel;
import dev.midpath.cli.check.Findings;
import dev.midpath.cli.check.ProofCheck;
import dev.midpath.cli.check.SolutionCheck;
import java.io.PrintStream;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Checks a solution, a proof or both against a model, in exact arithmetic. */
final class CheckCommand implements Command {
  private static final String TOLERANCE = "--tolerance";
  private static final String RELAX = "--relax";
  private static final String DEFAULT_TOLERANCE = "1e-6";
  private static final int REJECTED = 3;

  private final PrintStream out;
  private final PrintStream log;
  private boolean rejected;

  CheckCommand(PrintStream out, PrintStream log) {
    this.out = out;
    this.log = log;
  }

  @Override
  public String name() {
    return "check";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Check a solution or a proof in exact arithmetic.");
    SolveCommand.addModelAndJson(spec);
    SolveCommand.addParameter(
        spec, 1, "SOLUTION", "Lines of NAME VALUE; the rest are zero.", false);
    SolveCommand.addFile(spec, SolveCommand.PROOF, "Duals or a ray, as solve --proof writes them.");
    spec.addOption(
        OptionSpec.builder(TOLERANCE)
            .type(String.class)
            .paramLabel("VALUE")
            .description(
                "The violation to allow, which may be 0; default " + DEFAULT_TOLERANCE + ".")
            .build());
    spec.addOption(OptionSpec.builder(RELAX).description("Ignore integrality.").build());
    OptionFlags.addSetTo(spec);
  }

  @Override
  public void run(ParseResult arguments) throws BadInputException {
    double tolerance = tolerance(arguments.matchedOptionValue(TOLERANCE, DEFAULT_TOLERANCE));
    boolean hasSolution = arguments.hasMatchedPositional(1);
    boolean hasProof = arguments.hasMatchedOption(SolveCommand.PROOF);
    if (!hasSolution && !hasProof) {
      throw new BadInputException("give a SOLUTION to check, or " + SolveCommand.PROOF + " FILE");
    }
    Path modelFile = SolveCommand.path(arguments.matchedPositionalValue(0, ""));
    Model model = SolveCommand.read(modelFile, new OptionFlags(arguments).options(), log);
    ExactModel exact = new ExactModel(model);
    Findings findings = new Findings();
    double[] values = null;
    if (hasSolution) {
      Path file = SolveCommand.path(arguments.matchedPositionalValue(1, ""));
      NamedValues solution = readSolution(file, model);
      values = solution.values(model.variableCount(), 0);
      String stated = solution.headings().get(NamedValues.OBJECTIVE);
      new SolutionCheck(exact, values, tolerance, findings)
          .run(
              !arguments.hasMatchedOption(RELAX),
              stated == null ? null : NamedValues.number(stated));
    }
    if (hasProof) {
      Path file = SolveCommand.path(arguments.matchedOptionValue(SolveCommand.PROOF, ""));
      new ProofCheck(exact, tolerance, findings).run(ProofFile.read(file, model), values);
    }
    CheckReport report = new CheckReport(findings);
    if (arguments.hasMatchedOption(SolveCommand.JSON)) {
      StandardStreams.printJson(out, report.json());
    } else {
      out.println(report.text());
    }
    rejected = !findings.passed();
  }

  @Override
  public int exitCode() {
    return rejected ? REJECTED : 0;
  }

  /** A solve without a solution leaves an empty file, which must not pass for all zeros. */
  private static NamedValues readSolution(Path file, Model model) throws BadInputException {
    NamedValues solution = SolutionFile.read(file, model);
    if (solution.count() == 0 && solution.headings().isEmpty()) {
      throw new BadInputException(file + ": the file holds no solution");
    }
    return solution;
  }

  private static double tolerance(String text) throws BadInputException {
    try {
      double tolerance = NamedValues.number(text);
      if (tolerance >= 0) {
        return tolerance;
      }
    } catch (IllegalArgumentException malformed) {
      throw new BadInputException(TOLERANCE + ": " + malformed.getMessage());
    }
    throw new BadInputException(TOLERANCE + " must be at least 0, not " + text);
  }
}
