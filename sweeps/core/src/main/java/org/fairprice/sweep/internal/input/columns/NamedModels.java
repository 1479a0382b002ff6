package org.fairprice.sweep.internal.input.columns;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Names;

/**
 * Tells whose posterior a table of points is from. One model's draws hold only numbers, so their
 * model is in a Parquet footer, or is told by their columns. A column of text may name it too.
 */
public final class NamedModels {
  public static final String COLUMN = "model";
  public static final String FAIRNESS = "fairness";
  public static final String TEXTBOOK = "textbook";
  public static final List<String> ALL = List.of(FAIRNESS, TEXTBOOK);

  /** The columns that only say whose draws these are, and so are passed over in silence. */
  static final Set<String> MARKS = Set.of(COLUMN, mark(FAIRNESS), mark(TEXTBOOK));

  private final Set<String> marked = new HashSet<>();
  private final Set<String> seen = new HashSet<>();
  private int position = -1;

  /** The column of ones that marks a model's draws in text, where their parameters would not. */
  public static String mark(String model) {
    return model + "_draws";
  }

  /** Whether some of these parameters mean something in this model alone. */
  public static boolean hasOwn(String model, Collection<ModelParameter> parameters) {
    return !Collections.disjoint(
        parameters,
        model.equals(FAIRNESS) ? Set.of(Parameter.THETA, Parameter.GAMMA) : Set.of(Parameter.XI));
  }

  public static String other(String model) {
    return model.equals(FAIRNESS) ? TEXTBOOK : FAIRNESS;
  }

  /** Whether points with these parameters can only be meant for this model. */
  public static boolean areFor(String model, Collection<ModelParameter> parameters) {
    return hasOwn(model, parameters) && !hasOwn(other(model), parameters);
  }

  /** Whether they also have a shock's size, which tells draws from a user's own points. */
  public static boolean seemDrawsOf(String model, Collection<ModelParameter> parameters) {
    return areFor(model, parameters)
        && !Collections.disjoint(parameters, Economies.BUILT_IN.deviations());
  }

  public void findIn(List<String> header) {
    position = header.stream().map(Names::key).toList().indexOf(COLUMN);
    ALL.stream().filter(model -> header.contains(mark(model))).forEach(marked::add);
  }

  /** Whether the table has a column that may name a model in each row. */
  public boolean isPresent() {
    return position >= 0;
  }

  /** Takes note of the reader's current row. */
  public void see(RowReader reader) {
    if (isPresent() && seen.size() <= ALL.size()) {
      seen.add(reader.text(position));
    }
  }

  /** Whether that column holds a user's own text. */
  public boolean isUsersOwn() {
    return !ALL.containsAll(seen);
  }

  /** The models that the rows name, or else those that the table records as a whole. */
  public List<String> all(RowReader reader) {
    reader.model().ifPresent(marked::add);
    return ALL.stream().filter((seen.isEmpty() || isUsersOwn() ? marked : seen)::contains).toList();
  }
}
