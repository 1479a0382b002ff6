package org.fairprice.sweep.internal.store;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.spec.Listing;
import org.fairprice.sweep.internal.spec.Specification;

/**
 * The versions of the stored format (docs/format.md). Release 1 passes over a key that it does not
 * know, and would finish another sweep's folder as if it were its own. A result with such a key
 * therefore has a version that it refuses. Later releases refuse an unknown key by themselves, so a
 * new key needs no new version.
 */
public enum Format {
  ONE,
  TWO;

  /** What release 1 compares before it resumes, besides its parameters. Never add to these. */
  private static final Set<String> COMPARED_BY_RELEASE_ONE =
      Set.of("design", "samples", "seed", "outputs", "points_sha256");

  /** The version of a new result. */
  static Format of(Specification specification) {
    return missedByReleaseOne(specification).isEmpty() ? ONE : TWO;
  }

  /** The keys that may change the table, and that release 1 would pass over. */
  static List<String> missedByReleaseOne(Specification specification) {
    return specification.stored().keySet().stream()
        .filter(key -> !COMPARED_BY_RELEASE_ONE.contains(key))
        // How a points file was read matters only through points_sha256.
        .filter(key -> Arrays.stream(Listing.Origin.values()).noneMatch(o -> o.key().equals(key)))
        .filter(
            key ->
                specification.parameters().keySet().stream()
                    .noneMatch(
                        p ->
                            p instanceof Parameter
                                && p.label().equals(key)
                                && isFirstOrDefault(p, specification)))
        .toList();
  }

  private static boolean isFirstOrDefault(ModelParameter parameter, Specification specification) {
    return Specification.isFirst(parameter)
        || specification
            .given(parameter)
            .single()
            .equals(OptionalDouble.of(parameter.defaultValue()));
  }

  /** The version that the named file or folder records. Refuses a newer one. */
  static Format read(String name, String version) {
    for (Format format : values()) {
      if (format.text().equals(version)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "%s has format version %s, but this fairprice reads versions up to %s. Use a newer fairprice."
            .formatted(name, Names.show(version), values().length));
  }

  int number() {
    return ordinal() + 1;
  }

  String text() {
    return Integer.toString(number());
  }
}
