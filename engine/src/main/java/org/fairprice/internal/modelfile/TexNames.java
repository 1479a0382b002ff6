package org.fairprice.internal.modelfile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a TeX name into plain text, which any picture can show and no document can run. */
final class TexNames {
  /** In the order of Unicode, from α. */
  private static final List<String> GREEK =
      List.of(
          "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega"
              .split(" "));

  private static final Pattern COMMAND = Pattern.compile("\\\\([a-zA-Z]+) *");
  private static final Set<String> FONTS = Set.of("mathrm", "mathit", "mathcal", "text", "textit");

  private TexNames() {}

  /** Such as "ρ_a" for \rho_{a}; empty if it has an accent, a fraction or other markup. */
  static Optional<String> plain(String tex) {
    String text =
        COMMAND
            .matcher(tex)
            .replaceAll(command -> letter(command.group(1)))
            .replaceAll("[{}]", "")
            .strip();
    return text.isEmpty() || text.contains("\\") ? Optional.empty() : Optional.of(text);
  }

  private static String letter(String command) {
    int position = GREEK.indexOf(command.replaceFirst("^var", "").toLowerCase(Locale.ROOT));
    if (position < 0) {
      return FONTS.contains(command) ? "" : Matcher.quoteReplacement("\\");
    }
    return Character.toString((Character.isUpperCase(command.charAt(0)) ? 'Α' : 'α') + position);
  }
}
