package dev.midpath.io.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files beside MODEL.nl that name its columns and rows. */
public final class NameFiles {
  private static final String COLUMNS = ".col", ROWS = ".row";

  private static final Pattern ENDING =
      Pattern.compile("\\.nl(\\.(gz|bz2|xz|zip))?$", Pattern.CASE_INSENSITIVE);

  private NameFiles() {}

  /** The paths of the columns' file and the rows', or none unless the model's ends in .nl. */
  public static List<String> beside(String model) {
    Matcher ending = ENDING.matcher(model);
    if (!ending.find()) {
      return List.of();
    }
    String stem = model.substring(0, ending.start());
    return List.of(stem + COLUMNS, stem + ROWS);
  }
}
