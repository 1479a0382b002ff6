package org.fairprice.sweep.internal.spec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.RowReader;

/**
 * A points file that is yet to be read.
 *
 * @param bounds those that a problem file gives its matrix
 * @param setElsewhere the parameters that it must not have, each with the place that sets it
 */
public record PointsSource(
    Path file,
    Expectation expected,
    Map<Parameter, String> setElsewhere,
    Map<Parameter, Range> bounds,
    Map<Listing.Origin, String> origin) {
  public PointsFile read(Consumer<String> notes) throws IOException {
    try (RowReader reader = RowReader.open(file, expected, notes)) {
      setElsewhere.forEach(
          (parameter, place) -> {
            if (reader.has(parameter.label())) {
              throw new IllegalArgumentException(
                  place
                      + ": the points file has a column for "
                      + parameter.label()
                      + " too; give it in one place");
            }
          });
      OutOfBounds outside = new OutOfBounds(bounds, reader::place);
      PointsFile points = PointsFile.read(reader, outside::observe);
      outside.warn(notes);
      return points;
    }
  }
}
