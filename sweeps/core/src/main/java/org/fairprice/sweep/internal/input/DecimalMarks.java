package org.fairprice.sweep.internal.input;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Decides, over a whole file, whether commas or points are decimal marks. "1,234" alone could be a
 * thousand or so, and it is accepted only if the file's dialect or its other numbers settle that.
 */
public final class DecimalMarks {
  private static final Pattern COULD_BE_THOUSANDS =
      Pattern.compile("[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}");

  private final char usual;
  private char mark;
  private boolean settled;

  /** For messages, where the mark was first seen: in the flag, or else in a cell. */
  private String firstUse = "--decimal";

  /**
   * Starts a file.
   *
   * @param usual the mark that goes with the file's separator
   * @param chosen the mark that the user named, if any
   */
  public DecimalMarks(char usual, Optional<Character> chosen) {
    this.usual = usual;
    mark = chosen.orElse('\0');
    settled = chosen.isPresent();
  }

  /** Whether the file has shown that points are its decimal marks. */
  public boolean arePoints() {
    return settled && mark == '.';
  }

  /** The cell with a point for its decimal mark. Refuses a mark other than the earlier cells'. */
  String withPoint(String cell, Supplier<String> place) {
    boolean comma = cell.indexOf(',') >= 0;
    if (!comma && cell.indexOf('.') < 0) {
      return cell;
    }
    char used = comma ? ',' : '.';
    String pointed = comma ? cell.replace(',', '.') : cell;
    if (used == mark && settled) {
      return pointed;
    }
    if (!NumberText.isNumber(pointed)) {
      return cell;
    }
    if (mark == 0) {
      mark = used;
      firstUse = place.get() + ": " + Names.show(cell);
    } else if (mark != used) {
      throw new IllegalArgumentException(
          "%s has '%s' where the decimal mark is '%s' (see %s). Use one decimal mark, and no thousands separators."
              .formatted(Names.show(cell), used, mark, firstUse));
    }
    settled = used == usual || !COULD_BE_THOUSANDS.matcher(NumberText.normalise(cell)).matches();
    return pointed;
  }

  /** Refuses a file in which the mark could still be a separator of thousands. */
  public void finish() {
    if (mark != 0 && !settled) {
      throw new IllegalArgumentException(
          "%s is ambiguous: '%s' may mark decimals or thousands. If it marks decimals, add --decimal %s; if not, remove it."
              .formatted(firstUse, mark, mark == ',' ? "comma" : "point"));
    }
  }
}
