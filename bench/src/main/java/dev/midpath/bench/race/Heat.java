package dev.midpath.bench.race;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Both sides' attempts at one model, and who contradicts whom. */
record Heat(String model, Attempt midpath, Attempt peer, List<String> disagreements) {
  private static final String KNOWN = ", known ";

  static Heat judged(
      String model, Attempt midpath, Attempt peer, @Nullable Attempt known, double gap) {
    List<String> disagreements = new ArrayList<>();
    // An optimum that is listed without a value is one on which correct solvers differ.
    boolean statusAlone =
        known != null && known.status().equals(Attempt.OPTIMAL) && known.objective() == null;
    if (!statusAlone && midpath.contradicts(peer, gap)) {
      disagreements.add("Midpath " + midpath.answer() + ", peer " + peer.answer());
    }
    if (known != null && midpath.contradicts(known, gap)) {
      disagreements.add("Midpath " + midpath.answer() + KNOWN + known.answer());
    }
    if (known != null && peer.contradicts(known, gap)) {
      disagreements.add("peer " + peer.answer() + KNOWN + known.answer());
    }
    return new Heat(model, midpath, peer, disagreements);
  }

  /** Whether the two did the same job, so that the ratio of their efforts means something. */
  boolean comparable() {
    return midpath.solved() && peer.solved() && disagreements.isEmpty();
  }

  boolean midpathIsRight() {
    return midpath.solved() && !contradictsKnown("Midpath");
  }

  boolean peerIsRight() {
    return peer.solved() && !contradictsKnown("peer");
  }

  private boolean contradictsKnown(String side) {
    return disagreements.stream().anyMatch(text -> text.startsWith(side) && text.contains(KNOWN));
  }

  String remarks() {
    StringJoiner remarks = new StringJoiner("; ");
    if (!midpath.solved()) {
      remarks.add("Midpath " + midpath.status());
    }
    if (!peer.solved()) {
      remarks.add("peer " + peer.status());
    }
    disagreements.forEach(text -> remarks.add("DISAGREE: " + text));
    return remarks.toString();
  }
}
