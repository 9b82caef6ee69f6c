package dev.midpath.cli.batch;

import dev.midpath.cli.batch.Storage.Entry;
import dev.midpath.io.TextFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finds the models that a batch's paths stand for. */
public final class Inputs {
  private final Storage storage;
  private final Predicate<String> isModelName;
  private final Consumer<String> log;
  private final List<Entry> models = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private int missing;
  private int passedOver;
  private String firstPassedOver = "";

  private Inputs(Storage storage, Predicate<String> isModelName, Consumer<String> log) {
    this.storage = storage;
    this.isModelName = isModelName;
    this.log = log;
  }

  /**
   * Each model once, the largest first, so that no long solve starts last. A path that cannot be
   * read counts as a model, and so gets a record with the cause.
   *
   * @param isModelName picks the files of a folder; a file that is named itself is always taken
   */
  public static List<Entry> find(
      List<String> paths, Storage storage, Predicate<String> isModelName, Consumer<String> log)
      throws BatchRefusedException {
    Inputs inputs = new Inputs(storage, isModelName, log);
    paths.forEach(inputs::addNamed);
    if (inputs.passedOver > 0) {
      log.accept(
          "Passed over "
              + Tally.count(inputs.passedOver, "file")
              + " not named as a model, such as "
              + inputs.firstPassedOver);
    }
    if (inputs.models.size() == inputs.missing) {
      throw new BatchRefusedException("there is no model to solve");
    }
    inputs.models.sort(
        Comparator.comparingLong(Entry::bytes).reversed().thenComparing(Entry::path));
    return inputs.models;
  }

  private void addNamed(String path) {
    try {
      Entry entry = storage.find(path);
      if (entry == null) {
        addMissing(path, "there is no such file or folder");
      } else if (entry.folder()) {
        search(entry.path());
      } else {
        add(entry);
      }
    } catch (IOException failure) {
      addMissing(path, failure.toString());
    }
  }

  private void search(String folder) {
    try {
      List<Entry> entries = storage.list(folder);
      Set<String> nameFiles = new HashSet<>();
      entries.forEach(entry -> nameFiles.addAll(TextFiles.nameFilesBeside(entry.name())));
      for (Entry entry : entries) {
        if (entry.name().startsWith(".") || (nameFiles.contains(entry.name()) && !entry.folder())) {
          continue;
        }
        if (entry.folder()) {
          search(entry.path());
        } else if (isModelName.test(entry.name())) {
          add(entry);
        } else if (passedOver++ == 0) {
          firstPassedOver = entry.path();
        }
      }
    } catch (IOException failure) {
      addMissing(folder, "the folder cannot be listed");
    }
  }

  private void addMissing(String path, String reason) {
    if (add(new Entry(path, path, false, 0))) {
      log.accept("Warning: " + path + ": " + reason);
      missing++;
    }
  }

  private boolean add(Entry model) {
    return seen.add(storage.absolute(model.path())) && models.add(model);
  }
}
