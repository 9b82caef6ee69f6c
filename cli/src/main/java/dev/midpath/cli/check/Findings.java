package dev.midpath.cli.check;

import java.util.ArrayList;
import java.util.List;

/** What the checks of one model found. A number that none of them computed is NaN. */
public final class Findings {
  public double objective = Double.NaN;
  public double bound = Double.NaN;

  private final List<Violations> violations = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private String claim = "";
  private boolean refuted;

  /** The strongest claim that was checked, or "rejected" if any check failed. */
  public String verdict() {
    return passed() ? claim : "rejected";
  }

  public boolean passed() {
    return !refuted && violations.stream().allMatch(kind -> kind.count() == 0);
  }

  public List<Violations> violations() {
    return violations;
  }

  /** Whole sentences. */
  public List<String> remarks() {
    return remarks;
  }

  Violations open(String name) {
    Violations kind = new Violations(name);
    violations.add(kind);
    return kind;
  }

  void claim(String verdict) {
    claim = verdict;
  }

  void remark(String sentence) {
    remarks.add(sentence);
  }

  void refute(String sentence) {
    refuted = true;
    remark(sentence);
  }
}
