package org.fairprice.sweep.internal.spec;

import static org.fairprice.sweep.internal.spec.Specification.COMMAND;
import static org.fairprice.sweep.internal.spec.Specification.CONTENTS;
import static org.fairprice.sweep.internal.spec.Specification.DESIGN;
import static org.fairprice.sweep.internal.spec.Specification.ECONOMY;
import static org.fairprice.sweep.internal.spec.Specification.OUTPUTS;
import static org.fairprice.sweep.internal.spec.Specification.SAMPLES;
import static org.fairprice.sweep.internal.spec.Specification.SEED;
import static org.fairprice.sweep.internal.spec.Specification.SWEEP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.table.TextFormat;

/** What would make the table of a request, here, differ from that of a stored result, there. */
record Differences(Specification there, Specification here) {
  List<String> list() {
    List<String> keys = keys();
    List<String> differences = new ArrayList<>();
    boolean isSweep = there.command().equals(SWEEP);
    boolean sameTexts = texts(there).equals(texts(here));
    // A file's name reaches only a table that has the column model, so a sweep's may change.
    if (texts(there).isEmpty() || !isSweep || !sameTexts) {
      // A value that neither run sets differs only because the economies do.
      keys.removeIf(key -> !sameTexts && !differs(key));
      if (differs(ECONOMY)) {
        keys.add(0, ECONOMY);
      } else if (!sameTexts) {
        differences.add(
            "the model file has been edited; the folder's _manifest.json has its earlier text");
      }
    }
    for (String key : keys) {
      differences.add(
          TextFormat.printable(
              "%s %s there and %s here"
                  .formatted(
                      key.equals(CONTENTS) ? "the columns are" : key + " is",
                      there.stored().getOrDefault(key, "not set"),
                      here.stored().getOrDefault(key, "not set"))));
    }
    if (!there
        .listing()
        .map(Listing::fingerprint)
        .equals(here.listing().map(Listing::fingerprint))) {
      differences.add("the points differ");
    }
    for (SeriesKind kind : SeriesKind.values()) {
      if (!kind.text(there.fixed()).equals(kind.text(here.fixed()))) {
        differences.add("the series of " + kind.key() + " differs");
      }
      String stored = there.stored().get(kind.firstKey());
      String asked = here.stored().get(kind.firstKey());
      // A sweep has no row for each quarter, so no date can reach its table.
      if (stored != null && asked != null && !stored.equals(asked) && !isSweep) {
        differences.add(
            "the series of %s starts in %s there and in %s here"
                .formatted(kind.key(), stored, asked));
      }
    }
    return differences;
  }

  /** The keys of the parameters and the settings that differ. */
  private List<String> keys() {
    List<String> keys = new ArrayList<>();
    Stream.concat(here.economies().parameters().stream(), there.economies().parameters().stream())
        .distinct()
        .filter(p -> !there.given(p).sameAs(here.given(p)))
        .map(Economies::key)
        .forEach(keys::add);
    Stream.concat(
            Stream.of(DESIGN, SAMPLES, SEED, OUTPUTS, SeriesFile.PRESAMPLE, SeriesFile.DEMEAN),
            Stream.concat(there.stored().keySet().stream(), here.stored().keySet().stream())
                .filter(key -> key.startsWith(COMMAND)))
        .distinct()
        .filter(key -> differs(key) && (differs(CONTENTS) || !onlyChoosesContents(key)))
        .forEach(keys::add);
    // A later release may store a setting that this one would leave out of its parts.
    there.stored().keySet().stream()
        .filter(key -> !Specification.isKnown(key) && !here.stored().containsKey(key))
        .forEach(keys::add);
    return keys;
  }

  private boolean differs(String key) {
    return !Objects.equals(there.stored().get(key), here.stored().get(key));
  }

  /** Whether a command's setting acts only through its columns and the curve that it reads. */
  private static boolean onlyChoosesContents(String key) {
    return Stream.concat(
            Stream.of(OUTPUTS, "curve", "eigenvalues"),
            Arrays.stream(Listing.Origin.values()).map(Listing.Origin::key))
        .anyMatch(name -> key.equals(COMMAND + "." + name));
  }

  private static List<String> texts(Specification specification) {
    Map<String, String> stored = specification.stored();
    return stored.keySet().stream().filter(Specification::isModelText).map(stored::get).toList();
  }
}
