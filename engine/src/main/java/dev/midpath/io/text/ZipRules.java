package dev.midpath.io.text;

/** What every reader of zip archives asks of one: that it holds one file. */
public final class ZipRules {
  private ZipRules() {}

  /** Whether an entry is neither a folder nor one of the files that macOS adds to an archive. */
  public static boolean isFile(String name) {
    return !name.endsWith("/") && !name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store");
  }

  public static NotTextException noFile() {
    return new NotTextException("the zip archive holds no file");
  }

  public static NotTextException severalFiles() {
    return new NotTextException("the zip archive holds more than one file; unpack it first");
  }
}
