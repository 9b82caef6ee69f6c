package dev.midpath.io;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.NotTextException;
import dev.midpath.io.text.Source;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import java.io.IOException;
import java.util.function.Consumer;

/** One pass over a file: it finds the format from the first word, and runs that one's parser. */
final class Reading {
  private final Model model = new Model();
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private final boolean takesStart;
  private boolean isMps;

  Reading(String name, Options options) {
    diagnostics = new Diagnostics(name);
    limits = new ReadLimits(options, ModelData.behind(model), diagnostics);
    takesStart = options.get(OptionTable.FILE_START.name()).equals("on");
  }

  Model read(Source source, MpsForm form, Consumer<String> warnings) throws IOException {
    try (LineReader lines = source.lines()) {
      diagnostics.follow(lines);
      lines.guardWith(limits);
      parse(lines, source, form);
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

  /** The formats share no comment mark and no opening word. */
  private void parse(LineReader lines, Source source, MpsForm form) throws IOException {
    ModelData data = ModelData.behind(model);
    int at = firstWord(lines);
    if (at >= 0 && NlHeader.opens(lines.bytes(), at, lines.end())) {
      new NlParser(lines, source.file(), data, diagnostics, limits, takesStart).parse();
    } else if (at >= 0 && opensLp(lines.bytes(), at, lines.end())) {
      limits.expect(ModelFormat.LP);
      new LpParser(lines, data, diagnostics, limits).parse();
    } else {
      isMps = true;
      limits.expect(ModelFormat.MPS);
      new MpsParser(lines, form, data, diagnostics, limits).parse();
    }
  }

  /** Its place in the current line, which the parser will get again, or −1 if there is none. */
  private static int firstWord(LineReader lines) throws IOException {
    while (lines.advance()) {
      int at = LineReader.skipSpace(lines.bytes(), lines.start(), lines.end());
      if (at < lines.end()) {
        lines.repeat();
        return at;
      }
    }
    return -1;
  }

  private static boolean opensLp(byte[] text, int at, int end) {
    return LpSection.keywordAt(text, at, end) != null || text[at] == '\\' || text[at] == '/';
  }
}
