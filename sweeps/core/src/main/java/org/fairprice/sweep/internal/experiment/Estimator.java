package org.fairprice.sweep.internal.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Distribution;
import org.fairprice.sweep.internal.design.Seeds;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.request.ModelFiles;
import org.fairprice.sweep.internal.request.Requests;
import org.fairprice.sweep.internal.request.RunSettings;
import org.fairprice.sweep.internal.request.SeriesSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.run.OrderedWorkers;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.sampler.Posterior;
import org.fairprice.sweep.internal.sampler.Sampler;
import org.fairprice.sweep.internal.spec.Coherence;
import org.fairprice.sweep.internal.spec.Given;
import org.fairprice.sweep.internal.spec.SeriesFile;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.Footer;
import org.fairprice.sweep.internal.store.LocalDraft;
import org.fairprice.sweep.internal.store.OutputPath;
import org.fairprice.sweep.internal.store.Saving;
import org.fairprice.sweep.internal.table.BlockSink;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Printer;
import org.fairprice.sweep.internal.table.Table;

/** {@code fairprice estimate}, but for its picture. It checks everything before any work. */
public final class Estimator {
  public static final String NAME = "estimate";

  private static final Setting PARTICLES =
      new Setting("particles", "N", "The size of the sample. Default: 2000.");
  private static final Setting MOVES =
      new Setting("moves", "N", "The steps that each particle tries in a stage. Default: 30.");

  /** The rest of the heap is for the likelihoods, the files and the picture. */
  private static final double HEAP_SHARE = 0.7;

  private final Models models;
  private final Map<ModelParameter, Distribution> priors;

  /** By model, the priors that its file adds to those. */
  private final Map<LinearEconomy, FilePriors> inFiles = new HashMap<>();

  private final Parameters fixed;
  private final Set<Parameter> targets;
  private final Sampler.Effort effort;
  private final long seed;
  private final Specification specification;
  private final Destination destination;
  private final Optional<Destination> draws;
  private final Printer printer;

  public static Usage usage() {
    Set<Parameter> listed = Models.BUILT_IN.inputsOf(Models.LIKELIHOOD);
    listed.addAll(
        Calibrator.inputs(EnumSet.range(Parameter.TARGET_MARKUP, Parameter.TARGET_TWO_YEAR)));
    return new Usage(
            "Estimate parameters from quarterly data, and compare the two models' marginal likelihoods.",
            "--spec docs/examples/priors.toml --model fairness,textbook --plot posterior.png",
            "Each parameter that is given a distribution is unknown, with that prior: 'beta_pdf(MEAN,SD)' and likewise Dynare's gamma_pdf, normal_pdf, uniform_pdf, inv_gamma_pdf, inv_gamma2_pdf and weibull_pdf; bounds such as 1..20; or any other that a sweep can sample. Shocks' sizes are fractions, whatever the units of the data. A model file's estimated_params give priors too, unless a flag gives that parameter a prior or a value.",
            Lists.join(
                Setting.withTargets(listed, Models.SETTING, Setting.SET),
                Setting.FOR_DATA,
                Setting.FOR_READING,
                List.of(
                    Setting.SPEC,
                    PARTICLES,
                    MOVES,
                    Setting.SEED,
                    Setting.DRAWS,
                    Setting.OUT,
                    Setting.FORMAT,
                    Setting.DIGITS,
                    Setting.FORCE,
                    Setting.THREADS),
                Setting.FOR_PICTURE))
        .toleratingAllBut();
  }

  /**
   * From settings to which any spec file has been added.
   *
   * @param printer takes any table that has no file
   * @param notes hears of guesses and warnings
   */
  public Estimator(Settings settings, Printer printer, Consumer<String> notes) throws IOException {
    this.printer = printer;
    models = Models.of(settings);
    Map<ModelParameter, Given> given = settings.parameters();
    priors =
        Requests.sampled(
            settings, given, "give one value, or a prior such as 'gamma_pdf(9,5)' or 1..20");
    Requests.requireMoments(settings, given);
    effort =
        new Sampler.Effort(
            settings.whole(PARTICLES, 64, 1_000_000).orElse(2000L).intValue(),
            settings.whole(MOVES, 1, 10_000).orElse(30L).intValue(),
            OrderedWorkers.threadsThatFit(settings.threads(), 0));
    seed = settings.seed();
    destination = requireFile(RunSettings.destination(settings), settings, Setting.OUT);
    draws = settings.text(Setting.DRAWS).map(name -> drawsFile(settings));
    if (destination.out().isPresent()) {
      // Trying the file now spares the user a whole estimation whose table has nowhere to go.
      LocalDraft.forOutput(destination.path(), destination.force()).close();
    }
    if (models.all().size() > 1) {
      settings.forbid(
          "a file of points holds one model's draws; estimate each by itself, which gives the same numbers",
          Setting.DRAWS);
    }
    if (!settings.has(Setting.DATA)) {
      throw new IllegalArgumentException("estimate needs --data FILE, the series to explain");
    }
    List<Output> outputs = models.all().stream().map(Estimator::likelihood).toList();
    List<SeriesFile> series = SeriesSettings.read(settings, outputs, notes);
    fixed = SeriesFile.apply(series, Given.fixed(given));
    targets = Dependence.targets(priors.keySet(), fixed);
    Set<ModelParameter> decided = new HashSet<>(given.keySet());
    decided.addAll(Calibrator.implied(targets));
    models.all().forEach(model -> inFiles.put(model, FilePriors.of(model, decided)));
    check(given, outputs, notes);
    settings.forbid(
        "this takes whole numbers, and cannot be estimated",
        priors.keySet().stream()
            .filter(ModelParameter::isWhole)
            .map(Setting::of)
            .toArray(Setting[]::new));
    requireRoom(settings);
    priors.forEach((p, prior) -> requireSpread(settings, p, prior));
    specification =
        Specification.of(
                models.among(),
                given,
                Optional.empty(),
                Optional.empty(),
                List.of(),
                series,
                List.of())
            .ofCommand(NAME, ownSettings(settings), "");
  }

  private static Map<String, String> ownSettings(Settings settings) {
    Map<String, String> own = new LinkedHashMap<>();
    Stream.of(Models.SETTING, PARTICLES, MOVES, Setting.SEED)
        .forEach(
            setting -> settings.text(setting).ifPresent(text -> own.put(setting.name(), text)));
    return own;
  }

  private void check(
      Map<ModelParameter, Given> given, List<Output> outputs, Consumer<String> notes) {
    ModelFiles.check(
        models.among(),
        file ->
            Stream.concat(given.keySet().stream(), priors(file).keySet().stream())
                .distinct()
                .toList(),
        fixed,
        notes);
    List<ModelParameter> unknown =
        models.all().stream().flatMap(model -> priors(model).keySet().stream()).toList();
    Coherence.checkShocks(models.among(), unknown, fixed, outputs);
    Coherence.warn(
        models.among(),
        priors.keySet(),
        fixed,
        p -> Given.size(p, given),
        this::isOtherModels,
        outputs,
        "the likelihood",
        notes);
    for (LinearEconomy model : models.all()) {
      if (unknowns(model).isEmpty()) {
        throw new IllegalArgumentException(
            "nothing in the %s model is unknown: give a parameter a prior, as in %s'gamma_pdf(1.5,0.25)'"
                .formatted(model.name(), models.among().areBuiltIn() ? "--psi " : "--set NAME="));
      }
    }
  }

  private FilePriors inFile(LinearEconomy model) {
    return Objects.requireNonNull(inFiles.get(model));
  }

  /** The priors in a model's file, in their order, and then those that were given. */
  private Map<ModelParameter, Distribution> priors(LinearEconomy model) {
    Map<ModelParameter, Distribution> all = new LinkedHashMap<>(inFile(model).priors());
    all.putAll(priors);
    return all;
  }

  private static Destination drawsFile(Settings settings) {
    return requireFile(RunSettings.destination(settings, Setting.DRAWS), settings, Setting.DRAWS);
  }

  private static Destination requireFile(Destination file, Settings settings, Setting setting) {
    if (file.isFolder()) {
      throw settings.refusal(setting, "name a file, such as x.parquet or x.csv");
    }
    file.out().ifPresent(name -> OutputPath.requireFree(file.path(), file.force()));
    return file;
  }

  private void requireRoom(Settings settings) {
    // In bytes: the sampler holds two generations of particles, and each finished model its draws.
    double each = 200 + 40.0 * models.all().stream().mapToInt(model -> priors(model).size()).sum();
    long most = (long) (HEAP_SHARE * (double) Runtime.getRuntime().maxMemory() / each);
    if (effort.particles() > most) {
      throw settings.refusal(
          PARTICLES,
          "at most %s particles fit in memory. Use fewer, or give Java a larger heap, as in JAVA_OPTS=-Xmx%sg."
              .formatted(
                  Quantities.count(most),
                  (long) Math.ceil(1.1 * each * effort.particles() / HEAP_SHARE / (1 << 30))));
    }
  }

  /**
   * Particles that all start on one value agree perfectly, and so would give that value's
   * likelihood with no numerical error, however much likelier the rest of the prior is.
   */
  private void requireSpread(Settings settings, ModelParameter parameter, Distribution prior) {
    double tail = Math.min(0.05, 40.0 / effort.particles());
    double width = prior.quantile(1 - tail) - prior.quantile(tail);
    if (width <= 1e-13 * Math.min(1, Math.abs(prior.mean()))) {
      throw settings.refusal(
          Setting.of(parameter),
          "nearly all of this prior is within rounding of %s, so too few particles would try any other value. Give it a smaller standard deviation, or raise --particles."
              .formatted(Decimals.rounded(Math.rint(1e12 * prior.quantile(0.5)) / 1e12, 6)));
    }
  }

  /** One spec may have the priors of both models. */
  private boolean isOtherModels(ModelParameter p) {
    return priors.containsKey(p)
        && models.among().all().stream().anyMatch(model -> likelihood(model).inputs().contains(p))
        && models.all().stream().noneMatch(model -> likelihood(model).inputs().contains(p));
  }

  private static Output likelihood(LinearEconomy model) {
    return Models.output(model, Models.LIKELIHOOD);
  }

  /** The textbook has no use for targets, which must not cost it any of its prior either. */
  private Set<Parameter> targets(LinearEconomy model) {
    return likelihood(model).inputs().contains(Parameter.EPSILON) ? targets : Set.of();
  }

  private List<ModelParameter> unknowns(LinearEconomy model) {
    Set<ModelParameter> used =
        new HashSet<>(likelihood(model).inputs(fixed, priors(model).keySet()));
    used.addAll(Calibrator.inputs(targets(model)));
    Calibrator.implied(targets(model)).forEach(used::remove);
    return priors(model).keySet().stream().filter(used::contains).toList();
  }

  /**
   * Estimates each model in turn, and says how far to trust it.
   *
   * @throws NoSolutionException if hardly any of a model's prior has a likelihood
   */
  public List<ModelFit> run(Progress progress) throws IOException {
    progress.begin((long) Sampler.PROGRESS * models.all().size());
    List<ModelFit> fits = new ArrayList<>();
    for (LinearEconomy model : models.all()) {
      fits.add(fit(model, progress));
      fits.get(fits.size() - 1).tell(progress::note);
    }
    if (fits.size() == 2) {
      Posterior first = fits.get(0).posterior();
      Posterior second = fits.get(1).posterior();
      double lead = first.logMarginalLikelihood() - second.logMarginalLikelihood();
      progress.note(
          fits.stream().anyMatch(ModelFit::isRough)
              ? "These runs are too rough to rank the models."
              : fits.stream().anyMatch(ModelFit::lostToRounding)
                  ? "Too much is lost to rounding to rank the models."
                  : String.format(
                      Locale.ROOT,
                      "The %s model is ahead by %.2f log points, with a numerical error of %.2f. That rests on your priors: try others.",
                      fits.get(lead >= 0 ? 0 : 1).model(),
                      Math.abs(lead),
                      Math.hypot(first.error(), second.error())));
    }
    return fits;
  }

  private ModelFit fit(LinearEconomy model, Progress progress) throws IOException {
    List<ModelParameter> unknowns = unknowns(model);
    Parameters point = targets(model).equals(targets) ? fixed : CurveFitting.withoutTargets(fixed);
    Map<ModelParameter, Distribution> own = priors(model);
    own.keySet().retainAll(unknowns);
    Supplier<PointLikelihood> likelihoods =
        () -> new PointLikelihood(likelihood(model), point, unknowns, inFile(model).bounds());
    Optional<Posterior> found =
        new Sampler(
                List.copyOf(own.values()),
                likelihoods::get,
                effort,
                Seeds.derive(seed, Math.max(0, Economies.BUILT_IN.all().indexOf(model))))
            .run(progress);
    if (found.isEmpty()) {
      throw likelihoods
          .get()
          .explain(own.values().stream().mapToDouble(prior -> prior.quantile(0.5)).toArray());
    }
    Map<ModelParameter, double[]> columns = new LinkedHashMap<>();
    for (ModelParameter unknown : unknowns) {
      int k = columns.size();
      columns.put(unknown, found.get().draws().stream().mapToDouble(draw -> draw[k]).toArray());
    }
    Draws.addImplied(model, targets(model), point, columns);
    return new ModelFit(model.name(), own, columns, found.get());
  }

  /** Writes the table, and then the draws if they were asked for. */
  public void write(List<ModelFit> fits) throws IOException {
    Map<String, String> words = new HashMap<>();
    fits.forEach(
        fit -> fit.draws().keySet().forEach(p -> words.put(p.label(), Labels.title(Column.of(p)))));
    Table table =
        new Table()
            .columns(
                Column.forRowsOf(models.among(), ModelFit.COLUMNS).stream()
                    .map(
                        column ->
                            column.type() == Column.Type.NAMES
                                ? column.naming(models.among(), words)
                                : column)
                    .toList());
    fits.forEach(fit -> fit.addRows(table));
    Saving.both(
        () -> write(table, destination),
        () -> {
          if (draws.isPresent()) {
            boolean asText = draws.get().format().isPresent();
            write(Draws.of(fits.get(0), fixed, models.among(), asText), draws.get());
          }
        });
  }

  private void write(Table table, Destination to) throws IOException {
    try (BlockSink sink =
        to.open(table.columns(), Footer.of(specification, Kernel.SCALAR.label()), printer)) {
      table.writeTo(sink);
    }
  }
}
