package org.fairprice.sweep.internal.input.formats;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Formats that economists have at hand and that are not read here, each with advice on converting
 * it.
 */
final class ForeignFormats {
  private static final String UNPACK = "unpack it, or pipe it in as the file -";

  private static final String OCTAVE_VARIABLE =
      "(# Created by Octave[^\\n]*+\\n)?# name: \\w++\\r?\\n# type: ";
  private static final List<Format> ALL =
      List.of(
          new Format(
              "<stata_dta>|[\\x68-\\x73][\\x01\\x02]\\x01",
              "a Stata dataset",
              "in Stata, run: export delimited points.csv"),
          new Format(
              "MATLAB [57]\\.|Octave-1-[LB]",
              "a MATLAB or Octave data file",
              "save the table with writetable, or a matrix with csvwrite and name its columns with --columns"),
          new Format(
              "RD[AXB][23]\\n|[XB]\\n\\x00",
              "an R data file",
              "in R, save the data frame with write.csv"),
          new Format(
              "\\x93NUMPY",
              "a NumPy array",
              "save it with numpy.savetxt, and name its columns with --columns"),
          new Format(
              "\\x80[\\x02-\\x05]", "a Python pickle", "save the table with to_csv or to_parquet"),
          new Format("ARROW1|FEA1", "a Feather file", "save the table as Parquet"),
          new Format("\\x89HDF", "an HDF5 file", "save the table as CSV or Parquet"),
          new Format("\\$FL[23]", "an SPSS dataset", "save it as CSV"),
          new Format(
              "\\x00{12}\\xc2\\xea\\x81\\x60", "a SAS dataset", "save it as CSV with PROC EXPORT"),
          new Format(
              "\\xd0\\xcf\\x11\\xe0",
              "an old or password-protected Excel workbook",
              "save it as .xlsx with no password, or as CSV"),
          new Format(
              "PK\\x03\\x04.{26}mimetypeapplication/vnd\\.oasis",
              "an OpenDocument file",
              "save it as .xlsx or CSV"),
          new Format("\\x28\\xb5\\x2f\\xfd", "compressed with Zstandard", UNPACK),
          new Format("BZh[1-9]1AY&SY", "compressed with bzip2", UNPACK),
          new Format("\\xfd7zXZ", "compressed with xz", UNPACK),
          new Format(
              "\\s*+\\{\\s*+\"[^\"]*+\"\\s*+:",
              "JSON, but not an array of rows",
              "save the table as CSV or Parquet"),
          new Format(
              OCTAVE_VARIABLE + "(?!(matrix|scalar)\\r?\\n)[\\w ]++\\r?\\n#",
              "in Octave's text format, but holds no plain matrix",
              "save the points with csvwrite, and name the columns with --columns"));

  private static final Format OCTAVE_MATRIX =
      new Format(
          OCTAVE_VARIABLE + "(matrix|scalar)\\r?\\n[-# 0-9]",
          "in Octave's text format, which has no column names",
          "name them, as in --columns theta,gamma,epsilon");

  /** {@code start} is a regular expression for the first bytes. */
  private record Format(String start, String what, String remedy) {
    void refuse(String name, String head) {
      if (Pattern.compile(start, Pattern.DOTALL).matcher(head).lookingAt()) {
        throw new IllegalArgumentException(name + " is " + what + ": " + remedy);
      }
    }
  }

  private ForeignFormats() {}

  /** Throws if a file's first bytes are those of such a format. */
  static void refuse(String name, String head, boolean columnsAreNamed) {
    ALL.forEach(format -> format.refuse(name, head));
    if (!columnsAreNamed) {
      OCTAVE_MATRIX.refuse(name, head);
    }
  }
}
