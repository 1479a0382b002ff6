package org.fairprice.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.fairprice.engine.newkeynesian.Model;

/** Reads the reference tables; their README says where each came from. */
public final class Reference {
  private Reference() {}

  /** One line of a table. */
  public record Row(Map<String, String> cells) {
    public String text(String column) {
      return Objects.requireNonNull(cells.get(column), column);
    }

    /** NaN for an empty cell. */
    public double number(String column) {
      return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
    }

    public Model model() {
      return Model.valueOf(text("model").toUpperCase(Locale.ROOT));
    }

    /** The defaults, with each parameter that the table has. */
    public Parameters point() {
      Parameters point = Parameters.defaults();
      for (Parameter parameter : Parameter.values()) {
        if (!cells.getOrDefault(parameter.label(), Parameter.NONE).equals(Parameter.NONE)) {
          int category = parameter.categories().indexOf(text(parameter.label()));
          point = point.with(parameter, category >= 0 ? category : number(parameter.label()));
        }
      }
      return point;
    }
  }

  /** The point that some flags describe, such as "--theta 2 --costs vat-cut.csv". */
  public static Parameters fromFlags(String flags) {
    Parameters point = Parameters.defaults();
    String[] words = flags.split(" ", -1);
    for (int w = 0; w < words.length; w += 2) {
      String value = words[w + 1];
      if (words[w].equals("--costs")) {
        point =
            point.withCosts(
                CostSeries.of(
                    rows(value).stream().mapToDouble(row -> row.number("cost")).toArray()));
      } else {
        Parameter parameter =
            Parameter.valueOf(words[w].substring(2).replace('-', '_').toUpperCase(Locale.ROOT));
        point =
            point.with(
                parameter,
                parameter.categories().isEmpty()
                    ? Double.parseDouble(value)
                    : parameter.categories().indexOf(value));
      }
    }
    return point;
  }

  public static List<Row> rows(String file) {
    try {
      List<String> lines = Files.readAllLines(Path.of("src/test/resources/reference", file));
      String[] header = lines.get(0).split(",");
      List<Row> rows = new ArrayList<>();
      for (String line : lines.subList(1, lines.size())) {
        String[] values = line.split(",", -1);
        Map<String, String> cells = new LinkedHashMap<>();
        for (int i = 0; i < header.length; i++) {
          cells.put(header[i], values[i]);
        }
        rows.add(new Row(cells));
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
