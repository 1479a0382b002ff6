package org.fairprice.sweep.internal.request;

import static org.fairprice.sweep.internal.input.columns.NamedModels.TEXTBOOK;
import static org.fairprice.sweep.internal.input.columns.NamedModels.hasOwn;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fairprice.engine.ModelParameter;
import org.fairprice.sweep.internal.input.columns.NamedModels;

/** Warns where one model is solved at points that belong to the other, as its draws do. */
final class OtherModel {
  private OtherModel() {}

  /**
   * Returns the sentence that a picture's caption must add, if any.
   *
   * @param named the models that the points name; if none, their columns are all there is to go by
   * @param listed the parameters that the points have
   * @param used the parameters that matter to what is solved
   */
  static Optional<String> warn(
      List<String> named,
      List<ModelParameter> listed,
      Set<ModelParameter> used,
      Consumer<String> notes) {
    for (String owner : NamedModels.ALL) {
      String other = NamedModels.other(owner);
      boolean seems = named.isEmpty() && NamedModels.areFor(owner, listed);
      if (!hasOwn(other, used) || !(seems || named.contains(owner))) {
        continue;
      }
      String advice =
          owner.equals(TEXTBOOK)
              ? "use --model textbook, or outputs named textbook_"
              : "use --model fairness, and no outputs named textbook_";
      if (!seems || NamedModels.seemDrawsOf(owner, listed)) {
        String caution =
            "%s %s draws from the %s model's posterior, so the %s model is not shown at its own estimates."
                .formatted(
                    named.size() > 1 ? "Some of the points" : "The points",
                    seems ? "seem to be" : "are",
                    owner,
                    other);
        notes.accept(
            "Warning: %s Estimate each model by itself, and with those draws %s."
                .formatted(caution, advice));
        return Optional.of(caution);
      }
      if (owner.equals(TEXTBOOK)) {
        notes.accept(
            "Warning: the points have the textbook model's xi, and no theta or gamma, yet the fairness model is solved at them. If they are the textbook's draws, %s."
                .formatted(advice));
      } else if (!hasOwn(owner, used)) {
        notes.accept(
            "Warning: the points have the fairness model's theta or gamma, which have no effect on the textbook model.");
      }
    }
    return Optional.empty();
  }
}
