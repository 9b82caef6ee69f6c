package dev.midpath.bench.study;

import dev.midpath.bench.support.MidpathOptions;
import java.util.List;
import picocli.CommandLine.Command;

/** What each part of the papers' searches costs or saves when it joins the branch and cut. */
@Command(
    name = "additions",
    description = "Add each part of the papers' searches to the branch and cut, on one thread.")
public final class AdditionsCommand extends VariantsCommand {
  @Override
  MidpathOptions plain() {
    return options().with("penalties", "off").with("ray", "off").with("coordinate-search", "off");
  }

  @Override
  List<Variant> newVariants() {
    return List.of(
        new Variant("penalties", "pseudocosts"),
        new Variant("penalties", "fixing"),
        new Variant("ray", "worst-vertex"),
        new Variant("ray", "centre"),
        new Variant("coordinate-search", "on"));
  }
}
