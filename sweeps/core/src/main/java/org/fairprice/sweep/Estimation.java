package org.fairprice.sweep;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.experiment.Estimator;
import org.fairprice.sweep.internal.experiment.ModelFit;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.RunSettings;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.table.Printer;

/**
 * An estimation, described as on the command line (docs/estimation.md). Immutable. Bad settings are
 * refused with an {@link IllegalArgumentException} before any work is done.
 */
public final class Estimation {
  private final Map<String, String> settings;

  /** One model's posterior. Immutable. */
  public static final class Fit {
    private final ModelFit fit;

    private Fit(ModelFit fit) {
      this.fit = fit;
    }

    /** "fairness", "textbook", or a model file's name without ".mod". */
    public String model() {
      return fit.model();
    }

    /**
     * Equally weighted draws of each unknown, and of any parameter that targets imply, in new
     * arrays. An {@code Evaluator} takes them as its columns.
     */
    public Map<Parameter, double[]> draws() {
      return ModelFit.builtIn(fit.draws());
    }

    /** The same by label, which includes a model file's own parameters. */
    public Map<String, double[]> drawsByLabel() {
      Map<String, double[]> copies = new LinkedHashMap<>();
      fit.draws().forEach((parameter, values) -> copies.put(parameter.label(), values.clone()));
      return copies;
    }

    /** The log of the likelihood's mean over the prior. */
    public double logMarginalLikelihood() {
      return fit.posterior().logMarginalLikelihood();
    }

    /** The standard error of that, which is due to the sampler alone. */
    public double numericalError() {
      return fit.posterior().error();
    }

    /** Roughly how many independent draws would give means as precise. */
    public double effectiveSample() {
      return fit.posterior().effectiveSample();
    }

    /** The share of moves that were accepted in the last stage. */
    public double acceptance() {
      return fit.posterior().acceptance();
    }
  }

  private Estimation(Map<String, String> settings) {
    this.settings = settings;
  }

  /** One with no data and no priors yet. */
  public static Estimation create() {
    return new Estimation(Map.of());
  }

  /**
   * A copy in which a parameter has this prior, such as "beta_pdf(0.7,0.15)", or this fixed value.
   */
  public Estimation with(Parameter parameter, String prior) {
    return with(parameter.label(), prior);
  }

  /** A copy in which a parameter of a model file has this prior, or this fixed value. */
  public Estimation set(String parameter, String prior) {
    return with(Setting.SET.name(), Settings.assigning(settings, parameter, prior));
  }

  /**
   * A copy with a setting changed, named as in a spec file: "data", "start", "model", "draws" and
   * so on.
   */
  public Estimation with(String setting, String value) {
    List<String> names =
        Estimator.usage().accepted().stream()
            .filter(s -> !Setting.FOR_PICTURE.contains(s))
            .map(Setting::name)
            .toList();
    Map<String, String> changed = new LinkedHashMap<>(settings);
    changed.put(Names.require("setting", setting, names), value);
    return new Estimation(changed);
  }

  /**
   * Estimates each model that was named, and writes any files that were.
   *
   * @throws org.fairprice.engine.NoSolutionException if hardly any of a prior has a likelihood
   */
  public List<Fit> run() throws IOException {
    Settings given = Settings.of(settings).completed(Estimator.usage().accepted());
    RunSettings.protectFiles(given);
    Estimator estimator =
        new Estimator(given, Printer.to(OutputStream.nullOutputStream()), note -> {});
    List<ModelFit> fits = estimator.run(Progress.SILENT);
    estimator.write(fits);
    return fits.stream().map(Fit::new).toList();
  }
}
