package org.fairprice.sweep.internal.spec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Range;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.PointsFile;
import org.fairprice.sweep.internal.input.EarlierResult;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.RowReader;
import org.fairprice.sweep.internal.input.UserFile;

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
  /** {@code fixed} has the parameters that flags give. */
  public PointsFile read(Parameters fixed, Consumer<String> notes) throws IOException {
    Set<Parameter> flagged = Dependence.targets(setElsewhere.keySet());
    try (RowReader reader =
        RowReader.open(
            file,
            expected,
            names -> EarlierResult.revise(expected, names, flagged, notes),
            notes)) {
      Map<Parameter, String> places = new TreeMap<>(setElsewhere);
      for (Parameter parameter : Parameter.values()) {
        String other =
            reader.has(parameter)
                ? places.put(parameter, UserFile.name(file) + ", column " + parameter.label())
                : null;
        if (other != null) {
          throw new IllegalArgumentException(
              other
                  + ": the points file has a column for "
                  + parameter.label()
                  + " too; give it in one place");
        }
      }
      Coherence.checkTargets(places);
      OutOfBounds outside = new OutOfBounds(bounds, reader::place);
      PointsFile points = PointsFile.read(reader, outside::observe);
      outside.warn(notes);
      if (reader.failedRows() > 0) {
        notes.accept(
            "Rows that keep the status that they had, and are not solved: "
                + reader.failedRows()
                + ".");
      }
      Optional<RowReader.Results> stored = reader.firstResults();
      if (stored.isPresent()) {
        Witness.check(points, stored.get(), fixed, notes);
      }
      return points;
    }
  }
}
