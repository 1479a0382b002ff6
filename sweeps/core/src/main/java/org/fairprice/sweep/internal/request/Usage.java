package org.fairprice.sweep.internal.request;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;

/**
 * What a command's help says, and the settings that it takes.
 *
 * @param tolerated the parameters that it accepts though the help does not list them; if they have
 *     no effect, it warns
 */
public record Usage(
    String summary,
    String example,
    String notes,
    List<Setting> settings,
    Set<Parameter> tolerated) {
  public Usage(String summary, String example, String notes, List<Setting> settings) {
    this(summary, example, notes, settings, Set.of());
  }

  /** The same, with every parameter tolerated but these. */
  public Usage toleratingAllBut(Parameter... refused) {
    Set<Parameter> others = EnumSet.allOf(Parameter.class);
    List.of(refused).forEach(others::remove);
    return new Usage(summary, example, notes, settings, others);
  }

  /** The settings, listed or not. */
  public List<Setting> accepted() {
    List<String> listed = settings.stream().map(Setting::name).toList();
    return Stream.concat(
            settings.stream(),
            tolerated.stream().filter(p -> !listed.contains(p.label())).map(Setting::of))
        .toList();
  }
}
