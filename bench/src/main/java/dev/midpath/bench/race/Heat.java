package dev.midpath.bench.race;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Both sides' attempts at one model, and who contradicts whom. */
record Heat(String model, Attempt midpath, Attempt peer, List<String> disagreements) {
  static Heat judged(
      String model, Attempt midpath, Attempt peer, @Nullable Attempt known, double gap) {
    List<String> disagreements = new ArrayList<>();
    if (midpath.contradicts(peer, gap)) {
      disagreements.add("Midpath " + midpath.answer() + ", peer " + peer.answer());
    }
    if (known != null && midpath.contradicts(known, gap)) {
      disagreements.add("Midpath " + midpath.answer() + ", known " + known.answer());
    }
    if (known != null && peer.contradicts(known, gap)) {
      disagreements.add("peer " + peer.answer() + ", known " + known.answer());
    }
    return new Heat(model, midpath, peer, disagreements);
  }

  /** Whether the two did the same job, so that the ratio of their efforts means something. */
  boolean comparable() {
    return midpath.solved() && peer.solved() && disagreements.isEmpty();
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
