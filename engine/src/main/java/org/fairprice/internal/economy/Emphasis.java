package org.fairprice.internal.economy;

import java.util.List;
import java.util.Optional;

/**
 * Which of an economy's variables the commands show unless they are asked for others, by name.
 *
 * @param printed the responses in a table
 * @param drawn the responses in a picture, in order
 * @param explained the unobserved variables that a history divides among the shocks
 * @param smoothed the unobserved variables that a history can give whole
 * @param reference the variable with which the others' correlations are given, if there is one
 */
public record Emphasis(
    List<String> printed,
    List<String> drawn,
    List<String> explained,
    List<String> smoothed,
    Optional<String> reference) {
  /** As many panels as fit on a page. */
  private static final int MOST_DRAWN = 12;

  /** For an economy that prefers none of these variables to another. */
  public static Emphasis even(List<Endogenous> variables) {
    List<String> names = variables.stream().map(Endogenous::name).toList();
    return new Emphasis(
        names, names.stream().limit(MOST_DRAWN).toList(), List.of(), names, Optional.empty());
  }
}
