package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.NameFiles;
import dev.midpath.io.text.NotTextException;
import dev.midpath.io.text.Source;
import dev.midpath.io.text.Texts;
import dev.midpath.model.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The names of an .nl file's columns and rows, from the files beside it that hold one to a line. A
 * file that does not fit may be left over from another model, so it is passed over with a warning.
 */
final class NlNames {
  private final @Nullable Path model;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private String objective = "";

  /** The name after those that were asked for, in the file last read. */
  private String firstExtra = "";

  /**
   * @param model null for a stream, which has nothing beside it
   */
  NlNames(@Nullable Path model, Diagnostics diagnostics, ReadLimits limits) {
    this.model = model;
    this.diagnostics = diagnostics;
    this.limits = limits;
  }

  IntFunction<String> ofColumns(NlHeader header) throws IOException {
    return namesOr("x", read(0, header.columns, 0));
  }

  /** The objectives' names follow those of the rows. */
  IntFunction<String> ofRows(NlHeader header) throws IOException {
    Names given = read(1, header.rows, header.objectives);
    objective = given == null ? "" : firstExtra;
    return namesOr("c", given);
  }

  /** Known once the rows have their names. Empty if there is none. */
  String ofObjective() {
    return objective;
  }

  private static IntFunction<String> namesOr(String prefix, @Nullable Names given) {
    return index -> given == null ? prefix.concat(Integer.toString(index)) : given.get(index);
  }

  private @Nullable Names read(int which, int count, int mostExtra) throws IOException {
    if (model == null) {
      return null;
    }
    List<String> beside = NameFiles.beside(String.valueOf(model.getFileName()));
    Path file = beside.isEmpty() ? null : model.resolveSibling(beside.get(which));
    if (file == null || !Files.isRegularFile(file)) {
      return null;
    }
    Names names = new Names();
    String misfit = fill(names, file, count, mostExtra);
    if (misfit != null) {
      diagnostics.warnAt(
          0, file.toString(), "the names in " + file.getFileName() + " are not used: " + misfit);
    }
    return misfit == null ? names : null;
  }

  /** Returns why the file does not fit, or null if it does. */
  private @Nullable String fill(Names names, Path file, int count, int mostExtra)
      throws IOException {
    Diagnostics own = new Diagnostics(file.toString());
    ReadLimits ownLimits = limits.forAnotherFile(own);
    long found = 0;
    firstExtra = "";
    try (Source source = Source.of(file);
        LineReader lines = source.lines()) {
      own.follow(lines);
      lines.guardWith(ownLimits);
      while (found <= (long) count + mostExtra && lines.advance()) {
        byte[] text = lines.bytes();
        int from = LineReader.skipSpace(text, lines.start(), lines.end());
        int to = lines.end();
        while (to > from && LineReader.isSpace(text[to - 1])) {
          to--;
        }
        if (from < to && found == count) {
          ownLimits.admitName(text, from, to);
          firstExtra = new String(text, from, to - from, UTF_8);
        }
        if (from < to && found++ < count) {
          ownLimits.admitName(text, from, to);
          ownLimits.count(1);
          if (names.add(text, from, to) == Names.ABSENT) {
            return Texts.quoted(text, from, to) + " is there twice";
          }
        }
      }
    } catch (NotTextException damage) {
      return String.valueOf(damage.getMessage());
    }
    boolean fits = found >= count && found <= (long) count + mostExtra;
    return fits ? null : "it has too " + (found < count ? "few" : "many") + " for this model";
  }
}
