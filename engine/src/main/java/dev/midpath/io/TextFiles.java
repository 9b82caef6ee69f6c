package dev.midpath.io;

import static dev.midpath.model.Arguments.given;

import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.NameFiles;
import dev.midpath.io.text.Source;
import dev.midpath.io.text.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The conventions of model files, for the files that go with them, such as solutions and data. */
public final class TextFiles {
  private record LineLimit(int megabytes) implements LineReader.Guard {
    @Override
    public void afterReading(long totalBytes) {}

    @Override
    public boolean onLongLine(byte[] line) throws IOException {
      if (line.length > (long) megabytes << 20) {
        throw new IOException("a line is longer than " + megabytes + " MB");
      }
      return false;
    }
  }

  private TextFiles() {}

  /**
   * Hands over each line of a file, without its ending. The file may be compressed and encoded in
   * any way that {@link ModelReader} takes.
   *
   * @param mostMegabytes about how long a line may be
   * @throws IOException if the file cannot be read, is not text, or has a longer line
   */
  public static void forEachLine(Path file, int mostMegabytes, Consumer<String> reader)
      throws IOException {
    given(reader, "reader");
    try (Source source = Source.of(given(file, "file"));
        LineReader lines = source.lines()) {
      lines.guardWith(new LineLimit(mostMegabytes));
      while (lines.advance()) {
        reader.accept(lines.string());
      }
    }
  }

  /**
   * Returns the paths at which {@link ModelReader} looks for a model file's names: those of its
   * variables, then those of its rows. The list is empty unless the path is that of an .nl file.
   */
  public static List<String> nameFilesBeside(String model) {
    return NameFiles.beside(given(model, "model"));
  }

  /** Returns text that reads back as the same number, with no point if that is whole. */
  public static String exactly(double number) {
    return Texts.exactly(number);
  }

  /**
   * Returns a word from a file as a message should show it: in quotes, shortened, and without
   * control characters.
   */
  public static String quoted(String word) {
    return Texts.quoted(given(word, "word"));
  }
}
