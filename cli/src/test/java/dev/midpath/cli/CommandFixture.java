package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs command lines on files in a scratch folder, and keeps what the last one printed. */
abstract class CommandFixture {
  @TempDir Path folder;
  String out = "";
  String err = "";

  /** A word that begins with @ names a file in the folder. */
  int run(String line) {
    String[] arguments =
        Stream.of(line.split(" ", -1))
            .map(word -> word.startsWith("@") ? file(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int code =
        Main.run(
            arguments, new PrintStream(output, true, UTF_8), new PrintStream(log, true, UTF_8));
    out = output.toString(UTF_8);
    err = log.toString(UTF_8);
    return code;
  }

  /** A bar stands for a line end. */
  void write(String name, String text) throws IOException {
    Files.writeString(file(name), text.replace('|', '\n'));
  }

  Path file(String name) {
    return folder.resolve(name);
  }
}
