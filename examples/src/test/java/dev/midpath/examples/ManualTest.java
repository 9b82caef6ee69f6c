package dev.midpath.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the Java in the manual. The snippets of a page are the body of one method, in
 * order. If they say what they print, in comments that begin with "prints", they print just that.
 */
class ManualTest {
  private static final Pattern SNIPPET = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final Pattern PROMISE = Pattern.compile("// prints (.*)");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;");

  private static final String PROGRAM =
      """
      import dev.midpath.*;
      import dev.midpath.io.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      %s
      public class Page {
        public static void main(String[] arguments) throws Exception {
      %s
        }
      }
      """;

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.list(Programs.CHECKOUT.resolve("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(Programs.CHECKOUT.resolve("README.md")), docs).toList()) {
        if (page.toString().endsWith(".md") && !java(page).isEmpty()) {
          pages.add(page);
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theSnippetsRun(Path page, @TempDir Path folder) throws Exception {
    String code = java(page);
    String imports = String.join("\n", matches(IMPORT, 0, code));
    Path source = folder.resolve("Page.java");
    Files.writeString(source, PROGRAM.formatted(imports, IMPORT.matcher(code).replaceAll("")));
    String path = Programs.pathWithCombinatorial(folder);
    Programs.javac("-encoding", "UTF-8", "-cp", path, source.toString());
    List<String> printed = Programs.java("-cp", path, "Page");
    List<String> promised = matches(PROMISE, 1, code);
    if (!promised.isEmpty()) {
      assertThat(printed).containsExactlyElementsOf(promised);
    }
  }

  private static String java(Path page) throws IOException {
    return String.join("", matches(SNIPPET, 1, Files.readString(page)));
  }

  private static List<String> matches(Pattern pattern, int group, String text) {
    return pattern.matcher(text).results().map(match -> match.group(group)).toList();
  }
}
