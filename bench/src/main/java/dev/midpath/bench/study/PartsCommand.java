package dev.midpath.bench.study;

import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.option.OptionTable;
import dev.midpath.option.SearchPart;
import dev.midpath.option.Settings;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the branch and cut loses or gains without each of its own parts. */
@Command(name = "parts", description = "Leave out each part of the branch and cut, on one thread.")
public final class PartsCommand extends VariantsCommand {
  @Option(names = "--only", split = ",", paramLabel = "PART", description = "Default all.")
  private List<String> only = List.of();

  @Override
  MidpathOptions plain() {
    return options();
  }

  @Override
  List<Variant> newVariants() {
    Stream<String> all =
        Stream.of(SearchPart.values())
            .map(part -> Settings.defaults().with(OptionTable.WITHOUT, Set.of(part)))
            .map(settings -> settings.text(OptionTable.WITHOUT));
    return (only.isEmpty() ? all : only.stream())
        .map(part -> new Variant("without", part))
        .toList();
  }
}
