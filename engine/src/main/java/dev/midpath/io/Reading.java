package dev.midpath.io;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.NotTextException;
import dev.midpath.io.text.Source;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.util.function.Consumer;

/** One pass over a file: it finds the format from the first word, and runs that one's parser. */
final class Reading {
  private final Model model = new Model();
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private boolean isMps;

  Reading(String name, Options options) {
    diagnostics = new Diagnostics(name);
    limits = new ReadLimits(options, ModelData.behind(model), diagnostics);
  }

  Model read(Source source, MpsForm form, Consumer<String> warnings) throws IOException {
    try (LineReader lines = source.lines()) {
      diagnostics.follow(lines);
      lines.guardWith(limits);
      ModelFormat format = detect(lines);
      isMps = format == ModelFormat.MPS;
      limits.expect(format);
      if (format == ModelFormat.LP) {
        new LpParser(lines, ModelData.behind(model), diagnostics, limits).parse();
      } else {
        new MpsParser(lines, form, ModelData.behind(model), diagnostics, limits).parse();
      }
      limits.admitModel();
    } catch (NotTextException damage) {
      isMps = false;
      throw diagnostics.refusal(String.valueOf(damage.getMessage()));
    }
    diagnostics.warnings().forEach(warnings);
    return model;
  }

  /** Whether the refusal came from the rules of MPS, which the other form might satisfy. */
  boolean failedAsMps() {
    return isMps && !limits.exceeded();
  }

  /** The two formats share no comment mark and no opening keyword. */
  private static ModelFormat detect(LineReader lines) throws IOException {
    while (lines.advance()) {
      byte[] text = lines.bytes();
      int at = LineReader.skipSpace(text, lines.start(), lines.end());
      if (at < lines.end()) {
        lines.repeat();
        boolean isKeyword = LpSection.keywordAt(text, at, lines.end()) != null;
        return isKeyword || text[at] == '\\' || text[at] == '/' ? ModelFormat.LP : ModelFormat.MPS;
      }
    }
    return ModelFormat.MPS;
  }
}
