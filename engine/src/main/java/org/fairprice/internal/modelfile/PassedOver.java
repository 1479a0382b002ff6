package org.fairprice.internal.modelfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects what a file asks for and we do not do, for the one note that says so. */
final class PassedOver {
  private static final int MOST_NAMED = 12;

  /** An option that changes numbers, unless it has the neutral value; and what we do instead. */
  private record Option(String neutral, String ours) {}

  private static final Option UNFILTERED = new Option("0", "moments here are unfiltered");
  private static final Option AS_WRITTEN = new Option("0", "variables keep the file's units");
  private static final Option EXACT =
      new Option("0", "the likelihood starts from the unconditional distribution");
  private static final Option OTHER = new Option("0", "not applied");

  private static final Map<String, Option> OPTIONS =
      Map.ofEntries(
          Map.entry("order", new Option("1", "the solution here is of first order")),
          Map.entry("loglinear", AS_WRITTEN),
          Map.entry("logdata", AS_WRITTEN),
          Map.entry("hp_filter", UNFILTERED),
          Map.entry("one_sided_hp_filter", UNFILTERED),
          Map.entry("bandpass_filter", UNFILTERED),
          Map.entry("periods", new Option("0", "moments here are exact, not simulated")),
          Map.entry("relative_irf", new Option("0", "responses are to one standard deviation")),
          Map.entry("prefilter", new Option("0", "use --demean")),
          Map.entry("presample", new Option("0", "use --presample")),
          Map.entry("first_obs", new Option("1", "use --start")),
          Map.entry("nobs", new Option("", "use --end")),
          Map.entry("lik_init", new Option("1", EXACT.ours())),
          Map.entry("diffuse_filter", EXACT),
          Map.entry("filter_initial_state", EXACT),
          Map.entry("nocheck", new Option("0", "the steady state is always checked")),
          Map.entry("noconstant", OTHER),
          Map.entry("qz_criterium", new Option("1+1e-6", "roots up to 1+1e-6 are stable")),
          Map.entry("partial_information", OTHER),
          Map.entry("dsge_var", OTHER),
          Map.entry("endogenous_prior", OTHER),
          Map.entry("steadystate_flag", OTHER),
          Map.entry("observation_trends", OTHER),
          Map.entry("heteroskedastic_shocks", OTHER));

  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, String> changes = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();

  /** The first computing command, if there is one. */
  @Nullable Token computing;

  /** Whether a statement other than those that count anywhere follows that command. */
  boolean more;

  void add(String name) {
    names.add(name);
  }

  /** Notes an option, if it would change the numbers. */
  void option(String name, String value) {
    Option option = OPTIONS.get(name);
    if (option != null && (value.isEmpty() || !value.equals(option.neutral()))) {
      String written = value.isEmpty() || value.length() > 40 ? name : name + "=" + value;
      changes.putIfAbsent(name, written + " (" + option.ours() + ")");
    }
  }

  void remark(String sentence) {
    remarks.add(sentence);
  }

  Optional<String> note(String file) {
    List<String> sentences = new ArrayList<>();
    if (!names.isEmpty()) {
      sentences.add(
          "Passed over: "
              + names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
              + (names.size() > MOST_NAMED ? " and others" : "")
              + (more ? ", and what follows." : "."));
    }
    if (!changes.isEmpty()) {
      sentences.add(
          "In Dynare these would change the numbers: " + String.join("; ", changes.values()) + ".");
    }
    sentences.addAll(remarks);
    String point =
        computing == null ? "its end" : computing.text() + " on line " + computing.line();
    return sentences.isEmpty()
        ? Optional.empty()
        : Optional.of(
            file + " is read as it stands at " + point + ". " + String.join(" ", sentences));
  }
}
